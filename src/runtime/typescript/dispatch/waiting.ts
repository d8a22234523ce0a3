import { findMatch } from "../match.ts";
import type { MatchPlan } from "../plan.ts";
import { decode, decodeQuery } from "../text.ts";
import { bestReading } from "./readings.ts";
import type { PlanVisit } from "./visit.ts";

export { RoutegenWaiting };

// #ship
const MOST_WAITING = 100;

/** The deferred links, each once and in the order of their arrival. When it is full, the oldest goes. */
class RoutegenWaiting {
  isPaused = false;
  /** These count calls, so that a guard's late answer can be told from a current one. */
  resumes = 0;
  clears = 0;
  private readonly plan: MatchPlan;
  private entries: { readonly key: string; readonly visit: PlanVisit }[] = [];

  constructor(plan: MatchPlan) {
    this.plan = plan;
  }

  get visits(): PlanVisit[] {
    return this.entries.map(({ visit }) => visit);
  }

  add(visit: PlanVisit): void {
    const key = this.keyOf(visit.url);
    if (this.entries.some((entry) => entry.key === key && entry.visit.order > visit.order)) return;
    this.entries = [...this.entries.filter((entry) => entry.key !== key), { key, visit: { ...visit, trail: [] } }]
      .sort((a, b) => a.visit.order - b.visit.order)
      .slice(-MOST_WAITING);
  }

  /** False if it no longer waits. */
  take(visit: PlanVisit): boolean {
    const count = this.entries.length;
    this.entries = this.entries.filter((entry) => entry.visit !== visit);
    return this.entries.length < count;
  }

  drop(url: string): void {
    const key = this.entries.length > 0 && this.keyOf(url);
    this.entries = this.entries.filter((entry) => entry.key !== key);
  }

  clear(): void {
    this.clears++;
    this.entries = [];
  }

  /** The same for all spellings of a link. The text counts beside the match, as handlers may read the URL. */
  private keyOf(url: string): string {
    const match = findMatch(this.plan, url);
    if (!match) return url;
    const { segments, query, fragment } = bestReading(this.plan, url);
    const path = segments.map((segment) => decode(segment).toLowerCase());
    const values = Object.entries(match.params).map(String);
    return JSON.stringify([match.name, values, path, query.map(decodeQuery).sort(), decode(fragment.slice(1))]);
  }
}
