import { withinLimits } from "../../base/diagnostics/limits.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import type { Route } from "../../manifest/model/model.ts";
import { parseLink } from "../../platforms/link.ts";
import { isPublicHost } from "../../platforms/public-host.ts";
import { type Claim, isGenerated, type Rule } from "../../platforms/rule.ts";
import { wordsLanguage } from "../../routing/url-sets/language.ts";
import { intersect, type UrlSet } from "../../routing/url-sets/url-set.ts";
import { byOwner, decided } from "../difference.ts";
import type { Facts, Finding } from "../finding.ts";
import { findGap, type Gap, naturalUrls, worstGap } from "../search/gap.ts";
import { neighbours } from "../search/neighbours.ts";
import { claimedBy, type Shut, search, unclaimed, unrouted, wonBy } from "../search/search.ts";
import type { RouteRule, RouteRules } from "../sides/route-rules.ts";
import { describes, type Side } from "../sides/side.ts";
import type { View } from "./view.ts";

/** Routes by which to judge the claims of a side that has none of its own. */
export interface KnownRoutes {
  readonly routes: RouteRules;
  /** True for a manifest that nobody named. It only speaks for its own hosts and schemes. */
  readonly isBystander: boolean;
}

const httpsOnly: UrlSet = [[{ part: "scheme", language: wordsLanguage(["https"]) }]];

type RouteGap = Gap & { readonly route?: Route | undefined; readonly why?: string; readonly facts?: Facts };

/** The links that open on `side` and not on `other`, once for each route or claim. */
export function oneSided(side: Side, other: Side, known: KnownRoutes | undefined, view: View): Finding[] {
  // A route that `other` has but does not claim is reported as unclaimed.
  const shut = other.routes ? unrouted(other.routes) : unclaimed(other.claims);
  const describe = (rule: Rule, subject: string, gap: RouteGap | undefined): Finding[] => {
    if (!gap) return [];
    const link = parseLink(gap.url);
    const exclusion = other.routes
      ? undefined
      : other.claims
          .filter((claim) => claim.test(link))
          .flatMap(({ unless }) => unless)
          .find((excluding) => excluding.test(link));
    const reason = gap.route?.platforms.includes(other.platform) ? undefined : gap.route?.reason;
    // Nobody can mend that a generated Android filter takes more than Apple's generated rule for the same route.
    const isInevitable = !known && side.platform === "android" && isGenerated(rule) && hasGeneratedTwin(rule, other);
    const isLocal = /^https?$/.test(link.scheme) && !isPublicHost(link.host ?? "");
    const why = isLocal
      ? "iOS cannot be associated with a local host"
      : isInevitable
        ? "a generated filter cannot claim less; -m tells whether a route accepts them"
        : (gap.why ??
          (gap.isMinor
            ? "only in slashes, letter case, encoding or http"
            : exclusion && `${other.name} excludes it by ${quoted(exclusion.label)}`));
    return [
      {
        kind: `${side.platform}-only`,
        facts: {
          reason,
          isOddSpelling: gap.isMinor,
          isGeneratedSurplus: isInevitable,
          isLocalHost: isLocal,
          ...gap.facts,
        },
        ...view.answer(gap.url),
        message: `${subject} on ${side.name} but not on ${other.name}${why ? ` (${why})` : ""}.`,
        rule: rule.label,
        place: rule.place,
        related: exclusion?.place,
      },
    ];
  };
  const { routes } = side;
  if (!routes) {
    return side.claims
      .filter(({ scope }) => describes(other, scope))
      .flatMap((claim) => {
        return describe(
          claim,
          `Links of ${quoted(claim.label)} open`,
          decided(claim, view.notes, () => claimGap(claim, other, shut, known, view)),
        );
      });
  }
  const shared = new Set(other.routes?.rules.map(({ pattern }) => pattern));
  return byOwner(
    routes.rules.filter(({ scope, pattern }) => describes(other, scope) && !(pattern && shared.has(pattern))),
  ).flatMap((rules) => {
    const gapOf = (rule: RouteRule): (RouteGap & { rule: RouteRule }) | undefined => {
      const gap = side.claimScopes.includes(rule.scope)
        ? worstGap(neighbours(side.claims, rule.urls), (claim) => claimedRouteGap(claim, rule, routes, shut, view))
        : findGap(view.within(rule), [wonBy(rule, routes)], shut, !other.routes);
      return gap && { ...gap, rule, route: rule.route };
    };
    const gap = decided(rules[0], view.notes, () => worstGap(rules, gapOf));
    return describe(gap?.rule ?? rules[0], `${quoted(rules[0].label)} opens`, gap);
  });
}

function hasGeneratedTwin({ urls }: Rule, { claims }: Side): boolean {
  return neighbours(claims, urls).some(
    (claim) =>
      isGenerated(claim) && withinLimits(() => search(intersect(urls, claim.urls), claimedBy(claim)), "") !== undefined,
  );
}

function claimedRouteGap(
  claim: Claim,
  rule: RouteRule,
  routes: RouteRules,
  shut: Shut,
  view: View,
): RouteGap | undefined {
  const gap = findGap(intersect(view.within(rule), claim.urls), [claimedBy(claim), wonBy(rule, routes)], shut, true);
  return gap ? { ...gap, route: rule.route } : undefined;
}

function claimGap(
  claim: Claim,
  other: Side,
  shut: Shut,
  known: KnownRoutes | undefined,
  view: View,
): RouteGap | undefined {
  // iOS cannot be told to leave http out, so an app that only wants https is not blamed for it.
  const urls =
    other.platform === "android" && claim.scope === "web"
      ? intersect(view.within(claim), httpsOnly)
      : view.within(claim);
  if (claim.hostOnly) {
    const isShared = (other.routes?.rules ?? other.claims).some(
      (rule) => search(intersect(urls, rule.urls)) !== undefined,
    );
    const url = isShared ? undefined : search(naturalUrls(urls));
    return url === undefined ? undefined : { url, isMinor: false, why: "the whole host; its paths are not known" };
  }
  const gap = findGap(urls, [claimedBy(claim)], shut, true);
  if (!gap) return undefined;
  const isOwn = ({ origin }: RouteRule): boolean =>
    claim.origins.some((start) => `${origin.url}/`.startsWith(start.replace(/([^/])$/, "$1/")));
  if (!known || (known.isBystander && !known.routes.rules.some(isOwn)))
    return isCallbackScheme(claim)
      ? { ...gap, facts: { isCallback: true }, why: "it looks like a sign-in or SDK callback" }
      : gap;
  const gaps = neighbours(known.routes.rules, claim.urls).flatMap(
    (rule) => claimedRouteGap(claim, rule, known.routes, shut, view) ?? [],
  );
  return (
    gaps.find(({ isMinor, route }) => !isMinor && !route?.reason) ??
    gaps.find(({ isMinor }) => !isMinor) ??
    gaps[0] ?? { ...gap, facts: { hasNoRoute: true }, why: "no route accepts them" }
  );
}

/** Reverse-domain schemes and those of well-known SDKs carry an app's own callbacks, not links that people share. */
export function isCallbackScheme({ scope, origins }: Claim): boolean {
  return (
    scope === "custom" &&
    origins.some((origin) =>
      /^([^:]*\.[^:]*|fb\d+\w*|fbconnect|db-\w+|msauth\w*|twitterkit-\w+|wx[\da-f]{16}|tencent\d+):/.test(origin),
    )
  );
}
