import type { FoundRoute, Note } from "../apps/app-files.ts";
import { quoted } from "../base/diagnostics/wording.ts";
import { decided } from "../check/difference.ts";
import { hasRouteUnder } from "../check/find/coverage.ts";
import { isCallbackScheme } from "../check/find/one-sided.ts";
import { leftOut } from "../check/sides/found-routes.ts";
import { describes, opens, type Side } from "../check/sides/side.ts";
import type { Platform } from "../manifest/model/model.ts";
import { parsePattern } from "../manifest/pattern/parse.ts";
import { printPattern } from "../manifest/pattern/print.ts";
import { PatternError } from "../manifest/pattern/syntax.ts";
import { parseLink, scopeOf } from "../platforms/link.ts";
import type { Claim } from "../platforms/rule.ts";
import type { Draft } from "./draft.ts";
import { draftFromClaim } from "./from-claims.ts";

/** Stands in where no file names a scheme or a host. */
export const UNKNOWN_ORIGIN = "myapp://";

/** One draft for each route of either app. A route that both have comes once, and any other gets `platforms`. */
export function gatherDrafts(sides: readonly Side[], notes: Note[]): Draft[] {
  const shapes = new Map<string, { draft: Draft; on: Map<string, { platforms: Set<Platform>; comments: string[] }> }>();
  for (const side of sides) {
    for (const draft of draftsOf(side, sides, notes)) {
      const path = canonicalPath(draft.path);
      // Types are part of a route's shape, and the names of its parameters are not.
      const key = JSON.stringify([
        path.replace(/(?<!\\)(?:([:*])\w+|\{[\w-]+\})/g, (_, mark = ":") => mark),
        Object.values(draft.params ?? {}),
      ]);
      const { draft: first, on } = shapes.get(key) ?? { draft: { ...draft, path }, on: new Map() };
      for (const origin of draft.origins) {
        const { platforms, comments } = on.get(origin) ?? { platforms: new Set(), comments: [] };
        on.set(origin, { platforms: platforms.add(side.platform), comments: [...comments, ...draft.comments] });
      }
      shapes.set(key, { draft: { ...first, query: { ...draft.query, ...first.query } }, on });
    }
  }
  return [...shapes.values()].flatMap(({ draft, on }) => {
    const byPlatform = new Map<Platform | undefined, string[]>();
    for (const [origin, { platforms }] of on) {
      // A platform whose files say nothing of such links is not known to lack the route.
      const lacks = sides.some(
        (side) =>
          !platforms.has(side.platform) &&
          describes(side, scopeOf(origin.replace(/:.*|^\/.*/, ""))) &&
          !covers(side, draft, origin),
      );
      const only = lacks ? [...platforms][0] : undefined;
      byPlatform.set(only, [...(byPlatform.get(only) ?? []), origin]);
    }
    return [...byPlatform].map(([only, origins]) => {
      const [comment, ...others] = new Set(origins.flatMap((origin) => on.get(origin)?.comments ?? []));
      const more = others.length > 2 ? [`It stands for ${others.length} more such rules.`] : others;
      return { ...draft, origins, comments: comment ? [comment, ...more] : [], platforms: only && [only] };
    });
  });
}

/** Whether a broader rule of the side, such as `*`, opens the draft's links. */
function covers(side: Side, { path }: Draft, origin: string): boolean {
  const sample = path
    .replace(/\([^)]*\)|\/\*\*/g, "")
    .replace(/\\(.)|[:*]\w+|\{[\w-]+\}|<[^>]*>|\*/g, (_, char?: string) => char ?? "abc");
  const link = parseLink(origin.replace("://*.", "://www.").replace(/\/$/, "") + (sample || "/"));
  return !side.routes && opens(side, link, scopeOf(link.scheme));
}

function draftsOf(side: Side, sides: readonly Side[], notes: Note[]): Draft[] {
  const { routes, app, platform, claims } = side;
  const found = (app.routes ?? []).flatMap(
    (route, index) => draftFromRoute(route, side.likelyOrigins, `${platform} ${route.library}`, index, notes) ?? [],
  );
  // The app may well handle these in code that was not read.
  const unrouted = claims.filter(
    (claim) =>
      !isSpelledOutElsewhere(claim, sides) && !(routes && decided(claim, notes, () => hasRouteUnder(claim, routes))),
  );
  const isWholeScheme = ({ scope, origins }: Claim): boolean =>
    scope === "custom" && origins.every((origin) => origin.endsWith("//"));
  const claimed = unrouted.flatMap((claim) => {
    const isSkipped = isCallbackScheme(claim) && isWholeScheme(claim);
    const draft = isSkipped ? undefined : draftFromClaim(claim);
    const why = isSkipped ? "it looks like a sign-in or SDK callback" : "it names no host that a source can spell";
    if (!draft) notes.push({ place: claim.place, message: `${quoted(claim.label)} is left out: ${why}.` });
    return draft ?? [];
  });
  return [...found, ...claimed];
}

/** A bare host says less than the other app's rules for it. */
function isSpelledOutElsewhere({ hostOnly, origins }: Claim, sides: readonly Side[]): boolean {
  const detailed = hostOnly
    ? sides.flatMap(({ claims, app }) => [...claims.filter((claim) => !claim.hostOnly), ...(app.routes ?? [])])
    : [];
  return detailed.some((rule) => rule.origins.includes(origins[0] ?? ""));
}

function draftFromRoute(
  route: FoundRoute,
  likelyOrigins: readonly string[],
  among: string,
  index: number,
  notes: Note[],
): Draft | undefined {
  const { path, place, params, query, name, rank, remark, written } = route;
  // The comparison has already noted every other route that no pattern expresses.
  if (path === undefined && route.regex !== undefined) notes.push(leftOut(route, remark as string));
  if (path === undefined) return undefined;
  const known = route.origins.length > 0 ? route.origins : likelyOrigins;
  const origins = known.filter(
    (origin) =>
      !(
        route.library === "Jetpack Navigation" &&
        origin.startsWith("http:") &&
        known.includes(origin.replace("http:", "https:"))
      ),
  );
  const comments = remark ? [`Approximates ${quoted(written)}: ${remark}.`] : [];
  return {
    nameHint: name,
    path,
    origins: origins.length > 0 ? origins : [UNKNOWN_ORIGIN],
    params,
    query,
    order: rank === undefined ? undefined : { among, rank, index },
    comments,
    place,
  };
}

/** The canonical spelling leaves types out, so a path that has one stays as it is. */
function canonicalPath(path: string): string {
  try {
    return /<(?!path:)/.test(path) ? path.replace(/\{(\w+)\}(?=\/|$)/g, ":$1") : printPattern(parsePattern(path));
  } catch (cause) {
    if (cause instanceof PatternError) return path;
    throw cause;
  }
}
