import type { Automaton } from "../../base/automata/automaton.ts";
import type { Counted } from "../../base/automata/counted.ts";
import type { Place } from "../../base/diagnostics/place.ts";

export const platforms = ["ios", "android", "web"] as const;
export type Platform = (typeof platforms)[number];

export const presentations = ["push", "present", "replace", "action"] as const;
export type Presentation = (typeof presentations)[number];

export const builtInTypeNames = ["string", "int", "int64", "float", "bool", "uuid", "url"] as const;
export type BuiltInTypeName = (typeof builtInTypeNames)[number];

/** A checked manifest: all that later stages see, whatever it was read from. */
export interface Model {
  readonly caseSensitive: boolean;
  /** In declared order. */
  readonly sources: readonly Source[];
  /** Types and routes are sorted by name, so that their order in the file cannot matter. */
  readonly types: readonly NamedType[];
  readonly routes: readonly Route[];
  readonly apps: Apps;
}

/** The apps' identities, which only link files need. */
export interface Apps {
  readonly appIDs: readonly string[];
  readonly package: string | undefined;
  readonly activity: string | undefined;
  readonly fingerprints: readonly string[];
}

/** The part of a URL that says whose link it is. */
export interface Origin {
  /** The canonical spelling. */
  readonly url: string;
  /** `/`, `app://`, `app://router` or `https://a.com`, `https://*.a.com`, `app://*`. */
  readonly form: "bare" | "scheme" | "host" | "subdomain" | "anyHost";
  readonly scheme: string;
  /** For subdomains, the ending that they share, from its dot. */
  readonly host: string;
  /** Undefined for the scheme's default. */
  readonly port: number | undefined;
  readonly base: readonly string[];
  readonly inFragment: boolean;
}

export interface Source extends Origin {
  readonly name: string;
  readonly place: Place;
}

interface TypeDeclaration {
  readonly name: string;
  readonly description: string | undefined;
  readonly place: Place;
}

export interface EnumType extends TypeDeclaration {
  readonly kind: "enum";
  readonly values: readonly string[];
}

export interface PatternType extends TypeDeclaration {
  readonly kind: "pattern";
  readonly regex: string;
  readonly automaton: Automaton;
  /** The same texts in a form that is far smaller to ship, for a long range of lengths. */
  readonly counted: Counted | undefined;
}

export type NamedType = EnumType | PatternType;
export type ValueType = NamedType | { readonly kind: BuiltInTypeName; readonly name: BuiltInTypeName };

export const builtInTypes = Object.fromEntries(
  builtInTypeNames.map((name) => [name, { kind: name, name }]),
) as Readonly<Record<BuiltInTypeName, ValueType>>;

/** A named, typed value: a parameter, or part of an action's result. */
export interface Field {
  readonly name: string;
  readonly type: ValueType;
  readonly list: boolean;
  /** Whether it can be absent from a match. One with a default never is. */
  readonly optional: boolean;
  /** As canonical URL text, one entry for each item. */
  readonly fallback: readonly string[] | undefined;
  readonly description: string | undefined;
  readonly place: Place;
}

export interface Parameter extends Field {
  /** `path` stands for anywhere in a pattern, its `?key=:name` part included. */
  readonly location: "path" | "query" | "fragment";
  readonly key: string;
}

export type Segment =
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "one"; readonly parameter?: Parameter; readonly prefix: string; readonly suffix: string }
  /** With a parameter one or more segments, without one zero or more. */
  | { readonly kind: "many"; readonly parameter?: Parameter };

export interface QueryCondition {
  readonly key: string;
  /** A fixed value, or the parameter that takes the value. */
  readonly value: string | Parameter;
}

export interface RoutePath {
  readonly canonical: string;
  readonly written: string;
  readonly place: Place;
}

/** One path with each optional part either written out or left out. */
export interface Pattern {
  readonly route: Route;
  readonly path: RoutePath;
  readonly segments: readonly Segment[];
  readonly query: readonly QueryCondition[];
  readonly sources: readonly Source[];
  /** False if it spells out an optional part that holds no parameter. */
  readonly canonical: boolean;
}

export interface Route {
  readonly name: string;
  readonly place: Place;
  readonly paths: readonly RoutePath[];
  /** Path by path; within a path, those with the earlier optional parts first. */
  readonly patterns: readonly Pattern[];
  /** Path parameters, then query parameters, then the fragment. */
  readonly parameters: readonly Parameter[];
  readonly sources: readonly Source[];
  readonly platforms: readonly Platform[];
  readonly priority: number;
  /** Undefined leaves it to the router, whose own default is `push`. */
  readonly presentation: Presentation | undefined;
  readonly requires: readonly string[];
  readonly returns: readonly Field[] | undefined;
  readonly description: string | undefined;
  /** Empty if the route is deprecated without a word on why. */
  readonly deprecated: string | undefined;
  readonly reason: string | undefined;
  readonly meta: Readonly<Record<string, string>>;
}

export function onPlatform(model: Model, platform: Platform | undefined): Model {
  return platform ? { ...model, routes: model.routes.filter((route) => route.platforms.includes(platform)) } : model;
}

export function isAction({ presentation, returns }: Route): boolean {
  return presentation === "action" || returns !== undefined;
}

/** Every guard that some route requires, sorted. */
export function guardNames({ routes }: Model): string[] {
  return [...new Set(routes.flatMap(({ requires }) => requires))].sort();
}

export function isRequired({ optional, fallback }: Field): boolean {
  return !optional && !fallback;
}

/** `Colour[]?`, as a manifest spells it. */
export function typeSpelling({ type, list, optional }: Field): string {
  return `${type.name}${list ? "[]" : ""}${optional ? "?" : ""}`;
}

/** The sources on which a route's URLs can be built; the first is its default. */
export function buildableSources(route: Route): Source[] {
  return route.sources.filter(
    (source) => source.form !== "subdomain" && route.patterns.some(({ sources }) => sources.includes(source)),
  );
}

/** Orders by UTF-16 code unit, which unlike `localeCompare` is the same on every machine. */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : a.name > b.name ? 1 : 0;
}
