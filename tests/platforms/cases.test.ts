import { runCases } from "../support/cases.ts";

runCases("platforms.yaml");
