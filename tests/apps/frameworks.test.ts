import { runCases } from "../support/cases.ts";

runCases("frameworks.yaml");
