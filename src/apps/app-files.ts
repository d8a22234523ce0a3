import type { Place } from "../base/diagnostics/place.ts";
import type { Component } from "../platforms/component.ts";
import type { Scope } from "../platforms/link.ts";
import type { TextRule } from "../platforms/text-rule.ts";

export type Mobile = "ios" | "android";

export interface Note {
  readonly message: string;
  readonly place?: Place | undefined;
  /** A likely mistake in the app, as opposed to a limit of the comparison. */
  readonly isWarning?: boolean;
}

export interface Located {
  readonly text: string;
  readonly place: Place;
}

/** One entry of a list in which the first that fits decides. */
export interface OrderedComponent extends Component {
  readonly label: string;
  readonly place: Place;
  readonly exclude: boolean;
}

export interface Association {
  readonly place: Place;
  readonly apps: readonly { readonly ids: readonly string[]; readonly components: readonly OrderedComponent[] }[];
}

export interface FilterRule {
  readonly label: string;
  readonly place: Place;
  readonly rule: TextRule;
}

/** A `<uri-relative-filter-group>`: all its rules must pass. */
export interface FilterGroup {
  readonly place: Place;
  readonly allow: boolean;
  readonly rules: readonly (FilterRule & { readonly part: "path" | "query" | "fragment" })[];
}

/** An intent filter for links, with its `<data>` pooled. */
export interface Filter {
  readonly place: Place;
  readonly autoVerify: boolean;
  readonly schemes: readonly Located[];
  /** With `:port` where one is given. */
  readonly hosts: readonly Located[];
  /** Undefined if it has none, and so takes any path. */
  readonly paths: readonly FilterRule[] | undefined;
  readonly specificParts: readonly FilterRule[] | undefined;
  readonly groups: readonly FilterGroup[];
}

export interface AssetLinks {
  readonly place: Place;
  readonly statements: readonly {
    readonly package: string;
    readonly fingerprints: readonly string[];
    readonly dynamic: readonly OrderedComponent[] | undefined;
  }[];
}

/** A route of another routing library. */
export interface FoundRoute {
  readonly library: string;
  readonly written: string;
  readonly place: Place;
  /** In routegen's spelling, without scheme and host. Undefined if no pattern expresses it. */
  readonly path: string | undefined;
  /** As sources are written. Empty if the library does not say. */
  readonly origins: readonly string[];
  /** An unanchored regex for the path, where that is what the library runs. */
  readonly regex?: string;
  readonly name?: string | undefined;
  /** Types as a manifest spells them, by parameter name. */
  readonly params?: Readonly<Record<string, string | object>>;
  readonly query?: Readonly<Record<string, string | object>>;
  /** Where the library goes by order: the higher rank wins, and then the earlier route. */
  readonly rank?: number | undefined;
  readonly ignoresCase?: boolean;
  /** How `path` differs from what the library does. */
  readonly remark?: string | undefined;
}

/** Where a rule would apply that was left out because a variable has no value. */
export interface Unresolved {
  readonly scope: Scope;
  /** Its hosts, or its custom schemes. Undefined if those are what is not known. */
  readonly on: readonly string[] | undefined;
}

/** All that one app's files say. A list is undefined until a file of its kind has been read. */
export interface AppFiles {
  /** The paths of routegen's own manifests and route maps. */
  readonly manifests: string[];
  routes?: FoundRoute[];
  readonly associations: Association[];
  domains?: Located[];
  schemes?: Located[];
  bundleId?: string;
  filters?: Filter[];
  package?: string | undefined;
  activity?: string | undefined;
  readonly assetLinks: AssetLinks[];
  readonly unresolved: Unresolved[];
  readonly notes: Note[];
}

export function emptyAppFiles(): AppFiles {
  return { manifests: [], associations: [], assetLinks: [], unresolved: [], notes: [] };
}
