import { withinLimits } from "../../base/diagnostics/limits.ts";
import type { Pattern } from "../../manifest/model/model.ts";
import { type SingleSegment, segmentLanguage } from "../url-sets/path-languages.ts";
import { mayShareText } from "./relate.ts";

/** Below this many patterns that start alike, comparing them pair by pair is cheaper. */
const MANY = 30;

/**
 * Where many patterns start with one kind of parameter, such as a language code, gives a column that sets them
 * apart from the patterns whose first segment can never be such a value.
 */
export function addFirstSegmentKeys(
  entries: readonly { readonly pattern: Pattern; readonly keys: Map<string, string> }[],
): void {
  const groups = new Map<string, { segment: SingleSegment; members: Map<string, string>[] }>();
  for (const { pattern, keys } of entries) {
    const [segment] = pattern.segments;
    if (!segment || segment.kind === "many") continue;
    const key = segment.kind === "literal" ? `/${segment.text}` : segmentLanguage(segment, true).key;
    if (!groups.get(key)?.members.push(keys)) groups.set(key, { segment, members: [keys] });
  }
  for (const [column, { segment, members }] of groups) {
    if (segment.kind === "literal" || members.length < MANY) continue;
    for (const keys of members) keys.set(column, "inside");
    for (const other of groups.values()) {
      if (other.members !== members && !mayShare(segment, other.segment))
        for (const keys of other.members) keys.set(column, "outside");
    }
  }
}

function mayShare(a: SingleSegment, b: SingleSegment): boolean {
  // The pair's own comparison reports a limit.
  return withinLimits(() => mayShareText(a, b), true);
}
