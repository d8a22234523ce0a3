import type { MatchPlan, PlanCapture, PlanEntry, PlanField, PlanPattern, PlanSource } from "./plan.ts";
import { queryList, queryValue, type ScannedLink, scanLink, trimUrl } from "./scan.ts";
import { decode, hasAt, sameText } from "./text.ts";
import { type FieldValue, parseList, parseValue, type ScalarValue } from "./values.ts";

export interface PlanMatch {
  name: string;
  params: Record<string, FieldValue>;
  source: string;
}

/**
 * Offers every pattern that accepts `text` to `take`, best first, and gives the first match that it takes.
 * Without `take`, gives the best match.
 */
export function findMatch(
  plan: MatchPlan,
  text: string,
  take?: (match: PlanMatch, pattern: number) => boolean,
): PlanMatch | null {
  // Callers without types pass on whatever the platform gave them, such as a null launch URL.
  const url = typeof text === "string" ? trimUrl(text) : undefined;
  if (url === undefined) return null;
  for (let s = 0; s < plan.sources.length; s++) {
    const source = plan.sources[s] as PlanSource;
    const link = scanLink(url, source, plan.caseSensitive);
    if (!link) continue;
    const candidates: number[] = [];
    collectCandidates(plan.trie, plan.trie[0] as number, link.hashes, candidates);
    for (const candidate of candidates) {
      const pattern = plan.patterns[candidate] as PlanPattern;
      if (pattern.sources && !pattern.sources.includes(s)) continue;
      if (!fitsLiterals(pattern, link.segments, !plan.caseSensitive, source.form === "scheme")) continue;
      const { name, fields } = plan.routes[pattern.route] as PlanEntry;
      const params = readParams(pattern, fields, link);
      if (!params) continue;
      const match = { name, params, source: source.name };
      if (!take || take(match, candidate)) return match;
    }
  }
  return null;
}

/** Every route that accepts `url`, once each, best first. */
export function findAllMatches(plan: MatchPlan, url: string): PlanMatch[] {
  const matches: PlanMatch[] = [];
  findMatch(plan, url, (match) => {
    if (!matches.some(({ name }) => name === match.name)) matches.push(match);
    return false;
  });
  return matches;
}

/**
 * Adds, in ascending order, the patterns under `reference` that could accept the path.
 *
 * A reference is 0 for nothing, `2 * pattern + 1`, or twice the offset of a node. A node is
 * `position, count, next`, then `count` references. Its key is the hash of the segment at `position`, counted
 * from 1, or for position 0 the number of segments. The key picks one reference, and `next` is always followed.
 */
export function collectCandidates(trie: readonly number[], reference: number, hashes: number[], found: number[]): void {
  while (reference > 0 && reference % 2 === 0) {
    const node = reference >> 1;
    const position = trie[node] as number;
    if (position <= hashes.length) {
      const key = position === 0 ? hashes.length : (hashes[position - 1] as number);
      collectCandidates(trie, trie[node + 3 + (key % (trie[node + 1] as number))] as number, hashes, found);
    }
    reference = trie[node + 2] as number;
  }
  if (reference === 0) return;
  const pattern = reference >> 1;
  let at = found.length;
  for (; at > 0 && (found[at - 1] as number) > pattern; at--) found[at] = found[at - 1] as number;
  found[at] = pattern;
}

/** Whether the path has the pattern's length and literal text. Types are checked afterwards, as they cost more. */
export function fitsLiterals(
  pattern: PlanPattern,
  segments: string[],
  ignoreCase: boolean,
  firstIsHost: boolean,
): boolean {
  const parts = pattern.segments;
  let at = 0;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i] as string | PlanCapture;
    if (typeof part === "object" && part.many) {
      const count = segments.length - parts.length + 1;
      if (count < (part.field < 0 ? 0 : 1)) return false;
      at += count;
      continue;
    }
    if (at >= segments.length) return false;
    const text = segments[at++] as string;
    const fits =
      typeof part === "string"
        ? sameText(text, part, ignoreCase || (firstIsHost && i === 0))
        : fitsAround(text, part, ignoreCase);
    if (!fits) return false;
  }
  return at === segments.length;
}

export function fitsAround(text: string, { prefix, suffix }: PlanCapture, ignoreCase: boolean): boolean {
  return (
    text.length > prefix.length + suffix.length &&
    hasAt(text, 0, prefix, ignoreCase) &&
    hasAt(text, text.length - suffix.length, suffix, ignoreCase)
  );
}

function readParams(
  pattern: PlanPattern,
  fields: readonly PlanField[],
  link: ScannedLink,
): Record<string, FieldValue> | undefined {
  const values = new Array<FieldValue | undefined>(fields.length);
  if (!readPath(pattern, fields, link.segments, values)) return undefined;
  if (pattern.query && !readPatternQuery(pattern.query, fields, link, values)) return undefined;
  const params: Record<string, FieldValue> = {};
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i] as PlanField;
    const value = (field.place === "path" ? values[i] : readField(field, link)) ?? defaultValue(field);
    if (value !== undefined) params[field.name] = value;
    else if (field.required) return undefined;
  }
  return params;
}

function readPath(
  { segments: parts }: PlanPattern,
  fields: readonly PlanField[],
  segments: string[],
  values: (FieldValue | undefined)[],
): boolean {
  let at = 0;
  for (const part of parts) {
    const from = at;
    at += typeof part === "object" && part.many ? segments.length - parts.length + 1 : 1;
    if (typeof part === "string" || part.field < 0) continue;
    const { type, list } = fields[part.field] as PlanField;
    if (part.many) {
      values[part.field] = list ? segments.slice(from, at) : segments.slice(from, at).join("/");
      continue;
    }
    const text = segments[from] as string;
    const { prefix, suffix } = part;
    const value = parseValue(type, prefix || suffix ? text.slice(prefix.length, text.length - suffix.length) : text);
    if (value === undefined) return false;
    values[part.field] = value;
  }
  return true;
}

function readPatternQuery(
  query: NonNullable<PlanPattern["query"]>,
  fields: readonly PlanField[],
  link: ScannedLink,
  values: (FieldValue | undefined)[],
): boolean {
  return query.every(([key, expected]) => {
    const text = queryValue(link, key);
    if (text === undefined || typeof expected === "string") return text === expected;
    values[expected] = parseValue((fields[expected] as PlanField).type, text);
    return values[expected] !== undefined;
  });
}

/** The value of a query or fragment field, or undefined if it is absent or invalid. */
export function readField({ place, type, key, list }: PlanField, link: ScannedLink): FieldValue | undefined {
  if (place === "fragment") return link.fragment === "" ? undefined : decode(link.fragment);
  if (link.query.length === 0) return undefined;
  if (list) return parseList(type, queryList(link, key));
  const text = queryValue(link, key);
  return text === undefined ? undefined : parseValue(type, text);
}

function defaultValue({ fallback, type, list }: PlanField): FieldValue | undefined {
  if (!fallback) return undefined;
  return list ? fallback.map((text) => parseValue(type, text) as ScalarValue) : parseValue(type, fallback[0] as string);
}
