import type { Origin } from "../model/model.ts";
import { parseOrigin, sameAuthority } from "../model/origin.ts";
import { PatternError } from "../pattern/syntax.ts";

/**
 * For a pattern that is a whole URL: its origin, and where the rest starts. The origin is the longest of `known`
 * that the URL starts with, or else a new one. Throws a PatternError.
 */
export function splitWholeUrl(text: string, known: readonly Origin[]): { origin: Origin; start: number } | undefined {
  const [head, scheme] = /^([a-z][a-z\d+.-]*:\/\/)(?:(?![({]\/)[^/?#])*/i.exec(text) ?? [];
  if (head === undefined || scheme === undefined) return undefined;
  // A host with parameters can only be that of a declared source.
  const captured = known.find((origin) => origin.labels && authorityOf(origin) === head);
  const authority = captured ?? parseOrigin(head);
  let best: { origin: Origin; start: number } | undefined;
  for (const origin of "problem" in authority ? [] : known.filter((candidate) => sameAuthority(candidate, authority))) {
    const tail = origin.url.slice(authorityOf(origin).length);
    const written = [tail, decodeURI(tail)].find((spelling) => text.startsWith(spelling, head.length));
    const start = head.length + (written?.length ?? 0);
    const endsCleanly = origin.inFragment || /^($|[/?]|[({]\/)/.test(text.slice(start));
    if (written !== undefined && endsCleanly && start > (best?.start ?? 0)) best = { origin, start };
  }
  if (best) return best;
  if (/^https?:.*\{/i.test(head)) {
    const hint = "Declare it under `sources`, and spell it here as there.";
    throw new PatternError({ offset: 0, length: head.length }, "no source has this host with its parameters", hint);
  }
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

function authorityOf({ url }: Origin): string {
  return /^.*?\/\/[^/#]*/.exec(url)?.[0] ?? "";
}
