import type { PlanMatch } from "../match.ts";
import type { RouteOpenOptions } from "./types.ts";

export { hop, hopElsewhere, hopToOwnUrl, MOST_HOPS, type PlanVisit };

// #ship
/** One link on its way to a handler. */
interface PlanVisit {
  readonly url: string;
  readonly options: RouteOpenOptions<unknown>;
  /** The link as it arrived, and its place among all that did. */
  readonly arrived: string;
  readonly order: number;
  /** The link that this URL was taken out of. The URL reaches only what that link's source may reach. */
  readonly takenFrom?: string | undefined;
  /** The URLs that led here. */
  readonly trail: readonly string[];
  /** The redirects with `once` that have been applied. */
  readonly spent: readonly string[];
  /** The typed route that the URL was built from. */
  readonly typed?: PlanMatch | undefined;
  /** For a link of a chain, the links after it. */
  readonly following?: readonly PlanVisit[] | undefined;
  /** A caller that waits for a result cannot be put off. */
  readonly isCall: boolean;
}

const MOST_HOPS = 16;

function hop(visit: PlanVisit, url: string): PlanVisit {
  return { ...visit, url, trail: [...visit.trail, visit.url], typed: undefined };
}

/** A guard or middleware chose this URL, so it may lead anywhere. */
function hopToOwnUrl(visit: PlanVisit, url: string): PlanVisit {
  return { ...hop(visit, url), takenFrom: undefined };
}

/** Another destination, such as the log-in screen. The payload is not for it, and no chain goes on above it. */
function hopElsewhere(visit: PlanVisit, url: string): PlanVisit {
  return {
    ...hopToOwnUrl(visit, url),
    options: { ...visit.options, payload: undefined },
    following: undefined,
    spent: [],
  };
}
