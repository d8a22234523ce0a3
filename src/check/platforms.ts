import type { Note } from "../apps/app-files.ts";
import type { Router } from "../routing/plan/router.ts";
import type { Comparison } from "./difference.ts";
import { unclaimedRoutes, unroutedClaims } from "./find/coverage.ts";
import { mismatches } from "./find/mismatch.ts";
import { type KnownRoutes, oneSided } from "./find/one-sided.ts";
import { traps } from "./find/traps.ts";
import { allowingForUnresolved } from "./find/unresolved.ts";
import { View } from "./find/view.ts";
import type { Finding } from "./finding.ts";
import { judge } from "./policy.ts";
import { RouteRules, routerTable } from "./sides/route-rules.ts";
import { describes, makeSides, type Side, type SideInput, type SideOptions } from "./sides/side.ts";

export interface CompareOptions extends SideOptions {
  readonly urls: readonly string[];
  /** A manifest that is on neither side. It only decides which differences are minor. */
  readonly bystander?: Router | undefined;
}

/** Compares the links that open on iOS with those that open on Android. */
export function comparePlatforms(iosInput: SideInput, androidInput: SideInput, options: CompareOptions): Comparison {
  const [ios, android] = makeSides(iosInput, androidInput, options);
  const view = new View([ios, android], options.hosts);
  const routers = [...new Set([...iosInput.routers, ...androidInput.routers])];
  const known =
    ios.routes && android.routes ? undefined : knownRoutes(routers, ios.routes ?? android.routes, options.bystander);
  const onlyOn = (side: Side, other: Side): Finding[] =>
    other.routes
      ? oneSided(side, other, known, view)
      : allowingForUnresolved(other, view, (part) => oneSided(side, other, known, part));
  const uncovered = (side: Side, routes: RouteRules): Finding[] => [
    ...allowingForUnresolved(side, view, (part) => unclaimedRoutes(side, routes, part)),
    ...unroutedClaims(side, routes, view),
  ];
  const differences = [
    ...onlyOn(ios, android),
    ...onlyOn(android, ios),
    ...(ios.routes && android.routes ? mismatches(ios.routes, android.routes, view) : []),
    ...[ios, android].flatMap((side) => (side.routes ? uncovered(side, side.routes) : [])),
  ].map(judge);
  const notes = [
    ...ios.app.notes,
    ...android.app.notes,
    ...traps(ios, android, routers, options.hosts),
    ...view.notes,
    ...scopeNotes(ios, android, options.hosts),
  ];
  if (known?.isBystander)
    notes.push({
      message:
        "On the sources of this folder's manifest, a difference is minor if none of its routes accepts the link.",
    });
  if (!known && !ios.routes && !android.routes && differences.some(({ severity }) => severity === "error"))
    notes.push({
      message: "No routes are known, so every claimed link counts. With -m, links that no route accepts are minor.",
    });
  return { subject: "between iOS and Android", differences, notes, urls: options.urls.map((url) => view.answer(url)) };
}

function knownRoutes(
  routers: readonly Router[],
  found: RouteRules | undefined,
  bystander: Router | undefined,
): KnownRoutes | undefined {
  // The routes of every platform count here.
  if (found)
    return {
      routes: new RouteRules([...routers.map((router) => routerTable(router)), ...(routers.length > 0 ? [] : [found])]),
      isBystander: false,
    };
  return bystander && { routes: new RouteRules([routerTable(bystander)]), isBystander: true };
}

/** Says what was left out because a side's files do not describe it. */
function scopeNotes(ios: Side, android: Side, hosts: readonly string[]): Note[] {
  const sources = {
    ios: { web: "apple-app-site-association or entitlements", custom: "Info.plist" },
    android: { web: "AndroidManifest.xml", custom: "AndroidManifest.xml" },
  };
  const hasLinkFiles = ios.claimScopes.length + android.claimScopes.length > 0;
  const notes = [ios, android].flatMap((side) =>
    (["web", "custom"] as const).flatMap((scope) => {
      const [links, file] = [scope === "web" ? "web links" : "custom schemes", sources[side.platform][scope]];
      if (side.claimScopes.includes(scope) || (scope === "custom" && hosts.length > 0)) return [];
      if (!describes(side, scope)) return [{ message: `With no ${file}, ${links} are left out.` }];
      const isUsed = side.routes?.rules.some((rule) => rule.scope === scope);
      return hasLinkFiles && isUsed
        ? [{ message: `With no ${file}, ${side.name} is taken to hand over all of its routes' ${links}.` }]
        : [];
    }),
  );
  return hosts.length > 0 ? [...notes, { message: `Only web links on ${hosts.join(", ")} are compared.` }] : notes;
}
