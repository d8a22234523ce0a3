import type { Router } from "../plan/router.ts";

export interface MatchSummary {
  readonly total: number;
  readonly matched: number;
  /** Most hits first. */
  readonly hits: readonly { readonly name: string; readonly count: number }[];
  readonly neverHit: readonly string[];
  /** URLs without their query, with numbers and IDs as `*`. */
  readonly misses: readonly { readonly shape: string; readonly count: number; readonly example: string }[];
  /** False if there were too many kinds of miss to count them all; the counts are then lower bounds. */
  readonly exact: boolean;
}

const MOST_SHAPES = 5_000;
const SHAPES_SHOWN = 20;
const LONGEST_KEPT = 300;

/** Counts hits and misses in constant memory. */
export class Tally {
  private total = 0;
  private exact = true;
  private readonly hits: Map<string, number>;
  private readonly misses = new Map<string, { count: number; weight: number; example: string }>();

  constructor({ model }: Router) {
    this.hits = new Map(model.routes.map(({ name }) => [name, 0]));
  }

  add(url: string, route: string | undefined): void {
    this.total++;
    if (route !== undefined) this.hits.set(route, (this.hits.get(route) ?? 0) + 1);
    else this.addMiss(url.slice(0, LONGEST_KEPT));
  }

  /** The Misra-Gries summary: when the table is full, every weight drops by one, so common shapes stay. */
  private addMiss(url: string): void {
    const shape = url.replace(/\?.*/s, "").replace(/(?<=\/)(\d+|(?=[a-f-]*\d)[\da-f-]{16,})(?=[/#]|$)/gi, "*");
    const known = this.misses.get(shape);
    if (known) {
      known.count++;
      known.weight++;
    } else if (this.misses.size < MOST_SHAPES) {
      // A slice would keep the whole chunk of input alive.
      this.misses.set(copyOf(shape), { count: 1, weight: 1, example: copyOf(url) });
    } else {
      this.exact = false;
      for (const [key, entry] of this.misses) if (--entry.weight === 0) this.misses.delete(key);
    }
  }

  summary(): MatchSummary {
    const counts = [...this.hits].map(([name, count]) => ({ name, count }));
    const misses = [...this.misses].map(([shape, { count, example }]) => ({ shape, count, example }));
    return {
      total: this.total,
      matched: counts.reduce((sum, { count }) => sum + count, 0),
      hits: counts.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count),
      neverHit: counts.filter(({ count }) => count === 0).map(({ name }) => name),
      misses: misses.sort((a, b) => b.count - a.count).slice(0, SHAPES_SHOWN),
      exact: this.exact,
    };
  }
}

function copyOf(text: string): string {
  return Buffer.from(text).toString();
}
