import { distance } from "fastest-levenshtein";
import { listed, quoted } from "../../base/diagnostics/wording.ts";
import { exclusionsOf, fitsAround, readField, staysInBrowser } from "../typescript/match.ts";
import type { MatchPlan, PlanCapture, PlanEntry, PlanField, PlanPattern, PlanSource } from "../typescript/plan.ts";
import { sameText } from "../typescript/same-text.ts";
import {
  emptyLink,
  pathStart,
  queryValue,
  type ScannedLink,
  scanLink,
  segmentTexts,
  trimUrl,
} from "../typescript/scan.ts";
import { splitSegment } from "../typescript/split.ts";
import { parseValue } from "../typescript/values.ts";

/** A plan with the words that explanations need. It is plain data, so that a web page can hold it. */
export interface ExplanationPlan {
  readonly plan: MatchPlan;
  /** By source, by pattern, by exclusion, and by route and field. */
  readonly sourceUrls: readonly string[];
  readonly paths: readonly string[];
  readonly exclusions: readonly string[];
  readonly typeTexts: readonly (readonly string[])[];
}

export interface NearMiss {
  readonly route: string;
  readonly path: string;
  readonly why: string;
}

export interface Miss {
  readonly reason: string;
  /** Closest first. */
  readonly nearest: readonly NearMiss[];
}

/** One thing that keeps a URL from a pattern, and how far off it is. */
type Fault = readonly [cost: number, why: string];
type DescribedField = PlanField & { readonly typeText: string };

const MOST_SHOWN = 3;
const FARTHEST = 2;

/** Says why a URL has no route. */
export function explainMiss(words: ExplanationPlan, text: string): Miss {
  const { plan } = words;
  const url = trimUrl(text);
  if (url === undefined) return { reason: "It is longer than 65,536 bytes.", nearest: [] };
  const exclusion = staysInBrowser(plan, url) ? words.exclusions[exclusionsOf(plan, url)[0] as number] : undefined;
  if (exclusion) return { reason: `${quoted(exclusion)} under \`exclude\` leaves it to the browser.`, nearest: [] };
  const readings = plan.sources.flatMap((source, index) => {
    const link = emptyLink();
    return scanLink(url, source, plan.caseSensitive, link)
      ? [{ source, index, link, segments: segmentTexts(link, 0, link.count) }]
      : [];
  });
  const [first] = readings;
  if (!first) return { reason: sourceReason(words, url), nearest: [] };
  const scored = readings.flatMap(({ index, link, segments }) =>
    plan.patterns.slice(0, plan.closed?.from).flatMap((pattern, rank) => {
      const faults = faultsOf(words, pattern, index, link, segments);
      const cost = faults.reduce((sum, [part]) => sum + part, 0);
      const route = (plan.routes[pattern.route] as PlanEntry).name;
      return faults.length > 0 && cost <= FARTHEST
        ? [{ cost, route, path: words.paths[rank] as string, why: faults.map(([, why]) => why).join("; ") }]
        : [];
    }),
  );
  const byRoute = new Map<string, NearMiss>();
  for (const { route, path, why } of scored.sort((a, b) => a.cost - b.cost)) {
    if (byRoute.size < MOST_SHOWN && !byRoute.has(route)) byRoute.set(route, { route, path, why });
  }
  const reason = `No route on ${quoted(first.source.name)} accepts ${quoted(`/${first.segments.join("/")}`)}${first.link.queryLength > 0 ? " with this query" : ""}.`;
  return { reason, nearest: [...byRoute.values()] };
}

function sourceReason({ plan, sourceUrls }: ExplanationPlan, url: string): string {
  const near = sourceUrls[plan.sources.findIndex((source) => pathStart(url, source) >= 0)];
  if (near && /[/:#](\.|%2e){1,2}([/?#]|$)/i.test(url)) return "It has a `.` or `..` segment, which never matches.";
  if (near?.includes("{")) return `Its start does not fit the parameters of ${quoted(near)}.`;
  return near
    ? `It has the right host, but does not start with ${quoted(near)}.`
    : `It does not start with ${listed(sourceUrls.map(quoted), "or")}.`;
}

function faultsOf(
  { plan, typeTexts }: ExplanationPlan,
  pattern: PlanPattern,
  source: number,
  link: ScannedLink,
  segments: readonly string[],
): Fault[] {
  const fieldAt = (index: number): DescribedField | undefined => {
    const field = plan.routes[pattern.route]?.fields[index];
    return field && { ...field, typeText: typeTexts[pattern.route]?.[index] as string };
  };
  const faults = pathFaults(pattern, fieldAt, segments, !plan.caseSensitive, plan.sources[source]?.form === "scheme");
  if (faults.some(([cost]) => cost > FARTHEST)) return faults;
  if (pattern.sources && !pattern.sources.includes(source)) {
    faults.push([
      0.5,
      `it is only on ${listed(
        pattern.sources.map((index) => quoted((plan.sources[index] as PlanSource).name)),
        "and",
      )}`,
    ]);
  }
  const queryFault = (key: string, expected: string): Fault => {
    const text = queryValue(link, key);
    return [
      0.4,
      text === undefined ? `the query lacks ${quoted(key)}` : `${quoted(`${key}=${text}`)} is not ${expected}`,
    ];
  };
  for (const [key, value] of pattern.query ?? []) {
    const field = typeof value === "number" ? fieldAt(value) : undefined;
    const text = queryValue(link, key, field?.type === "bool");
    const fits = field ? text !== undefined && parseValue(field.type, text) !== undefined : text === value;
    if (!fits) faults.push(queryFault(key, field?.typeText ?? quoted(`${key}=${value}`)));
  }
  for (const [i, field] of (plan.routes[pattern.route] as PlanEntry).fields.entries()) {
    if (!field.required || field.place === "source" || readField(field, link) !== undefined) continue;
    const expected = `${field.list ? "a list in which each item is " : ""}${fieldAt(i)?.typeText}`;
    faults.push(
      field.place === "query"
        ? queryFault(field.key, expected)
        : [0.4, `the fragment needs ${quoted(field.key)}, as ${expected}`],
    );
  }
  return faults;
}

function pathFaults(
  { segments: parts }: PlanPattern,
  fieldAt: (index: number) => DescribedField | undefined,
  segments: readonly string[],
  ignoreCase: boolean,
  firstIsHost: boolean,
): Fault[] {
  const faults: Fault[] = [];
  let at = 0;
  let anchors = 0;
  for (const [i, part] of parts.entries()) {
    if (typeof part === "object" && part.many) {
      const count = Math.max(0, segments.length - parts.length + 1);
      if (count === 0 && part.field >= 0) faults.push([1, `${quoted(fieldAt(part.field)?.name ?? "")} is missing`]);
      at += count;
      continue;
    }
    const text = segments[at++];
    const fault =
      typeof part === "string"
        ? literalFault(part, text, ignoreCase || (firstIsHost && i === 0))
        : captureFault(part, fieldAt, text, ignoreCase);
    if (fault) faults.push(fault);
    if (typeof part === "string" && text !== undefined && (fault?.[0] ?? 0) < FARTHEST) anchors++;
  }
  if (at < segments.length)
    faults.push([1.2 * (segments.length - at), `${quoted(`/${segments.slice(at).join("/")}`)} is left over`]);
  // A pattern that shares no word with the URL is no near miss.
  return anchors === 0 && faults.some(([cost]) => cost >= 1) ? [[Number.POSITIVE_INFINITY, ""]] : faults;
}

function literalFault(literal: string, text: string | undefined, ignoreCase: boolean): Fault | undefined {
  if (text === undefined) return [1.2, `${quoted(`/${literal}`)} is missing`];
  if (sameText(text, literal, ignoreCase)) return undefined;
  if (sameText(text, literal, true)) return [0.3, `${quoted(text)} differs from ${quoted(literal)} in case`];
  const isTypo =
    Math.abs(text.length - literal.length) <= 2 && distance(text, literal) <= Math.min(2, literal.length / 3);
  return [isTypo ? 0.8 : FARTHEST, `it expects ${quoted(literal)}, not ${quoted(text)}`];
}

function captureFault(
  capture: PlanCapture,
  fieldAt: (index: number) => DescribedField | undefined,
  text: string | undefined,
  ignoreCase: boolean,
): Fault | undefined {
  const { prefix, suffix, split } = capture;
  const field = fieldAt(capture.field);
  if (text === undefined) return [1, `${field ? quoted(field.name) : "a segment"} is missing`];
  const inner = text.slice(prefix.length, text.length - suffix.length);
  const pieces = split?.pieces ?? [[capture.field, "", 0] as const];
  const values =
    fitsAround(text, 0, text.length, capture, ignoreCase) && (split ? splitSegment(inner, split) : [inner]);
  const outline = prefix + pieces.map(([, before]) => `${before}…`).join("") + suffix;
  if (!values) return [0.9, `${quoted(text)} does not look like ${quoted(outline)}`];
  for (const [i, value] of values.entries()) {
    const own = fieldAt(pieces[i]?.[0] ?? -1);
    if (own && parseValue(own.type, value) === undefined) return [0.5, `${quoted(value)} is not ${own.typeText}`];
  }
  return undefined;
}
