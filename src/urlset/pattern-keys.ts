import type { QueryCondition, Segment } from "../model/model.ts";

/** The columns by which patterns are sorted into candidate pairs: length, literal segments and fixed query values. */
export function patternKeys(segments: readonly Segment[], query: readonly QueryCondition[]): Map<string, string> {
  const keys = new Map<string, string>();
  const wildcard = segments.findIndex(({ kind }) => kind === "many");
  if (wildcard < 0) keys.set("length", String(segments.length));
  segments.forEach((segment, i) => {
    if (segment.kind !== "literal") return;
    const text = segment.text.toLowerCase();
    if (wildcard < 0 || i < wildcard) keys.set(`start ${i}`, text);
    if (i > wildcard) keys.set(`end ${segments.length - i}`, text);
  });
  for (const { key, value } of query) if (typeof value === "string") keys.set(`?${key}`, value);
  return keys;
}
