import build from "../../runtime/kotlin/Build.kt?raw";
import json from "../../runtime/kotlin/dispatch/Json.kt?raw";
import reading from "../../runtime/kotlin/dispatch/Reading.kt?raw";
import redirects from "../../runtime/kotlin/dispatch/Redirects.kt?raw";
import router from "../../runtime/kotlin/dispatch/Router.kt?raw";
import types from "../../runtime/kotlin/dispatch/Types.kt?raw";
import match from "../../runtime/kotlin/Match.kt?raw";
import plan from "../../runtime/kotlin/Plan.kt?raw";
import scan from "../../runtime/kotlin/Scan.kt?raw";
import text from "../../runtime/kotlin/Text.kt?raw";
import values from "../../runtime/kotlin/Values.kt?raw";
import { indented, joinRuntime } from "../runtime-marks.ts";

/** The body of the runtime's object. Inside it, its names cannot collide with the app's. */
export function kotlinRuntime(): string {
  return indented(joinRuntime([plan, text, scan, values, match, build]), "    ");
}

export const dispatcherRuntime = [router, types, redirects, reading, json].join("\n").trimEnd();
