import build from "../../runtime/typescript/build.ts?raw";
import callbacks from "../../runtime/typescript/dispatch/callbacks.ts?raw";
import dispatcher from "../../runtime/typescript/dispatch/dispatcher.ts?raw";
import loops from "../../runtime/typescript/dispatch/loops.ts?raw";
import opener from "../../runtime/typescript/dispatch/opener.ts?raw";
import reach from "../../runtime/typescript/dispatch/reach.ts?raw";
import readings from "../../runtime/typescript/dispatch/readings.ts?raw";
import redirectDocument from "../../runtime/typescript/dispatch/redirect-document.ts?raw";
import redirects from "../../runtime/typescript/dispatch/redirects.ts?raw";
import rewriting from "../../runtime/typescript/dispatch/rewriting.ts?raw";
import types from "../../runtime/typescript/dispatch/types.ts?raw";
import visit from "../../runtime/typescript/dispatch/visit.ts?raw";
import waiting from "../../runtime/typescript/dispatch/waiting.ts?raw";
import match from "../../runtime/typescript/match.ts?raw";
import type { MatchPlan } from "../../runtime/typescript/plan.ts";
import planTypes from "../../runtime/typescript/plan.ts?raw";
import sameText from "../../runtime/typescript/same-text.ts?raw";
import scan from "../../runtime/typescript/scan.ts?raw";
import text from "../../runtime/typescript/text.ts?raw";
import values from "../../runtime/typescript/values.ts?raw";
import { joinRuntime } from "../runtime-marks.ts";

/** The matcher and builder, without what the plan does not use: that would trip `noUnusedLocals`. */
export function matcherRuntime(plan: MatchPlan, hasDispatcher: boolean): string {
  return joinRuntime([planTypes, text, values, scan, match, build], featuresOf(plan, hasDispatcher));
}

function featuresOf({ routes, patterns }: MatchPlan, hasDispatcher: boolean): Set<string> {
  const fields = routes.flatMap((route) => route.fields);
  const used = {
    dispatcher: hasDispatcher,
    field: fields.length > 0,
    route: routes.length > 0,
    pattern: patterns.length > 0,
    capture: patterns.some(({ segments }) => segments.some((part) => typeof part !== "string")),
  };
  return new Set([
    ...fields.flatMap(({ type }) => (typeof type === "string" ? type : Object.keys(type))),
    ...Object.entries(used).flatMap(([name, isUsed]) => (isUsed ? name : [])),
  ]);
}

export const dispatcherTypes = joinRuntime([types]);
export const dispatcherRuntime = joinRuntime([
  dispatcher,
  opener,
  visit,
  waiting,
  loops,
  reach,
  callbacks,
  redirects,
  redirectDocument,
  rewriting,
  readings,
  sameText,
]);
