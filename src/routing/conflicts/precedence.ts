import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import { LimitExceeded, limits } from "../../base/diagnostics/limits.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import type { Model, Pattern, Source } from "../../manifest/model/model.ts";
import { type Keyed, visitCandidatePairs } from "../url-sets/candidate-pairs.ts";
import { patternKeys } from "../url-sets/pattern-keys.ts";
import { type Relation, relate } from "./relate.ts";
import { addFirstSegmentKeys } from "./type-keys.ts";

/** Two patterns of different routes that share a URL, with nothing to say which wins. */
export interface Conflict extends Relation {
  readonly first: Pattern;
  readonly second: Pattern;
}

export interface Precedence {
  /** Every pattern, best first. */
  readonly order: readonly Pattern[];
  /** One for each pair of paths. */
  readonly conflicts: readonly Conflict[];
  /** The patterns that a better one may take URLs from, on a source that they share. */
  readonly contested: ReadonlySet<Pattern>;
  /** False if the search for conflicts stopped at its limit. */
  readonly complete: boolean;
}

interface Node {
  readonly pattern: Pattern;
  readonly index: number;
  /** The patterns that must come later, because this one is narrower. */
  readonly wider: Node[];
  /** Later patterns of the same route that overlap this one and are not narrower. */
  readonly later: Node[];
  narrowerLeft: number;
  earlierLeft: number;
}

export function settlePrecedence(model: Model, diagnostics: Diagnostic[]): Precedence {
  const nodes = model.routes
    .flatMap(({ patterns }) => patterns)
    .map((pattern, index): Node => ({ pattern, index, wider: [], later: [], narrowerLeft: 0, earlierLeft: 0 }));
  const keyed = nodes.map(withKeys);
  addFirstSegmentKeys(keyed);
  const contested = outranked(keyed);
  for (const { keys, pattern } of keyed) keys.set("priority", String(pattern.route.priority));
  const conflicts: [Node, Node, Relation][] = [];
  const complete = visitCandidatePairs(keyed, keyed, (a, b) => {
    const relation = a.index < b.index ? relateWithinLimit(a.pattern, b.pattern, model, diagnostics) : undefined;
    if (!relation) return true;
    if (relation.verdict === "first" || relation.verdict === "second") {
      const [narrow, wide] = relation.verdict === "first" ? [a, b] : [b, a];
      narrow.wider.push(wide);
      wide.narrowerLeft++;
      contested.add(wide.pattern);
    } else if (a.pattern.route === b.pattern.route) {
      a.later.push(b);
      b.earlierLeft++;
      contested.add(b.pattern);
    } else conflicts.push([a, b, relation]);
    return conflicts.length < limits.conflicts;
  });
  conflicts.sort(([a, b], [c, d]) => a.index - c.index || b.index - d.index);
  const byPaths: Conflict[] = [];
  for (const [{ pattern: first }, { pattern: second }, relation] of conflicts) {
    const isKnown = byPaths.some((known) => known.first.path === first.path && known.second.path === second.path);
    if (!isKnown) byPaths.push({ ...relation, first, second });
  }
  const order = narrowestFirst(nodes).sort((a, b) => b.route.priority - a.route.priority);
  return { order, conflicts: byPaths, contested, complete };
}

interface KeyedNode extends Keyed<Node> {
  readonly keys: Map<string, string>;
  readonly pattern: Pattern;
}

function withKeys(node: Node): KeyedNode {
  const { segments, query, sources } = node.pattern;
  const keys = patternKeys(segments, query);
  if (sources.length === 1) keys.set("source", (sources[0] as Source).name);
  return { item: node, keys, pattern: node.pattern };
}

/** The patterns that may share a URL with one of a higher priority. */
function outranked(keyed: readonly KeyedNode[]): Set<Pattern> {
  const lowest = keyed.reduce(
    (least, { pattern }) => Math.min(least, pattern.route.priority),
    Number.POSITIVE_INFINITY,
  );
  const found = new Set<Pattern>();
  visitCandidatePairs(
    keyed.filter(({ pattern }) => pattern.route.priority > lowest),
    keyed,
    (a, b) => {
      if (a.pattern.route.priority > b.pattern.route.priority) found.add(b.pattern);
      return true;
    },
  );
  return found;
}

function relateWithinLimit(a: Pattern, b: Pattern, model: Model, diagnostics: Diagnostic[]): Relation | undefined {
  try {
    return relate(a, b, model);
  } catch (cause) {
    if (!(cause instanceof LimitExceeded)) throw cause;
    const message = `The types of ${quoted(a.route.name)} and ${quoted(b.route.name)} are too intricate to compare.`;
    const related = { place: b.path.place, label: quoted(b.route.name) };
    diagnostics.push(
      error("limit-exceeded", a.path.place, message, "Simplify their patterns, or give one a `priority`.", { related }),
    );
    return undefined;
  }
}

/** A topological order. Where "narrower" and "earlier" pull in a circle, "earlier" gives way. */
function narrowestFirst(nodes: readonly Node[]): Pattern[] {
  const isFree = (node: Node): boolean => node.narrowerLeft === 0 && node.earlierLeft === 0;
  const queue = nodes.filter(isFree);
  const queued = new Set(queue);
  for (let at = 0; at < nodes.length; at++) {
    if (at === queue.length) {
      const waiting = nodes.filter((node) => !queued.has(node));
      queue.push(waiting.find(({ narrowerLeft }) => narrowerLeft === 0) ?? (waiting[0] as Node));
    }
    const node = queue[at] as Node;
    queued.add(node);
    for (const other of node.wider) other.narrowerLeft--;
    for (const other of node.later) other.earlierLeft--;
    for (const other of [...node.wider, ...node.later].sort((a, b) => a.index - b.index)) {
      if (!isFree(other) || queued.has(other)) continue;
      queue.push(other);
      queued.add(other);
    }
  }
  return queue.map(({ pattern }) => pattern);
}
