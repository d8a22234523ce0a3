import { LimitExceeded } from "../../base/diagnostics/limits.ts";
import { encodeLiteral, encodeValue } from "../../runtime/typescript/text.ts";
import { ABSENT, exampleText, type Language, lone } from "./language.ts";
import { wellFormed } from "./well-formed.ts";

/**
 * A part of a URL. `host` includes any port, and `?key` is one query key. `#path` and `#?key` are the path and
 * query of a route that stands in the fragment, and `#&key` is a key of a fragment that is read as a query.
 * `query` is the query as plain text, for the few platform rules
 * that test it so; it is not tied to the `?key` parts, which is one reason why examples are confirmed.
 */
export type Part = "scheme" | "host" | "path" | "query" | `?${string}` | "#path" | `#?${string}` | `#&${string}`;

export interface Condition {
  readonly part: Part;
  readonly language: Language;
  readonly negated?: boolean;
}

/** The URLs that meet every condition. */
export type Box = readonly Condition[];

/** The URLs that lie in any of the boxes. */
export type UrlSet = readonly Box[];

/** One URL, part by part. */
export type Point = ReadonlyMap<Part, string>;

export function intersect(a: UrlSet, b: UrlSet): UrlSet {
  return a.flatMap((left) => b.map((right) => [...left, ...right]));
}

function subtractBox(box: Box, cover: Box): Box[] {
  const open = cover.filter(
    (c) => !box.some((b) => b.part === c.part && b.language.key === c.language.key && !b.negated === !c.negated),
  );
  return open.map((condition, i) => [...box, ...open.slice(0, i), { ...condition, negated: !condition.negated }]);
}

export function contains(box: Box, point: Point): boolean {
  return box.every(({ part, language, negated }) => language.has(point.get(part) ?? ABSENT) === !negated);
}

/** The part of `urls` that misses each of `exclusions` for the same reason as `point` does. None if `point` is in one. */
export function outside(urls: UrlSet, exclusions: readonly UrlSet[], point: Point): UrlSet {
  const reasons = exclusions.flat().map((box) => box.find((condition) => !contains([condition], point)));
  if (reasons.includes(undefined)) return [];
  const misses = (reasons as Condition[]).map((condition) => ({ ...condition, negated: !condition.negated }));
  return misses.length > 0 ? urls.map((box) => [...box, ...misses]) : urls;
}

/** A short, natural member of the box, or undefined if it is empty. */
export function examplePoint(box: Box): Point | undefined {
  const point = new Map<Part, string>();
  for (const { part } of box) {
    if (point.has(part)) continue;
    const inside = box.filter((c) => c.part === part && !c.negated).map(({ language }) => language);
    const outside = box.filter((c) => c.part === part && c.negated).map(({ language }) => language);
    if (inside.length === 0 && !outside.some((language) => language.has(ABSENT))) {
      point.set(part, ABSENT);
      continue;
    }
    inside.push(...wellFormed(part));
    const text = exampleText(inside, outside);
    if (text === undefined) return undefined;
    point.set(part, text);
  }
  return point;
}

export function exampleUrl(set: UrlSet): string | undefined {
  return findUrl(set, () => undefined);
}

const MOST_STEPS = 20_000;
/** Each step costs more as its box grows, so the conditions are counted too. */
const MOST_CONDITIONS = 3_000_000;

/**
 * Looks in `set` for a URL to which `objection` has none. An objection is a set that holds the URL and no
 * acceptable one; it is subtracted before the search goes on. So only the rules that stand in the way are ever
 * subtracted, and whatever is found has passed the caller's own test. Throws LimitExceeded.
 */
export function findUrl(set: UrlSet, objection: (url: string, point: Point) => UrlSet | undefined): string | undefined {
  const pending: { box: Box; point?: Point }[] = set.toReversed().map((box) => ({ box }));
  for (let steps = 0, conditions = 0, next = pending.pop(); next; next = pending.pop()) {
    const point = next.point ?? examplePoint(next.box);
    if (!point) continue;
    const url = pointUrl(point);
    const objected = objection(url, point);
    if (!objected) return url;
    const cover = objected.find((candidate) => contains(candidate, point));
    conditions += next.box.length;
    if (!cover || ++steps > MOST_STEPS || conditions > MOST_CONDITIONS) throw new LimitExceeded();
    pending.push(...shallowestLast(subtractBox(next.box, cover)));
  }
  return undefined;
}

/** The boxes that are not empty, with their examples. Those with the fewest path segments are tried first. */
function shallowestLast(boxes: readonly Box[]): { box: Box; point: Point }[] {
  const depth = (point: Point): number => (point.get("path") ?? "").split("/").length;
  return boxes
    .flatMap((box) => {
      const point = examplePoint(box);
      return point ? [{ box, point }] : [];
    })
    .sort((a, b) => depth(a.point) - depth(b.point))
    .reverse();
}

export function pointUrl(point: Point): string {
  const [scheme, host, path] = [point.get("scheme") ?? "", point.get("host") ?? "", point.get("path") ?? ""];
  const authority = /^\[[\da-f:.]+\](:\d+)?$/i.test(host) ? host : encodePath(host);
  const start = scheme === "" ? encodePath(path) || "/" : `${scheme}://${authority}${encodePath(path)}`;
  const innerPath = point.get("#path") ?? ABSENT;
  const innerQuery = encodeQuery(point, "#?");
  const items = encodeQuery(point, "#&").replace("?", "#");
  if (innerPath === ABSENT && innerQuery === "") return start + encodeQuery(point, "?") + items;
  return `${start}${encodeQuery(point, "?")}#${encodePath(innerPath.replace(lone.absent, "")) || (innerQuery && "/")}${innerQuery}${items}`;
}

export function encodePath(path: string): string {
  return path.replace(/[^/]+/g, (segment) => encodeLiteral(segment.replaceAll(lone.encodedSlash, "/")));
}

function encodeQuery(point: Point, mark: "?" | "#?" | "#&"): string {
  const pairs = [...point].flatMap(([part, text]) => {
    if (!part.startsWith(mark) || text === ABSENT) return [];
    return text.split(lone.repeat).map((value) => `${encodeValue(part.slice(mark.length))}=${encodeQueryText(value)}`);
  });
  const text = mark === "?" ? (point.get("query") ?? ABSENT) : ABSENT;
  if (text !== ABSENT) pairs.unshift(encodePath(text));
  return pairs.length > 0 ? `?${pairs.join("&")}` : "";
}

export function encodeQueryText(value: string): string {
  return value.split(lone.rawComma).map(encodeValue).join(",");
}
