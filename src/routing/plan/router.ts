import {
  type Model,
  onPlatform,
  type Pattern,
  type Platform,
  type Route,
  type Source,
} from "../../manifest/model/model.ts";
import { exclusionsOf, findMatch, type PlanMatch, staysInBrowser, walk } from "../../runtime/typescript/match.ts";
import type { MatchPlan } from "../../runtime/typescript/plan.ts";
import { patternUrls } from "../url-sets/pattern-urls.ts";
import { contains, outside, type Point, type UrlSet } from "../url-sets/url-set.ts";
import { exclusionPatterns, exclusionUrls, type Standing, settleExclusions } from "./exclusions.ts";
import { buildPlan, sourcesInMatchOrder } from "./match-plan.ts";

export interface RouterMatch {
  readonly pattern: Pattern;
  readonly source: Source;
  readonly params: PlanMatch["params"];
}

/** A model with its precedence settled. It matches with the very runtime that the TypeScript target ships. */
export class Router {
  readonly model: Model;
  /** The model's patterns, best first. */
  readonly order: readonly Pattern[];
  readonly standings: ReadonlyMap<Pattern, Standing>;
  readonly plan: MatchPlan;
  private readonly sources: readonly Source[];
  private readonly narrowed = new Map<Platform, Router>();

  constructor(model: Model, order: readonly Pattern[], standings: Router["standings"] = settleExclusions(model)) {
    this.model = model;
    this.order = order;
    this.standings = standings;
    this.sources = sourcesInMatchOrder(model);
    this.plan = buildPlan(model, order, standings);
  }

  onPlatform(platform: Platform | undefined): Router {
    const dropsExclusions = platform === "web" && this.model.exclusions.length > 0;
    if (!platform || (!dropsExclusions && this.model.routes.every(({ platforms }) => platforms.includes(platform))))
      return this;
    let router = this.narrowed.get(platform);
    if (!router) {
      const order = this.order.filter(({ route }) => route.platforms.includes(platform));
      router = new Router(onPlatform(this.model, platform), order, dropsExclusions ? new Map() : this.standings);
      this.narrowed.set(platform, router);
    }
    return router;
  }

  match(url: string): RouterMatch | undefined {
    let found: RouterMatch | undefined;
    findMatch(this.plan, url, ({ params }, pattern, source) => {
      found = { pattern: this.order[pattern] as Pattern, source: this.sources[source] as Source, params };
      return true;
    });
    return found;
  }

  /** The exclusions that keep a link in the browser; none if a route opens it. */
  exclusionsOf(url: string): Pattern[] {
    const all = staysInBrowser(this.plan, url) ? exclusionPatterns(this.model) : [];
    return exclusionsOf(this.plan, url).flatMap((index) => all[index] ?? []);
  }

  /** The route that would take the link, were it not internal or of another environment. */
  closedRouteOf(url: string): Route | undefined {
    const { closed } = this.plan;
    const match = closed && walk({ ...this.plan, trie: closed.trie }, url);
    return this.model.routes.find(({ name }) => name === match?.name);
  }

  /** For each exclusion that takes links from the pattern, its links. */
  excludedFrom(pattern: Pattern): UrlSet[] {
    return this.standings.get(pattern)?.applying.map((exclusion) => exclusionUrls(exclusion, this.model)) ?? [];
  }

  /** For `findUrl` in a pattern's links: those around a URL that do not open its route. Undefined if the URL does. */
  objection(pattern: Pattern, url: string, point: Point): UrlSet | undefined {
    const match = this.match(url);
    if (match?.pattern.route === pattern.route) return undefined;
    const excluded = this.excludedFrom(pattern).find((urls) => urls.some((box) => contains(box, point)));
    if (excluded || !match) return excluded ?? [];
    return outside(patternUrls(match.pattern, match.source, this.model), this.excludedFrom(match.pattern), point);
  }
}
