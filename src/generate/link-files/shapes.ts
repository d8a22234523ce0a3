import type { Model, Pattern, Segment, Source, ValueType } from "../../manifest/model/model.ts";
import { scopeOf } from "../../platforms/link.ts";
import { isPublicHost } from "../../platforms/public-host.ts";

/** A stretch of a path that link files cannot spell out. */
export interface Gap {
  /** Whether it is one or more whole segments, as opposed to part of one. */
  readonly many: boolean;
  /** Set if the text always has this length. */
  readonly length?: number;
  canHold(char: string): boolean;
}

/** The paths of one pattern, as far as a link file can tell them apart. */
export interface Shape {
  readonly pattern: Pattern;
  /** Decoded text and gaps, segment by segment. */
  readonly segments: readonly (readonly (string | Gap)[])[];
}

/** More spellings than this would bloat the file for little gain. */
const MOST_SPELLINGS = 12;

const alphabets: Partial<Record<ValueType["kind"], RegExp>> = {
  int: /[\d-]/,
  int64: /[\d-]/,
  float: /[\d.e+-]/i,
  bool: /[a-z01]/i,
  uuid: /[\da-f-]/i,
};

export function isWeb({ scheme }: Source): boolean {
  return scopeOf(scheme) === "web";
}

export function isVerifiable(source: Source): boolean {
  return isWeb(source) && isPublicHost(source.host);
}

/** The sources that some route is on. */
export function usedSources({ sources, routes }: Model): Source[] {
  const used = new Set(routes.flatMap(({ patterns }) => patterns.flatMap((pattern) => pattern.sources)));
  return sources.filter((source) => used.has(source) && source.form !== "bare");
}

export function patternsOn({ routes }: Model, source: Source): Pattern[] {
  return routes.flatMap(({ patterns }) => patterns).filter(({ sources }) => sources.includes(source));
}

/** Enums are spelled out, and a wildcard that may be empty gives a shape with it and one without. */
export function shapesOf(pattern: Pattern, base: readonly string[]): Shape[] {
  let spellings: Shape["segments"][] = [base.map((text) => [text])];
  for (const segment of pattern.segments) {
    const options = optionsOf(segment, MOST_SPELLINGS / spellings.length);
    spellings = spellings.flatMap((start) => options.map((option) => (option.length > 0 ? [...start, option] : start)));
  }
  return spellings.map((segments) => ({ pattern, segments }));
}

function optionsOf(segment: Segment, room: number): (string | Gap)[][] {
  if (segment.kind === "literal") return [[segment.text]];
  if (segment.kind === "many") return [...(segment.parameter ? [] : [[]]), [{ many: true, canHold: () => true }]];
  const { prefix, suffix, parameter } = segment;
  const type = parameter?.type;
  // Other text has several percent-encoded spellings.
  if (type?.kind === "enum" && type.values.length <= room && type.values.every((value) => /^[\w.~-]+$/.test(value))) {
    return type.values.map((value) => [prefix + value + suffix]);
  }
  const gap = {
    many: false,
    length: type?.kind === "uuid" ? 36 : undefined,
    canHold: (char: string) => canHold(type, char),
  };
  return [[prefix, gap, suffix].filter((piece) => piece !== "")];
}

function canHold(type: ValueType | undefined, char: string): boolean {
  const code = char.codePointAt(0) as number;
  if (type?.kind === "enum") return type.values.some((value) => value.includes(char));
  if (type?.kind === "pattern")
    return type.automaton.some(({ edges }) => edges.some(({ low, high }) => low <= code && code <= high));
  return (type && alphabets[type.kind]?.test(char)) ?? true;
}
