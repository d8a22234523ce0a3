import { runCases } from "../support/cases.ts";

runCases("repositories.yaml");
