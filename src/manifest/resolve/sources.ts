import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import type { Place } from "../../base/diagnostics/place.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import type { Entry } from "../../base/files/tree.ts";
import { checkShape } from "../load/check-shape.ts";
import { sourceSchema } from "../load/schema.ts";
import type { Origin, Source } from "../model/model.ts";
import { parseOrigin, sameAuthority } from "../model/origin.ts";
import { camelCase } from "../model/words.ts";
import { PatternError } from "../pattern/syntax.ts";
import { checkName } from "./names.ts";

/** The sources that a manifest declares. A broken one is there as undefined, so that its uses raise no more errors. */
export type DeclaredSources = ReadonlyMap<string, Source | undefined>;

export function resolveSources(entries: ReadonlyMap<string, Entry>, diagnostics: Diagnostic[]): DeclaredSources {
  const sources = new Map<string, Source | undefined>();
  const byUrl = new Map<string, Source>();
  for (const [name, entry] of entries) {
    sources.set(name, undefined);
    const text = checkShape(sourceSchema, entry, `source ${quoted(name)}`, diagnostics);
    if (!checkName(name, "source", entry.keyPlace, diagnostics) || text === undefined) continue;
    const origin = parseOrigin(text.trim());
    if ("problem" in origin) {
      diagnostics.push(
        error("invalid-source", entry.place, `${quoted(text)} is no source: ${origin.problem}.`, origin.hint),
      );
      continue;
    }
    const twin = byUrl.get(origin.url.replace("/#", "#"));
    if (twin) {
      const message = `Sources ${quoted(twin.name)} and ${quoted(name)} are the same.`;
      const related = { place: twin.place, label: quoted(twin.name) };
      diagnostics.push(error("invalid-source", entry.place, message, "Remove one of them.", { related }));
      continue;
    }
    const source = { ...origin, name, place: entry.keyPlace };
    byUrl.set(origin.url.replace("/#", "#"), source);
    sources.set(name, source);
  }
  return sources;
}

/**
 * For a pattern that is a whole URL: its origin, and where the rest starts. The origin is the longest of `known`
 * that the URL starts with, or else a new one. Throws a PatternError.
 */
export function splitWholeUrl(text: string, known: readonly Origin[]): { origin: Origin; start: number } | undefined {
  const [head, scheme] = /^([a-z][a-z\d+.-]*:\/\/)(?:(?![({]\/)[^/?#])*/i.exec(text) ?? [];
  if (head === undefined || scheme === undefined) return undefined;
  const authority = parseOrigin(head);
  let best: { origin: Origin; start: number } | undefined;
  for (const origin of "problem" in authority ? [] : known.filter((candidate) => sameAuthority(candidate, authority))) {
    const tail = origin.url.slice((authority as Origin).url.length);
    const written = [tail, decodeURI(tail)].find((spelling) => text.startsWith(spelling, head.length));
    const start = head.length + (written?.length ?? 0);
    const endsCleanly = origin.inFragment || /^($|[/?]|[({]\/)/.test(text.slice(start));
    if (written !== undefined && endsCleanly && start > (best?.start ?? 0)) best = { origin, start };
  }
  if (best) return best;
  const isWeb = /^https?:/i.test(scheme);
  const origin = isWeb ? authority : parseOrigin(scheme);
  if ("problem" in origin) throw new PatternError({ offset: 0, length: head.length }, origin.problem, origin.hint);
  return { origin: known.find(({ url }) => url === origin.url) ?? origin, start: (isWeb ? head : scheme).length };
}

/** Writes a canonical path as a whole URL that `splitWholeUrl` reads back with the same origin. */
export function joinWholeUrl(origin: Origin, path: string, known: readonly Origin[]): string {
  if (origin.form !== "scheme") return origin.url + path;
  const short = origin.url + path.replace(/^\//, "");
  return splitWholeUrl(short, known)?.origin.url === origin.url ? short : origin.url + path;
}

/** Adds the sources that whole-URL patterns bring, in an order that does not depend on the routes' order. */
export function withImpliedSources(
  declared: DeclaredSources,
  patterns: Iterable<{ readonly text: string; readonly place: Place }>,
  manifestPlace: Place,
): DeclaredSources {
  const known = [...declared.values()].filter((source) => source !== undefined);
  const implied = new Map<string, { origin: Origin; place: Place }>();
  for (const { text, place } of patterns) {
    try {
      const origin = splitWholeUrl(text, known)?.origin;
      if (origin && !("name" in origin)) implied.set(origin.url, { origin, place });
    } catch (cause) {
      // The route reports it.
      if (!(cause instanceof PatternError)) throw cause;
    }
  }
  if (declared.size + implied.size === 0)
    implied.set("/", { origin: parseOrigin("/") as Origin, place: manifestPlace });
  const sources = new Map(declared);
  for (const [, { origin, place }] of [...implied].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const wish = impliedName(origin);
    let name = wish;
    for (let count = 2; sources.has(name); count++) name = `${wish}${count}`;
    sources.set(name, { ...origin, name, place });
  }
  return sources;
}

export function impliedName({ form, scheme, host, port }: Origin): string {
  if (form === "bare") return "path";
  if (form === "scheme") return camelCase(scheme);
  return (
    camelCase(`${form === "subdomain" ? "any" : ""} ${host} ${port ?? ""} ${scheme === "http" ? scheme : ""}`) || "web"
  );
}
