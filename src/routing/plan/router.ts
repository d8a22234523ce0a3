import { type Model, onPlatform, type Pattern, type Platform, type Source } from "../../manifest/model/model.ts";
import { findMatch, type PlanMatch } from "../../runtime/typescript/match.ts";
import type { MatchPlan } from "../../runtime/typescript/plan.ts";
import { buildPlan } from "./match-plan.ts";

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
  readonly plan: MatchPlan;
  private readonly narrowed = new Map<Platform, Router>();

  constructor(model: Model, order: readonly Pattern[]) {
    this.model = model;
    this.order = order;
    this.plan = buildPlan(model, order);
  }

  onPlatform(platform: Platform | undefined): Router {
    if (!platform || this.model.routes.every(({ platforms }) => platforms.includes(platform))) return this;
    let router = this.narrowed.get(platform);
    if (!router) {
      const order = this.order.filter(({ route }) => route.platforms.includes(platform));
      router = new Router(onPlatform(this.model, platform), order);
      this.narrowed.set(platform, router);
    }
    return router;
  }

  match(url: string): RouterMatch | undefined {
    let rank = -1;
    const match = findMatch(this.plan, url, (_, pattern) => {
      rank = pattern;
      return true;
    });
    if (!match) return undefined;
    const source = this.model.sources.find(({ name }) => name === match.source) as Source;
    return { pattern: this.order[rank] as Pattern, source, params: match.params };
  }
}
