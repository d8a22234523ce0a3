import { distance } from "fastest-levenshtein";
import { listed, quoted } from "../diagnostics/wording.ts";
import type { Pattern, Segment, Source } from "../model/model.ts";
import { describeType, readValue } from "../model/values.ts";
import { sourcesInMatchOrder } from "../plan/match-plan.ts";
import type { Router } from "../plan/router.ts";
import { fitsAround, readField } from "../runtime/typescript/match.ts";
import type { PlanField, PlanSource } from "../runtime/typescript/plan.ts";
import { pathStart, queryValue, type ScannedLink, scanLink, trimUrl } from "../runtime/typescript/scan.ts";
import { sameText } from "../runtime/typescript/text.ts";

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

const MOST_SHOWN = 3;
const FARTHEST = 2;

/** Says why a URL has no route. */
export function explainMiss(router: Router, text: string): Miss {
  const { plan, model } = router;
  const url = trimUrl(text);
  if (url === undefined) return { reason: "It is longer than 65,536 bytes.", nearest: [] };
  const readings = sourcesInMatchOrder(model).flatMap((source, i) => {
    const link = scanLink(url, plan.sources[i] as PlanSource, plan.caseSensitive);
    return link ? [{ source, link }] : [];
  });
  if (readings.length === 0) return { reason: sourceReason(router, url), nearest: [] };
  const scored = readings.flatMap(({ source, link }) =>
    router.order.flatMap((pattern, rank) => {
      const faults = faultsOf(router, rank, source, link);
      const cost = faults.reduce((sum, [part]) => sum + part, 0);
      return faults.length > 0 && cost <= FARTHEST
        ? [{ pattern, cost, why: faults.map(([, why]) => why).join("; ") }]
        : [];
    }),
  );
  const byRoute = new Map<string, NearMiss>();
  for (const {
    pattern: { route, path },
    why,
  } of scored.sort((a, b) => a.cost - b.cost)) {
    if (byRoute.size < MOST_SHOWN && !byRoute.has(route.name))
      byRoute.set(route.name, { route: route.name, path: path.canonical, why });
  }
  const [{ link, source }] = readings as [(typeof readings)[number]];
  const reason = `No route on ${quoted(source.name)} accepts ${quoted(`/${link.segments.join("/")}`)}${link.query.length > 0 ? " with this query" : ""}.`;
  return { reason, nearest: [...byRoute.values()] };
}

function sourceReason({ plan, model }: Router, url: string): string {
  const near = sourcesInMatchOrder(model).find((_, i) => pathStart(url, plan.sources[i] as PlanSource) >= 0);
  if (near && /[/:#](\.|%2e){1,2}([/?#]|$)/i.test(url)) return "It has a `.` or `..` segment, which never matches.";
  if (near) return `It has the host of ${quoted(near.name)}, but does not start with ${quoted(near.url)}.`;
  return `It is not on a source of the manifest: ${listed(
    model.sources.map((source) => quoted(source.url)),
    "or",
  )}.`;
}

function faultsOf({ order, plan, model }: Router, rank: number, source: Source, link: ScannedLink): Fault[] {
  const pattern = order[rank] as Pattern;
  const faults = pathFaults(pattern, link.segments, !model.caseSensitive, source.form === "scheme");
  if (faults.some(([cost]) => cost > FARTHEST)) return faults;
  if (!pattern.sources.includes(source))
    faults.push([
      0.5,
      `it is only on ${listed(
        pattern.sources.map(({ name }) => quoted(name)),
        "and",
      )}`,
    ]);
  const queryFault = (key: string, expected: string): Fault => {
    const text = queryValue(link, key);
    return [
      0.4,
      text === undefined ? `the query lacks ${quoted(key)}` : `${quoted(`${key}=${text}`)} is not ${expected}`,
    ];
  };
  for (const { key, value } of pattern.query) {
    const text = queryValue(link, key);
    const fits =
      typeof value === "string" ? text === value : text !== undefined && readValue(value.type, text) !== undefined;
    if (!fits)
      faults.push(queryFault(key, typeof value === "string" ? quoted(`${key}=${value}`) : describeType(value.type)));
  }
  const fields = plan.routes[plan.patterns[rank]?.route as number]?.fields as readonly PlanField[];
  pattern.route.parameters.forEach(({ key, type, list }, i) => {
    const field = fields[i] as PlanField;
    if (field.required && readField(field, link) === undefined)
      faults.push(queryFault(key, `${list ? "a list in which each item is " : ""}${describeType(type)}`));
  });
  return faults;
}

function pathFaults(
  { segments: parts }: Pattern,
  segments: readonly string[],
  ignoreCase: boolean,
  firstIsHost: boolean,
): Fault[] {
  const faults: Fault[] = [];
  let at = 0;
  let anchors = 0;
  parts.forEach((part, i) => {
    if (part.kind === "many") {
      const count = Math.max(0, segments.length - parts.length + 1);
      if (count === 0 && part.parameter) faults.push([1, `${quoted(part.parameter.name)} is missing`]);
      at += count;
      return;
    }
    const text = segments[at++];
    const fault = segmentFault(part, text, ignoreCase || (firstIsHost && i === 0 && part.kind === "literal"));
    if (fault) faults.push(fault);
    if (part.kind === "literal" && text !== undefined && (fault?.[0] ?? 0) < FARTHEST) anchors++;
  });
  if (at < segments.length)
    faults.push([1.2 * (segments.length - at), `${quoted(`/${segments.slice(at).join("/")}`)} is left over`]);
  // A pattern that shares no word with the URL is no near miss.
  return anchors === 0 && faults.some(([cost]) => cost >= 1) ? [[Number.POSITIVE_INFINITY, ""]] : faults;
}

function segmentFault(
  part: Exclude<Segment, { kind: "many" }>,
  text: string | undefined,
  ignoreCase: boolean,
): Fault | undefined {
  if (part.kind === "literal") {
    if (text === undefined) return [1.2, `${quoted(`/${part.text}`)} is missing`];
    if (sameText(text, part.text, ignoreCase)) return undefined;
    if (sameText(text, part.text, true)) return [0.3, `${quoted(text)} differs from ${quoted(part.text)} in case`];
    const isTypo =
      Math.abs(text.length - part.text.length) <= 2 && distance(text, part.text) <= Math.min(2, part.text.length / 3);
    return [isTypo ? 0.8 : FARTHEST, `it expects ${quoted(part.text)}, not ${quoted(text)}`];
  }
  const { parameter, prefix, suffix } = part;
  if (text === undefined) return [1, `${parameter ? quoted(parameter.name) : "a segment"} is missing`];
  if (!fitsAround(text, { field: 0, many: false, prefix, suffix }, ignoreCase))
    return [0.9, `${quoted(text)} does not look like ${quoted(`${prefix}…${suffix}`)}`];
  const value = text.slice(prefix.length, text.length - suffix.length);
  if (!parameter || readValue(parameter.type, value) !== undefined) return undefined;
  return [0.5, `${quoted(value)} is not ${describeType(parameter.type)}`];
}
