import { FORMAT_VERSION } from "../../manifest/load/schema.ts";
import type { Apps, Field, Model, Parameter, Platform, Presentation, Route } from "../../manifest/model/model.ts";
import { readValue } from "../../manifest/model/values.ts";

type Scalar = string | number | boolean;

export interface RouteMapField {
  name: string;
  type: string;
  optional: boolean;
  list: boolean;
  /** For query parameters. */
  key?: string;
  default?: Scalar | Scalar[];
  description?: string;
}

export interface RouteMapRoute {
  name: string;
  paths: string[];
  description?: string;
  params: RouteMapField[];
  query: RouteMapField[];
  fragment?: string;
  sources: string[];
  platforms: Platform[];
  reason?: string;
  priority: number;
  deprecated?: string | true;
  presentation?: Presentation;
  requires: string[];
  returns?: RouteMapField[];
  meta: Record<string, string>;
}

/** The content of routes.json and routes.plist. */
export interface RouteMap {
  version: number;
  caseSensitive: boolean;
  sources: Record<string, string>;
  types: Record<string, { enum?: string[]; pattern?: string; description?: string }>;
  apps?: { ios?: { appIDs: string[] }; android?: { package?: string; activity?: string; fingerprints: string[] } };
  routes: RouteMapRoute[];
}

/** Absent values are undefined here, and both writers leave them out. */
export function routeMap({ caseSensitive, sources, types, apps, routes }: Model): RouteMap {
  return {
    version: FORMAT_VERSION,
    caseSensitive,
    sources: Object.fromEntries(sources.map(({ name, url }) => [name, url])),
    types: Object.fromEntries(
      types.map((type) => [
        type.name,
        {
          ...(type.kind === "enum" ? { enum: [...type.values] } : { pattern: type.regex }),
          description: type.description,
        },
      ]),
    ),
    apps: appsEntry(apps),
    routes: routes.map(routeEntry),
  };
}

function appsEntry({ appIDs, package: id, activity, fingerprints }: Apps): RouteMap["apps"] {
  const ios = appIDs.length > 0 ? { appIDs: [...appIDs] } : undefined;
  const android =
    id || activity || fingerprints.length > 0 ? { package: id, activity, fingerprints: [...fingerprints] } : undefined;
  return ios || android ? { ios, android } : undefined;
}

function routeEntry(route: Route): RouteMapRoute {
  const at = (place: Parameter["location"]): Parameter[] =>
    route.parameters.filter(({ location }) => location === place);
  return {
    name: route.name,
    paths: route.paths.map(({ canonical }) => canonical),
    description: route.description,
    params: at("path").map((field) => fieldEntry(field)),
    query: at("query").map((field) => fieldEntry(field, field.key)),
    fragment: at("fragment")[0]?.name,
    sources: route.sources.map(({ name }) => name),
    platforms: [...route.platforms],
    reason: route.reason,
    priority: route.priority,
    deprecated: route.deprecated === "" ? true : route.deprecated,
    presentation: route.presentation,
    requires: [...route.requires],
    returns: route.returns?.map((field) => fieldEntry(field)),
    meta: route.meta,
  };
}

function fieldEntry({ name, type, optional, list, fallback, description }: Field, key?: string): RouteMapField {
  // JSON readers would round an int64.
  const values = fallback?.map((text) => (type.kind === "int64" ? text : (readValue(type, text) as Scalar)));
  return { name, type: type.name, optional, list, key, default: list ? values : values?.[0], description };
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
