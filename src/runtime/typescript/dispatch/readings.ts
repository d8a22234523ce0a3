import { walk } from "../match.ts";
import type { MatchPlan } from "../plan.ts";
import { emptyLink, endsSegment, pathStart, scanLink, trimUrl } from "../scan.ts";
import { decodeQuery } from "../text.ts";

export {
  bestReading,
  chainOf,
  fittingRoutes,
  itemKey,
  itemValue,
  joinReading,
  type PlanReading,
  readingOf,
  readingsOf,
};

// #ship
/** A URL cut into pieces that can be rearranged. All are still encoded. */
interface PlanReading {
  /** The source's prefix, `*` for a source with many hosts, or for a URL on no source its scheme. */
  readonly origin: string;
  readonly isOnSource: boolean;
  /** Whether the first segment stands in the host's place, and so ignores case. */
  readonly firstIsHost: boolean;
  /** What goes before the path's first slash. */
  readonly head: string;
  readonly segments: readonly string[];
  readonly query: readonly string[];
  /** With its `#`. */
  readonly fragment: string;
}

function readingOf(rest: string, head = "", origin = "", isOnSource = false, firstIsHost = false): PlanReading {
  const [, path = "", query = "", fragment = ""] = /^([^?#]*)\??([^#]*)(.*)$/s.exec(rest) ?? [];
  const segments = path.split("/").filter(Boolean);
  return { origin, isOnSource, firstIsHost, head, segments, query: query.split("&").filter(Boolean), fragment };
}

/** The URL as each source that accepts it reads it, best first, and last as plain text. */
function readingsOf(plan: MatchPlan, text: string): PlanReading[] {
  const url = trimUrl(text) ?? "";
  const readings = plan.sources.flatMap((source) => {
    if (!scanLink(url, source, plan.caseSensitive, emptyLink())) return [];
    let at = pathStart(url, source);
    for (let left = source.base.length; left > 0; left--) {
      while (url[at] === "/") at++;
      while (!endsSegment(url, at)) at++;
    }
    const isScheme = source.form === "scheme";
    let head = url.slice(0, at) + (isScheme ? "/" : "");
    if (source.fragment !== "no") {
      head = `${url.split("#")[0]}#`;
      at = head.length;
    }
    return readingOf(url.slice(at), head, source.form === "anyHost" ? "*" : source.prefix || "*", true, isScheme);
  });
  const scheme = /^[a-z][a-z\d+.-]*:/i.exec(url)?.[0] ?? "";
  return [...readings, readingOf(url.slice(scheme.length), scheme && `${scheme}/`, scheme.toLowerCase(), false, true)];
}

function bestReading(plan: MatchPlan, url: string): PlanReading {
  return readingsOf(plan, url)[0] as PlanReading;
}

function joinReading({ head, segments, query, fragment }: PlanReading): string {
  return `${head}/${segments.join("/")}${query.length > 0 ? "?" : ""}${query.join("&")}${fragment}`;
}

function itemKey(item: string): string {
  return decodeQuery(item.split("=")[0] as string);
}

/** The first value of a query key, decoded. */
function itemValue({ query }: PlanReading, key: string): string | undefined {
  const item = query.find((candidate) => itemKey(candidate) === key);
  return item === undefined ? undefined : decodeQuery(item.replace(/^[^=]*=?/, ""));
}

/** The routes whose literal text fits the URL, whatever its values. */
function fittingRoutes(plan: MatchPlan, text: string): string[] {
  const names: string[] = [];
  walk(plan, text, ({ name }) => names.push(name) < 0, true);
  return names;
}

const MOST_LINKS = 16;

/** Cuts a path into links that `accepts` takes, the longest first. Their number is bounded, so the time is linear. */
function chainOf(plan: MatchPlan, reading: PlanReading, accepts: (url: string) => boolean): string[] | undefined {
  const { segments } = reading;
  const longest = plan.patterns.reduce((most, { segments: parts }) => Math.max(most, parts.length), 0);
  if (!reading.isOnSource || segments.length > MOST_LINKS * longest) return undefined;
  const chains = new Map<number, string[]>([[segments.length, []]]);
  for (let from = segments.length - 1; from >= 0; from--) {
    for (let to = Math.min(segments.length, from + longest); to > from && !chains.has(from); to--) {
      const rest = chains.get(to);
      if (!rest || rest.length === MOST_LINKS) continue;
      const link = joinReading({
        ...reading,
        segments: segments.slice(from, to),
        fragment: rest.length > 0 ? "" : reading.fragment,
      });
      if (accepts(link)) chains.set(from, [link, ...rest]);
    }
  }
  const chain = chains.get(0);
  return chain && chain.length > 1 ? chain : undefined;
}
