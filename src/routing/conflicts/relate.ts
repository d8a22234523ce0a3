import type { Capture, Model, Pattern, Segment, Source } from "../../manifest/model/model.ts";
import { sameText } from "../../runtime/typescript/same-text.ts";
import { ENCODED_SLASH, exampleText, type Language } from "../url-sets/language.ts";
import { anySegment, type SingleSegment, segmentLanguage } from "../url-sets/path-languages.ts";
import { requiredQuery } from "../url-sets/pattern-urls.ts";
import { withoutDotSegments } from "../url-sets/well-formed.ts";

/** How two patterns that share a URL stand to each other, priority aside. */
export interface Relation {
  /** `first` and `second` name the narrower pattern. */
  readonly verdict: "first" | "second" | "same" | "crossing";
  readonly source: Source;
  /** A path that both accept on that source. */
  readonly commonPath: readonly string[];
}

interface Slot {
  readonly segment: SingleSegment;
  readonly ignoreCase: boolean;
}

/** Undefined if the patterns share no URL on any common source. Throws LimitExceeded. */
export function relate(a: Pattern, b: Pattern, model: Model): Relation | undefined {
  const common = a.sources === b.sources ? a.sources : a.sources.filter((source) => b.sources.includes(source));
  // Sources differ only in whether the first segment ignores case. Where it does, patterns share the most URLs.
  const source = common.find(({ form }) => form === "scheme") ?? common[0];
  if (!source) return undefined;
  const layout = (pattern: Pattern, length: number): Slot[] | undefined =>
    slotsOf(pattern.segments, length, !model.caseSensitive, source.form === "scheme");
  const lengths = lengthsThatMatter(a, b);
  let commonPath: string[] | undefined;
  for (const length of lengths) commonPath ??= commonSegments(layout(a, length), layout(b, length));
  if (!commonPath) return undefined;
  const [queryA, queryB] = [requiredQuery(a), requiredQuery(b)];
  for (const [key, language] of queryA) {
    const other = queryB.get(key);
    if (other && exampleText([language, other], []) === undefined) return undefined;
  }
  const pathWithin = (inner: Pattern, outer: Pattern): boolean =>
    lengths.every((length) => slotsWithin(layout(inner, length), layout(outer, length)));
  const verdict =
    narrower(pathWithin(a, b), pathWithin(b, a)) ??
    narrower(queryWithin(queryA, queryB), queryWithin(queryB, queryA)) ??
    narrower(a.sources.length === common.length, b.sources.length === common.length) ??
    "same";
  return { verdict, source, commonPath };
}

/** Undefined for equals, which the next criterion may tell apart. */
function narrower(firstWithin: boolean, secondWithin: boolean): Relation["verdict"] | undefined {
  if (firstWithin) return secondWithin ? undefined : "first";
  return secondWithin ? "second" : "crossing";
}

/** Past the two patterns' joint length, a longer path only gives both wildcards one more segment. */
function lengthsThatMatter({ segments: a }: Pattern, { segments: b }: Pattern): number[] {
  if (![...a, ...b].some(({ kind }) => kind === "many")) return a.length === b.length ? [a.length] : [];
  const shortest = Math.max(0, Math.min(a.length, b.length) - 1);
  return Array.from({ length: a.length + b.length + 2 - shortest }, (_, i) => shortest + i);
}

/** What each segment of a path of that length must be, or undefined if the pattern takes no such path. */
function slotsOf(
  segments: readonly Segment[],
  length: number,
  ignoreCase: boolean,
  firstIsHost: boolean,
): Slot[] | undefined {
  const slots: Slot[] = [];
  for (const [i, segment] of segments.entries()) {
    if (segment.kind !== "many") {
      slots.push({ segment, ignoreCase: ignoreCase || (firstIsHost && i === 0 && segment.kind === "literal") });
      continue;
    }
    const count = length - segments.length + 1;
    if (count < (segment.parameter ? 1 : 0)) return undefined;
    for (let n = 0; n < count; n++) slots.push({ segment: anySegment, ignoreCase });
  }
  return slots.length === length ? slots : undefined;
}

function commonSegments(a: Slot[] | undefined, b: Slot[] | undefined): string[] | undefined {
  if (!a || !b) return undefined;
  const path: string[] = [];
  for (const [i, slot] of a.entries()) {
    const text = commonText(slot, b[i] as Slot);
    if (text === undefined) return undefined;
    path.push(text);
  }
  return path;
}

function commonText(a: Slot, b: Slot): string | undefined {
  if (a.segment.kind !== "literal" && b.segment.kind === "literal") return commonText(b, a);
  if (a.segment.kind === "literal") {
    const text = a.segment.text.replaceAll("/", ENCODED_SLASH);
    if (b.segment.kind === "literal") {
      if (!sameText(a.segment.text, b.segment.text, a.ignoreCase || b.ignoreCase)) return undefined;
      return a.ignoreCase && !b.ignoreCase ? commonText(b, a) : text;
    }
    if (languageOf(b).has(text)) return text;
    if (!a.ignoreCase || !mindsCase(b)) return undefined;
  } else if (b.segment.kind === "one" && !canShareEnds(a.segment, b.segment)) return undefined;
  return exampleText([languageOf(a), languageOf(b), withoutDotSegments], []);
}

/** Whether some text fits both segments, in any letter case. Throws LimitExceeded. */
export function mayShareText(a: SingleSegment, b: SingleSegment): boolean {
  return commonText({ segment: a, ignoreCase: true }, { segment: b, ignoreCase: true }) !== undefined;
}

function languageOf({ segment, ignoreCase }: Slot): Language {
  return segmentLanguage(segment, ignoreCase);
}

/** The built-in types accept a text in every case or in none. */
function mindsCase({ segment, ignoreCase }: Slot): boolean {
  const { parameter, prefix, suffix, more } = segment as Capture;
  const kind = parameter?.type.kind;
  return kind === "enum" || kind === "pattern" || more !== undefined || (!ignoreCase && prefix + suffix !== "");
}

/** A quick test that spares most pairs of decorated parameters their automata. */
function canShareEnds(a: Capture, b: Capture): boolean {
  const start = Math.min(a.prefix.length, b.prefix.length);
  const end = Math.min(a.suffix.length, b.suffix.length);
  return (
    sameText(a.prefix.slice(0, start), b.prefix.slice(0, start), true) &&
    sameText(a.suffix.slice(a.suffix.length - end), b.suffix.slice(b.suffix.length - end), true)
  );
}

function slotsWithin(inner: Slot[] | undefined, outer: Slot[] | undefined): boolean {
  return !inner || (outer !== undefined && inner.every((slot, i) => slotWithin(slot, outer[i] as Slot)));
}

/** A literal is narrower than any parameter that accepts it, even an enum with no other value. */
function slotWithin(inner: Slot, outer: Slot): boolean {
  if (inner.segment.kind === "literal") return commonText(inner, outer) !== undefined;
  if (outer.segment.kind === "literal") return false;
  const outside = languageOf(outer);
  if (outside.key === segmentLanguage(anySegment, false).key) return true;
  return exampleText([languageOf(inner), withoutDotSegments], [outside]) === undefined;
}

function queryWithin(inner: ReadonlyMap<string, Language>, outer: ReadonlyMap<string, Language>): boolean {
  return [...outer].every(([key, language]) => {
    const own = inner.get(key);
    return own !== undefined && exampleText([own], [language]) === undefined;
  });
}
