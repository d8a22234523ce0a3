import { quoted } from "../../base/diagnostics/wording.ts";
import { parseLink } from "../../platforms/link.ts";
import { isPublicHost } from "../../platforms/public-host.ts";
import { type Claim, claims } from "../../platforms/rule.ts";
import { exampleUrl, intersect } from "../../routing/url-sets/url-set.ts";
import { byOwner, decided } from "../difference.ts";
import type { Finding } from "../finding.ts";
import { findGap, naturalUrls, worstGap } from "../search/gap.ts";
import { neighbours } from "../search/neighbours.ts";
import { claimedBy, search, unclaimed, wonBy } from "../search/search.ts";
import type { RouteRules } from "../sides/route-rules.ts";
import type { Side } from "../sides/side.ts";
import { isCallbackScheme } from "./one-sided.ts";
import type { View } from "./view.ts";

/** Routes whose links the system will not hand to the app. */
export function unclaimedRoutes(side: Side, routes: RouteRules, view: View): Finding[] {
  const shut = unclaimed(side.claims);
  return byOwner(
    routes.rules.filter(
      ({ scope, origin }) => side.claimScopes.includes(scope) && (scope !== "web" || isPublicHost(origin.host)),
    ),
  ).flatMap((rules) => {
    const gap = decided(rules[0], view.notes, () =>
      worstGap(rules, (rule) => {
        const found = findGap(view.within(rule), [wonBy(rule, routes)], shut, true);
        return found && { ...found, rule };
      }),
    );
    if (!gap) return [];
    const { label, place } = gap.rule;
    const message = `${side.name} does not hand ${gap.isMinor ? "every spelling of the" : "these"} links of ${quoted(label)} to the app.`;
    return [
      {
        kind: "unclaimed",
        facts: { isOddSpelling: gap.isMinor },
        ...view.answer(gap.url),
        message,
        rule: `${side.platform} ${label}`,
        place,
      },
    ];
  });
}

export function hasRouteUnder(claim: Claim, routes: RouteRules): boolean {
  const near = neighbours(routes.rules, claim.urls);
  // A route's own example usually settles it, and needs no automaton.
  const isClaimed = (url: string | undefined): boolean => url !== undefined && claims(claim, parseLink(url));
  return (
    near.some((rule) => isClaimed(exampleUrl(rule.urls))) ||
    near.some((rule) => search(intersect(rule.urls, claim.urls), claimedBy(claim)) !== undefined)
  );
}

/** Claims with no route under them. */
export function unroutedClaims(side: Side, routes: RouteRules, view: View): Finding[] {
  return side.claims.flatMap((claim) => {
    const url = decided(claim, view.notes, () =>
      hasRouteUnder(claim, routes) ? undefined : search(naturalUrls(view.within(claim)), claimedBy(claim)),
    );
    if (url === undefined) return [];
    const isCallback = isCallbackScheme(claim);
    const message = `${quoted(claim.label)} opens the ${side.name} app, which has no route for any of its links${isCallback ? " (it looks like a sign-in or SDK callback)" : ""}.`;
    return [
      {
        kind: "unrouted",
        facts: { isCallback },
        ...view.answer(url),
        message,
        rule: `${side.platform} ${claim.label}`,
        place: claim.place,
      },
    ];
  });
}
