import { buildUrl } from "../build.ts";
import type { MatchPlan, PlanEntry } from "../plan.ts";
import { sameText } from "../same-text.ts";
import { decode, decodeQuery, encodeValue, hasAt } from "../text.ts";
import { itemKey, itemValue, joinReading, type PlanReading, readingOf, readingsOf } from "./readings.ts";

export { PlanRedirects };

// #ship
interface PlanRedirect {
  readonly from: string;
  readonly pattern: PlanReading;
  /** A pattern, a route, or undefined for a link that is disabled. */
  readonly to: string | PlanEntry | undefined;
}

/** Decoded values by name; a wildcard's segments have the name `*`. */
type PlanCaptures = Map<string, string[]>;

const placeholder = /[:*]([A-Za-z_]\w*)|\{(\w+)\}|\*\*?/;

/** Rules that rewrite or disable links before they are matched. The newest rule that fits applies. */
class PlanRedirects {
  private readonly plan: MatchPlan;
  private rules: readonly PlanRedirect[] = [];

  constructor(plan: MatchPlan) {
    this.plan = plan;
  }

  add(from: string, to: string | PlanEntry | undefined): void {
    const pattern = readingsOf(this.plan, from).find(({ origin }) => origin !== "*") as PlanReading;
    const wildcards = pattern.segments.filter((_, i) => takesMany(pattern.segments, i));
    for (const text of typeof to === "string" ? [from, to] : [from]) {
      if (text.trim() === "" || /[()<>\\]|\{\//.test(text) || wildcards.length > 1) {
        throw new Error(
          `"${text}" is no redirect pattern. Use :name, {name}, *name, * and **, with one wildcard for many.`,
        );
      }
    }
    this.remove(from);
    this.rules = [
      { from, pattern: from.startsWith("/") || pattern.origin === "" ? readingOf(from) : pattern, to },
      ...this.rules,
    ];
  }

  remove(from: string): void {
    this.rules = this.rules.filter((rule) => rule.from !== from);
  }

  /** Applies a whole document or, if any of it is bad, none of it. */
  load(document: unknown): void {
    const before = this.rules;
    try {
      const parsed: unknown = typeof document === "string" ? JSON.parse(document) : document;
      const entries: unknown = Array.isArray(parsed) ? parsed : (parsed as { redirects?: unknown } | null)?.redirects;
      if (!Array.isArray(entries))
        throw new Error("A redirect document is a list, or an object with a list in redirects.");
      for (const entry of entries) this.loadEntry(Object(entry));
    } catch (cause) {
      this.rules = before;
      throw cause;
    }
  }

  private loadEntry(entry: Record<string, unknown>): void {
    const given = (key: string): string | undefined => {
      const value = entry[key];
      return typeof value === "string" && value !== "" ? value : undefined;
    };
    const text = (key: string): string => {
      const value = given(key);
      if (value === undefined) throw new Error(`A redirect entry lacks ${key}.`);
      return value;
    };
    const { routerType, disabled } = entry;
    const [kind, reset] = [String(routerType ?? ""), given("path") ?? given("orginPath")];
    if (kind === "") this.add(text("from"), disabled === true ? undefined : text("to"));
    else if (kind === "1") this.add(text("orginPath"), text("targetPath"));
    else if (kind === "2") this.add(text("path"), this.routeFor(text("className")));
    else if (kind === "3") this.add(text("path"), undefined);
    else if (kind !== "4") throw new Error(`${kind} is no routerType.`);
    else if (reset === undefined) this.rules = [];
    else this.remove(reset);
  }

  /** `pokemon`, `PokemonRoute` and `App.PokemonRoute` all name one route. */
  private routeFor(className: string): PlanEntry {
    const plain = (name: string): string => name.replace(/[^A-Za-z\d\u0080-\uffff]/g, "").toLowerCase();
    const wanted = plain(className.slice(className.lastIndexOf(".") + 1));
    const { routes } = this.plan;
    const found =
      routes.find(({ name }) => name === className) ??
      routes.find(({ name }) => plain(name) === wanted || `${plain(name)}route` === wanted);
    if (!found) throw new Error(`${className} names no route.`);
    return found;
  }

  /** The URL to open instead, null if the link is disabled, or undefined if no rule fits. */
  apply(url: string): string | null | undefined {
    const readings = this.rules.length > 0 ? readingsOf(this.plan, url) : [];
    for (const { pattern, to } of this.rules) {
      for (const reading of readings) {
        const captures = this.capturesOf(pattern, reading);
        if (captures && to === undefined) return null;
        const target = captures && to !== undefined ? this.rewrite(reading, pattern, captures, to) : undefined;
        if (target !== undefined) return target;
      }
    }
    return undefined;
  }

  private capturesOf({ origin, segments: parts, query }: PlanReading, reading: PlanReading): PlanCaptures | undefined {
    if (origin === "" ? !reading.isOnSource : origin !== reading.origin) return undefined;
    const captures: PlanCaptures = new Map();
    const segments = reading.segments.map(decode);
    let at = 0;
    for (const [i, part] of parts.entries()) {
      if (takesMany(parts, i)) {
        const name = part.replace(/^\*+/, "");
        const count = segments.length - parts.length + 1;
        if (count < (name ? 1 : 0)) return undefined;
        captures.set(name || "*", segments.slice(at, at + count));
        at += count;
      } else if (
        !captureInto(
          captures,
          part,
          segments[at++],
          decode,
          !this.plan.caseSensitive || (i === 0 && reading.firstIsHost),
        )
      )
        return undefined;
    }
    const fitsQuery = query.every((item) =>
      captureInto(captures, item.replace(/^[^=]*=?/, ""), itemValue(reading, itemKey(item)), decodeQuery, false),
    );
    return at === segments.length && fitsQuery ? captures : undefined;
  }

  private rewrite(
    reading: PlanReading,
    pattern: PlanReading,
    captures: PlanCaptures,
    to: string | PlanEntry,
  ): string | undefined {
    const used = new Set(["*", ...pattern.query.map(itemKey).filter((key) => !captures.has(key))]);
    const take = (name: string, key = name): string[] | undefined => {
      used.add(name).add(key);
      const value = itemValue(reading, key);
      return captures.get(name) ?? (value === undefined ? undefined : [value]);
    };
    const text = typeof to === "string" ? fillIn(to, take) : this.linkTo(to, take);
    if (text === undefined) return undefined;
    const whole = readingsOf(this.plan, text)[0] as PlanReading;
    const home = reading.isOnSource
      ? reading.head
      : (this.plan.sources.find(({ prefix }) => prefix)?.prefix ?? "/").slice(0, -1);
    const target =
      typeof to === "string" && (text.startsWith("/") || whole.origin === "") ? readingOf(text, home) : whole;
    const carried = [...captures]
      .filter(([name]) => !used.has(name))
      .map(([name, items]) => `${name}=${encodeValue(items.join("/"))}`);
    const taken = new Set([...used, ...[...target.query, ...carried].map(itemKey)]);
    const query = [...target.query, ...carried, ...reading.query.filter((item) => !taken.has(itemKey(item)))];
    return joinReading({ ...target, query, fragment: target.fragment || reading.fragment });
  }

  private linkTo(
    { name, fields }: PlanEntry,
    take: (name: string, key: string) => string[] | undefined,
  ): string | undefined {
    const params = fields
      .filter(({ place, required }) => place === "path" || required)
      .map(({ name: field, key, list, place }) => {
        const items = take(field, key);
        return [field, !list ? items?.join("/") : place === "path" ? items : items?.flatMap((item) => item.split(","))];
      });
    try {
      return buildUrl(this.plan, name, Object.fromEntries(params));
    } catch {
      return undefined;
    }
  }
}

function takesMany(parts: readonly string[], index: number): boolean {
  const part = parts[index] as string;
  return /^\*(\*|[A-Za-z_]\w*)$/.test(part) || (part === "*" && index === parts.length - 1);
}

/** Whether `text` fits one piece of a pattern: literal text, with at most one placeholder in it. */
function captureInto(
  captures: PlanCaptures,
  piece: string,
  text: string | undefined,
  decoded: (text: string) => string,
  ignoreCase: boolean,
): boolean {
  const found = placeholder.exec(piece);
  if (text === undefined || !found) return text !== undefined && sameText(text, decoded(piece), ignoreCase);
  const [prefix, suffix] = [decoded(piece.slice(0, found.index)), decoded(piece.slice(found.index + found[0].length))];
  const end = text.length - suffix.length;
  if (end <= prefix.length || !hasAt(text, 0, prefix, ignoreCase) || !hasAt(text, end, suffix, ignoreCase))
    return false;
  const name = found[1] ?? found[2];
  if (name) captures.set(name, [text.slice(prefix.length, end)]);
  return true;
}

/** Undefined if a placeholder has no value. */
function fillIn(pattern: string, take: (name: string) => string[] | undefined): string | undefined {
  let isComplete = true;
  const text = pattern.replace(new RegExp(placeholder, "g"), (_, name?: string, braced?: string) => {
    const items = take(name ?? braced ?? "*");
    isComplete &&= items !== undefined;
    return (items ?? []).map(encodeValue).join("/");
  });
  return isComplete ? text : undefined;
}
