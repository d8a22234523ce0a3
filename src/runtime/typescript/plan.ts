export {
  capture,
  field,
  type MatchPlan,
  type PlanCapture,
  type PlanEntry,
  type PlanField,
  type PlanPattern,
  type PlanProbe,
  type PlanSource,
  type PlanType,
  pattern,
  type RoutegenSplit,
  route,
};

// #ship
/** Everything the matcher and the builder need. Precedence is already settled in it. */
interface MatchPlan {
  readonly caseSensitive: boolean;
  /** Most specific first. */
  readonly sources: readonly PlanSource[];
  readonly routes: readonly PlanEntry[];
  /** Best first: of two patterns that accept a URL, the earlier wins. */
  readonly patterns: readonly PlanPattern[];
  /** A flattened hash trie that narrows a URL down to a few patterns; see `collectCandidates`. */
  readonly trie: readonly number[];
  // #if probes
  /** What the trie's positions from `FIRST_PROBE` on stand for. */
  readonly probes?: readonly PlanProbe[];
  // #endif
  // #if closed
  /** The patterns from this number on are of routes that no link opens, and have a trie of their own. */
  readonly closed?: { readonly from: number; readonly trie: readonly number[] };
  // #endif
  // #if sourceValues
  /** For each route, the sources that its URLs can be built on, in the order to try. */
  readonly builtOn?: readonly (readonly number[])[];
  // #endif
  // #if exclude
  readonly exclusions?: {
    readonly plan: MatchPlan;
    /** By pattern, the exclusions that it is narrower than. */
    readonly despite: Readonly<Record<number, readonly number[]>>;
    /** The patterns of routes that are only for the web. */
    readonly web: readonly number[];
  };
  // #endif
}

// #if probes
/**
 * A query key, or a segment counted from 1 and how many of its characters count, 0 for all. Negative numbers count
 * from the end.
 */
type PlanProbe = string | readonly [position: number, length: number];

// #endif
interface PlanSource {
  readonly name: string;
  readonly form: "bare" | "scheme" | "host" | "subdomain" | "anyHost";
  /** In lower case, with its colon. */
  readonly scheme: string;
  /** In lower case. For subdomains, the ending that they share, from its dot. */
  readonly host: string;
  /** Both are -1 where the scheme has no default port and the source names none. */
  readonly port: number;
  readonly defaultPort: number;
  readonly base: readonly string[];
  /** Whether the route is read from the fragment. */
  readonly fragment: "no" | "optional" | "required";
  /** How built URLs start; empty if none can be built. */
  readonly prefix: string;
  // #if sourceValues
  /** Where it has parameters. Their places in `base` are then empty, and so is `prefix`. */
  readonly values?: {
    /** A host of one label is a whole host. None if the host has no parameter. */
    readonly labels: readonly (string | PlanField)[];
    readonly base: readonly (string | PlanField)[];
    /** How built URLs start, with `{name}` for each parameter. */
    readonly template: string;
  };
  // #endif
}

/**
 * A built-in type, an enum's values, or a pattern's automaton. An automaton is the least and greatest length of a
 * text, 0 for none, and a run of states, each `accepts, edgeCount`, then `low, high, offsetOfNextState` for every edge.
 */
type PlanType =
  | "string"
  | "int"
  | "int64"
  | "float"
  | "bool"
  | "uuid"
  | "url"
  // #if date
  | "date"
  // #endif
  | { readonly values: readonly string[] }
  | { readonly automaton: readonly number[] };

interface PlanField {
  readonly name: string;
  readonly type: PlanType;
  readonly place: "path" | "query" | "fragment" | "fragmentQuery" | "source";
  readonly key: string;
  readonly list: boolean;
  /** Whether a field outside the path must be present and valid. */
  readonly required: boolean;
  /** The default as URL text, one entry for each item. */
  readonly fallback: readonly string[] | undefined;
}

interface PlanEntry {
  readonly name: string;
  readonly fields: readonly PlanField[];
  /** The patterns that URLs are built on, in the order to try. Undefined stands for the route's only pattern. */
  readonly builds: readonly number[] | undefined;
  /** The source that URLs are built on by default, or -1. */
  readonly source: number;
}

/** A parameter or a wildcard. `field` is -1 when the text is not captured. */
interface PlanCapture {
  readonly field: number;
  readonly many: boolean;
  readonly prefix: string;
  readonly suffix: string;
  // #if split
  readonly split?: RoutegenSplit;
  // #endif
}

// #if split
/** The parameters that share a segment. */
interface RoutegenSplit {
  /** Each with the text before it, and its length if that is fixed. */
  readonly pieces: readonly (readonly [field: number, before: string, length: number])[];
  /** How many are read from the left. Those without a fixed length are integers. */
  readonly leading: number;
  readonly ignoreCase: boolean;
}

// #endif
interface PlanPattern {
  readonly route: number;
  readonly segments: readonly (string | PlanCapture)[];
  /** Query keys that must be present, each with its fixed value or the field that it fills. */
  readonly query: readonly (readonly [key: string, value: string | number])[] | undefined;
  /** Undefined stands for every source. */
  readonly sources: readonly number[] | undefined;
}

// These keep the plan short, and give all objects of a kind one shape, which engines read fastest.

// #if field
function field(name: string, type: PlanType, options: Partial<PlanField> = {}): PlanField {
  const { place = "path", key = name, list = false, required = false, fallback } = options;
  return { name, type, place, key, list, required, fallback };
}

// #endif
// #if route
function route(name: string, fields: readonly PlanField[], source: number, builds?: readonly number[]): PlanEntry {
  return { name, fields, builds, source };
}

// #endif
// #if capture
function capture(field: number, many = false, prefix = "", suffix = ""): PlanCapture {
  return { field, many, prefix, suffix };
}

// #endif
// #if pattern
function pattern(
  route: number,
  segments: PlanPattern["segments"],
  sources?: PlanPattern["sources"],
  query?: PlanPattern["query"],
): PlanPattern {
  return { route, segments, query, sources };
}
// #endif
