import { runCases } from "../support/cases.ts";

runCases("inputs.yaml");
