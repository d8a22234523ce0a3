import type { QueryCondition, Segment, ValueType } from "../../manifest/model/model.ts";

/** The columns by which patterns are sorted into candidate pairs: length, literal segments and fixed query values. */
export function patternKeys(segments: readonly Segment[], query: readonly QueryCondition[]): Map<string, string> {
  const keys = new Map<string, string>();
  const wildcard = segments.findIndex(({ kind }) => kind === "many");
  if (wildcard < 0) keys.set("length", String(segments.length));
  segments.forEach((segment, i) => {
    if (segment.kind === "one" && (wildcard < 0 || i < wildcard)) addAffixes(keys, segment, i);
    if (segment.kind !== "literal") return;
    const text = segment.text.toLowerCase();
    if (wildcard < 0 || i < wildcard) keys.set(`start ${i}`, text);
    if (i > wildcard) keys.set(`end ${segments.length - i}`, text);
  });
  for (const { key, value } of query) if (typeof value === "string") keys.set(`?${key}`, value);
  return keys;
}

const MOST_CHARACTERS = 12;

/** The fixed characters at either end of a parameter's segment, one to a column. */
function addAffixes(
  keys: Map<string, string>,
  { prefix, suffix, parameter }: Extract<Segment, { kind: "one" }>,
  position: number,
): void {
  const start = (prefix + fixedStart(parameter?.type)).slice(0, MOST_CHARACTERS);
  for (let i = 0; i < start.length; i++) keys.set(`prefix ${position} ${i}`, start.charAt(i).toLowerCase());
  for (let i = 1; i <= Math.min(suffix.length, MOST_CHARACTERS); i++)
    keys.set(`suffix ${position} ${i}`, suffix.charAt(suffix.length - i).toLowerCase());
}

/** The text that every value of a pattern type starts with. */
function fixedStart(type: ValueType | undefined): string {
  const automaton = type?.kind === "pattern" ? type.automaton : [];
  let text = "";
  for (let state = automaton[0]; state && text.length < MOST_CHARACTERS; ) {
    const [edge, other] = state.edges;
    if (state.accepts || !edge || other || edge.low !== edge.high) break;
    text += String.fromCodePoint(edge.low);
    state = automaton[edge.to];
  }
  return text;
}
