import { findAllMatches, type PlanMatch } from "../match.ts";
import type { MatchPlan } from "../plan.ts";
import { emptyLink, scanLink, trimUrl } from "../scan.ts";

export { reachableMatches };

// #ship
/** The routes that accept a URL. If it was taken out of a link, only those that are on that link's source. */
function reachableMatches(plan: MatchPlan, url: string, takenFrom: string | undefined): PlanMatch[] {
  const matches = findAllMatches(plan, url);
  if (takenFrom === undefined) return matches;
  const link = trimUrl(takenFrom) ?? "";
  const own = plan.sources.flatMap((source, i) => (scanLink(link, source, plan.caseSensitive, emptyLink()) ? i : []));
  return matches.filter(({ name }) =>
    plan.patterns.some(
      ({ route, sources }) => plan.routes[route]?.name === name && own.some((i) => sources?.includes(i) ?? true),
    ),
  );
}
