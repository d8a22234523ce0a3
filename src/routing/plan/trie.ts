import type { PlanPattern } from "../../runtime/typescript/plan.ts";

interface Entry {
  readonly pattern: number;
  /** By position: the number of segments, then each literal segment's hash. Undefined where anything fits. */
  readonly keys: readonly (number | undefined)[];
}

/** Trying a second pattern costs the matcher about as much as another node would. */
const FEW_PATTERNS = 2;
const SIZES_TRIED = 8;

/**
 * The trie that `collectCandidates` walks, which also describes its layout; element 0 is the root's reference.
 * It holds no text. Literals that share a bucket only add a candidate, which the matcher then refuses.
 */
export function buildTrie(patterns: readonly PlanPattern[], hash: (literal: string) => number): number[] {
  const trie = [0];
  const entries = patterns.map(({ segments }, pattern): Entry => {
    const wildcard = segments.findIndex((part) => typeof part === "object" && part.many);
    const head = wildcard < 0 ? segments : segments.slice(0, wildcard);
    const hashes = head.map((part) => (typeof part === "string" ? hash(part) : undefined));
    return { pattern, keys: [wildcard < 0 ? segments.length : undefined, ...hashes] };
  });
  trie[0] = add(entries, trie);
  return trie;
}

function add(entries: readonly Entry[], trie: number[]): number {
  const position = entries.length > FEW_PATTERNS ? bestPosition(entries) : undefined;
  if (position === undefined) {
    // A chain of nodes with one bucket each, which every URL passes through, best pattern first.
    return entries.reduceRight(
      (next, { pattern }) => (next ? addNode(0, next, [2 * pattern + 1], trie) : 2 * pattern + 1),
      0,
    );
  }
  const size = bestSize([...new Set(entries.flatMap(({ keys }) => keys[position] ?? []))]);
  const buckets = Array.from({ length: size }, (): Entry[] => []);
  const rest: Entry[] = [];
  for (const entry of entries) {
    const key = entry.keys[position];
    (key === undefined ? rest : (buckets[key % size] as Entry[])).push(entry);
  }
  return addNode(
    position,
    add(rest, trie),
    buckets.map((bucket) => add(bucket, trie)),
    trie,
  );
}

function addNode(position: number, next: number, buckets: readonly number[], trie: number[]): number {
  const offset = trie.length;
  trie.push(position, buckets.length, next);
  for (const bucket of buckets) trie.push(bucket);
  return 2 * offset;
}

/** The position that tells the most pairs of patterns apart, if any does. */
function bestPosition(entries: readonly Entry[]): number | undefined {
  const positions = entries.reduce((most, { keys }) => Math.max(most, keys.length), 0);
  let best: number | undefined;
  let mostApart = 0;
  for (let position = 0; position < positions; position++) {
    const counts = new Map<number, number>();
    let keyed = 0;
    let apart = 0;
    for (const { keys } of entries) {
      const key = keys[position];
      if (key === undefined) continue;
      const alike = counts.get(key) ?? 0;
      apart += keyed++ - alike;
      counts.set(key, alike + 1);
    }
    if (apart > mostApart) [best, mostApart] = [position, apart];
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
