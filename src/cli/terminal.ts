import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { diagnosticAnnotations, diagnosticRecords, diagnosticsText } from "./report/diagnostics.ts";
import { type Format, type Style, styleFor } from "./report/style.ts";

export const CLEAN = 0;
export const FINDINGS = 1;
export const CANNOT_RUN = 2;

function styleOf(stream: NodeJS.WriteStream): Style {
  return styleFor(stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb");
}

export function outputStyle(): Style {
  return styleOf(process.stdout);
}

export function print(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  if (lines.length > 0) stream.write(`${lines.join("\n")}\n`);
}

export function printJson(value: object): void {
  print([JSON.stringify(value, null, 2)]);
}

/** Text goes to standard error and the machine formats to standard output. `more` joins the JSON object. */
export function report(diagnostics: readonly Diagnostic[], format: Format | "markdown", more: object = {}): void {
  if (format === "json") printJson({ diagnostics: diagnosticRecords(diagnostics), ...more });
  else if (format === "github" || format === "xcode") print(diagnosticAnnotations(diagnostics, format));
  else warn(diagnostics);
}

/** For commands whose standard output holds data, which warnings must stay out of. */
export function warn(diagnostics: readonly Diagnostic[]): void {
  print(diagnosticsText(diagnostics, styleOf(process.stderr)), process.stderr);
}
