import build from "../../runtime/typescript/build.ts?raw";
import callbacks from "../../runtime/typescript/dispatch/callbacks.ts?raw";
import dispatcher from "../../runtime/typescript/dispatch/dispatcher.ts?raw";
import readings from "../../runtime/typescript/dispatch/readings.ts?raw";
import redirects from "../../runtime/typescript/dispatch/redirects.ts?raw";
import types from "../../runtime/typescript/dispatch/types.ts?raw";
import match from "../../runtime/typescript/match.ts?raw";
import type { MatchPlan } from "../../runtime/typescript/plan.ts";
import plan from "../../runtime/typescript/plan.ts?raw";
import sameText from "../../runtime/typescript/same-text.ts?raw";
import scan from "../../runtime/typescript/scan.ts?raw";
import text from "../../runtime/typescript/text.ts?raw";
import values from "../../runtime/typescript/values.ts?raw";

/** Joins modules into one scope, so that the generated file holds the very code that the CLI runs. */
function inline(...modules: string[]): string {
  return modules
    .map((module) =>
      module
        .replace(/^import [^;]*;\n/gm, "")
        .replace(/^export /gm, "")
        .trim(),
    )
    .join("\n\n");
}

/**
 * The matcher and builder, without the types that the plan does not use. `rest` is the file's other code: whatever
 * neither it nor the runtime refers to is left out too, as it would trip `noUnusedLocals`.
 */
export function matcherRuntime({ routes }: MatchPlan, rest: readonly string[]): string {
  const kinds = new Set(
    routes.flatMap(({ fields }) => fields.map(({ type }) => (typeof type === "string" ? type : Object.keys(type)[0]))),
  );
  const typeCode = /^ {4}(?:case "(\w+)":\n(?: {6}.*\n)+|if \("(automaton)" in type\).*\n)/gm;
  const trimmed = values.replace(typeCode, (code, name?: string, automaton?: string) =>
    kinds.has(name ?? automaton) ? code : "",
  );
  const runtime = inline(plan, text, trimmed, scan, match, build);
  const optional =
    /^(?:function (field|route|capture|pattern|parseInt64|runAutomaton)\([\s\S]*?^\}\n\n?|const (\w+Syntax) = .*\n)/gm;
  return runtime.replace(optional, (code, name?: string, constant?: string) => {
    const use = name ? `${name}(` : `${constant}.test`;
    const isUsed = rest.some((other) => other.includes(use)) || runtime.replace(code, "").includes(use);
    return isUsed ? code : "";
  });
}

export function dispatcherTypes(): string {
  return types.replace(/^export (?=interface Plan)/gm, "").trim();
}

export function dispatcherRuntime(): string {
  return inline(dispatcher, redirects, readings, callbacks, sameText);
}
