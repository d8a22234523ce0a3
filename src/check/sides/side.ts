import type { AppFiles, Mobile } from "../../apps/app-files.ts";
import type { Link, Scope } from "../../platforms/link.ts";
import { type Claim, claims } from "../../platforms/rule.ts";
import type { Router } from "../../routing/plan/router.ts";
import { androidClaims } from "./android-claims.ts";
import { appleClaims } from "./apple-claims.ts";
import { foundTables } from "./found-routes.ts";
import { RouteRules, routerTable } from "./route-rules.ts";

/** One platform's files, with its manifests compiled. */
export interface SideInput {
  readonly app: AppFiles;
  readonly routers: readonly Router[];
}

/** What is known of the links that open on one platform. */
export interface Side {
  readonly platform: Mobile;
  readonly name: "iOS" | "Android";
  readonly app: AppFiles;
  readonly routes: RouteRules | undefined;
  readonly claims: readonly Claim[];
  /** The kinds of link for which `claims` is the whole story. */
  readonly claimScopes: readonly Scope[];
  /** Where its routes are taken to be if they name no scheme or host. */
  readonly likelyOrigins: readonly string[];
}

export interface SideOptions {
  readonly hosts: readonly string[];
  readonly appId: string | undefined;
}

export function describes(side: Side, scope: Scope): boolean {
  return side.routes !== undefined || side.claimScopes.includes(scope);
}

export function opens(side: Side, link: Link, scope: Scope): boolean {
  const isClaimed = !side.claimScopes.includes(scope) || side.claims.some((claim) => claims(claim, link));
  return describes(side, scope) && isClaimed && (!side.routes || side.routes.find(link) !== undefined);
}

/** The sides are made together, because each fills gaps in the other: an association file names no host. */
export function makeSides(
  ios: SideInput,
  android: SideInput,
  { hosts, appId }: SideOptions,
): [ios: Side, android: Side] {
  const onAndroid = androidClaims(android.app);
  const declared = ({ app, routers }: SideInput): string[] => [
    ...routers.flatMap(({ model }) => model.sources.map(({ url }) => url)),
    ...(app.routes ?? []).flatMap(({ origins }) => origins),
  ];
  const webHosts = (origins: readonly string[]): string[] => [
    ...new Set(origins.flatMap((origin) => /^https?:\/\/([^/:#]+)/.exec(origin)?.[1] ?? [])),
  ];
  const likelyHosts =
    [declared(ios), onAndroid.flatMap(({ origins }) => origins), declared(android)]
      .map(webHosts)
      .find((found) => found.length > 0) ?? [];
  const likelyAppIds = [...ios.routers, ...android.routers].flatMap(({ model }) => model.apps.appIDs);
  const onIos = appleClaims(ios.app, { hosts, appId, likelyHosts, likelyAppIds });
  const side = (
    platform: Mobile,
    own: SideInput,
    ownClaims: Claim[],
    other: SideInput,
    otherClaims: Claim[],
    claimScopes: (Scope | false)[],
  ): Side => {
    const { app, routers } = own;
    const claimed = (some: Claim[]): string[] =>
      some
        .flatMap(({ origins }) => origins)
        .filter((origin) => !origin.startsWith("http:") && !/\*(?!\.)/.test(origin));
    const likelyOrigins = [
      ...new Set(
        [[...claimed(ownClaims), ...declared(own)], declared(other), claimed(otherClaims)].find(
          (found) => found.length > 0,
        ),
      ),
    ];
    const tables = [
      ...routers.map((router) => routerTable(router.onPlatform(platform))),
      ...(app.routes ? foundTables(app.routes, likelyOrigins, app.notes) : []),
    ];
    const routes = tables.length > 0 ? new RouteRules(tables) : undefined;
    return {
      platform,
      name: platform === "ios" ? "iOS" : "Android",
      app,
      routes,
      claims: ownClaims,
      likelyOrigins,
      claimScopes: claimScopes.filter((scope) => scope !== false),
    };
  };
  const hasFilters = android.app.filters !== undefined;
  return [
    side("ios", ios, onIos, android, onAndroid, [
      (ios.app.domains !== undefined || ios.app.associations.length > 0) && "web",
      ios.app.schemes !== undefined && "custom",
    ]),
    side("android", android, onAndroid, ios, onIos, [hasFilters && "web", hasFilters && "custom"]),
  ];
}
