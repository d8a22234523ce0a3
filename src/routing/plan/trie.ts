import type { PlanPattern, PlanProbe } from "../../runtime/typescript/plan.ts";
import { FIRST_PROBE } from "../../runtime/typescript/probes.ts";
import { hashStep } from "../../runtime/typescript/text.ts";
import { probedKeys, type Units } from "./probed-keys.ts";

export interface Trie {
  /** What `collectCandidates` walks, which also describes its layout. Element 0 is the root's reference. */
  readonly trie: number[];
  readonly probes: PlanProbe[];
}

interface Entry {
  readonly pattern: number;
  /** By position: the number of segments, then each literal segment's hash. Undefined where anything fits. */
  readonly keys: readonly (number | undefined)[];
}

/** Trying a second pattern costs the matcher about as much as another node would. */
const FEW_PATTERNS = 2;
/** A probe costs more than a node, and brings its own code. */
const FEW_TO_PROBE = 4;
const SIZES_TRIED = 8;

export const utf16Units: Units = (text) => Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));

/**
 * The trie of the patterns from number `from` on. It holds no text: literals that share a bucket only add a
 * candidate, which the matcher then refuses.
 */
export function buildTrie(patterns: readonly PlanPattern[], units: Units, { from = 0, mayProbe = true } = {}): Trie {
  const trie = [0];
  const probes: string[] = [];

  const addNode = (position: number, next: number, buckets: readonly number[]): number => {
    const offset = trie.length;
    trie.push(position, buckets.length, next);
    for (const bucket of buckets) trie.push(bucket);
    return 2 * offset;
  };

  const branch = (entries: readonly Entry[], position: number, keys: readonly (number | undefined)[]): number => {
    const size = bestSize([...new Set(keys.filter((key) => key !== undefined))]);
    const buckets = Array.from({ length: size }, (): Entry[] => []);
    const rest: Entry[] = [];
    for (const [i, key] of keys.entries())
      (key === undefined ? rest : (buckets[key % size] as Entry[])).push(entries[i] as Entry);
    return addNode(position, add(rest), buckets.map(add));
  };

  const add = (entries: readonly Entry[]): number => {
    const positions =
      entries.length > FEW_PATTERNS ? entries.reduce((most, { keys }) => Math.max(most, keys.length), 0) : 0;
    const plain = bestColumn(Array.from({ length: positions }, (_, at) => [at, entries.map(({ keys }) => keys[at])]));
    if (plain) return branch(entries, ...plain);
    const own =
      mayProbe && entries.length > FEW_TO_PROBE ? entries.map(({ pattern }) => patterns[pattern] as PlanPattern) : [];
    const [probe, keys] = bestColumn(probedKeys(own, units)) ?? [];
    if (probe && keys) {
      if (!probes.includes(probe)) probes.push(probe);
      return branch(entries, FIRST_PROBE + probes.indexOf(probe), keys);
    }
    // A chain of nodes with one bucket each, which every URL passes through, best pattern first.
    return entries.reduceRight(
      (next, { pattern }) => (next ? addNode(0, next, [2 * pattern + 1]) : 2 * pattern + 1),
      0,
    );
  };

  const entries = patterns.slice(from).map(({ segments }, i): Entry => {
    const wildcard = segments.findIndex((part) => typeof part === "object" && part.many);
    const head = wildcard < 0 ? segments : segments.slice(0, wildcard);
    const hashes = head.map((part) => (typeof part === "string" ? units(part).reduce(hashStep, 0) : undefined));
    return { pattern: from + i, keys: [wildcard < 0 ? segments.length : undefined, ...hashes] };
  });
  trie[0] = add(entries);
  return { trie, probes: probes.map((probe) => JSON.parse(probe)) };
}

type Column<Name> = readonly [name: Name, keys: readonly (number | undefined)[]];

/** The column that tells the most pairs of patterns apart, if any does. */
function bestColumn<Name>(columns: Iterable<Column<Name>>): Column<Name> | undefined {
  let best: Column<Name> | undefined;
  let mostApart = 0;
  for (const column of columns) {
    const counts = new Map<number, number>();
    let keyed = 0;
    let apart = 0;
    for (const key of column[1]) {
      if (key === undefined) continue;
      const alike = counts.get(key) ?? 0;
      apart += keyed++ - alike;
      counts.set(key, alike + 1);
    }
    if (apart > mostApart) [best, mostApart] = [column, apart];
  }
  return best;
}

/** A small number of buckets in which few of the distinct `keys` meet, and never all of them. */
function bestSize(keys: readonly number[]): number {
  let best = 0;
  let mostFilled = 1;
  for (let size = keys.length; mostFilled < keys.length && (size < keys.length + SIZES_TRIED || best === 0); size++) {
    const filled = new Set(keys.map((key) => key % size)).size;
    if (filled > mostFilled) [best, mostFilled] = [size, filled];
  }
  return best;
}
