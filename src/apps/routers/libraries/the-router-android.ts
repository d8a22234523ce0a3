import type { Place } from "../../../base/diagnostics/place.ts";
import type { FoundRoute } from "../../app-files.ts";
import { annotations } from "../../source/calls.ts";
import { labelled } from "../../source/code.ts";
import { literalRoute } from "../dialects.ts";
import type { Finder, Library } from "../finder.ts";
import { regexRoute } from "../regex-route.ts";

export const theRouterOnAndroid: Library = { platform: "android", marks: /@Route\b/, find };

function find(finder: Finder): FoundRoute[] {
  const { code } = finder;
  return annotations(code, "Route").flatMap((call) =>
    finder.routes("TheRouter", labelled(call, "path"), theRouterAndroidRoute, { name: code.typeNear(call.end) }),
  );
}

/** TheRouter on Android: plain text, or an unanchored regex if it holds a backslash. */
export function theRouterAndroidRoute(written: string, place: Place): Omit<FoundRoute, "library"> {
  return written.includes("\\") ? regexRoute(written, place) : literalRoute(written, place);
}
