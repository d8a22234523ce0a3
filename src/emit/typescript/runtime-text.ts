import build from "../../runtime/typescript/build.ts?raw";
import callbacks from "../../runtime/typescript/dispatch/callbacks.ts?raw";
import dispatcher from "../../runtime/typescript/dispatch/dispatcher.ts?raw";
import readings from "../../runtime/typescript/dispatch/readings.ts?raw";
import redirects from "../../runtime/typescript/dispatch/redirects.ts?raw";
import types from "../../runtime/typescript/dispatch/types.ts?raw";
import match from "../../runtime/typescript/match.ts?raw";
import plan from "../../runtime/typescript/plan.ts?raw";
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

/** `planText` is the plan that follows. Constructors that it does not call would trip `noUnusedLocals`. */
export function matcherRuntime(planText: string): string {
  const used = plan.replace(/^export function (\w+)\([\s\S]*?^\}\n\n?/gm, (whole, name) =>
    planText.includes(`${name}(`) ? whole : "",
  );
  return inline(used, text, values, scan, match, build);
}

export function dispatcherTypes(): string {
  return types.replace(/^export (?=interface Plan)/gm, "").trim();
}

export function dispatcherRuntime(): string {
  return inline(dispatcher, redirects, readings, callbacks);
}
