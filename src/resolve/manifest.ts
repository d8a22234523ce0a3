import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { limits } from "../diagnostics/limits.ts";
import { quoted, withSeparators } from "../diagnostics/wording.ts";
import { checkShape } from "../load/check-shape.ts";
import { FORMAT_VERSION, manifestSchema } from "../load/schema.ts";
import { type Entry, entriesOf, isRecord, partAt, type Tree } from "../load/tree.ts";
import { byName, type Model, type Route } from "../model/model.ts";
import type { Target } from "../model/targets.ts";
import { draftRoute, type RouteContext, type RouteDraft, resolveRoute } from "./route.ts";
import { resolveSources, withImpliedSources } from "./sources.ts";
import { resolveTargets } from "./targets.ts";
import { TypeTable } from "./types.ts";

export interface Manifest {
  /** Without the routes and types that have errors. */
  readonly model: Model;
  readonly targets: readonly Target[];
}

const topLevelSchema = manifestSchema("unchecked");

/** Gives meaning to a manifest's data. Undefined if it is no manifest at all. */
export function resolveManifest(tree: Tree, diagnostics: Diagnostic[]): Manifest | undefined {
  const version = partAt(tree, "version");
  if (Number(version.value) > FORMAT_VERSION && !version.children) {
    const message = `This file is of version ${quoted(String(version.value))}, and this routegen reads version ${FORMAT_VERSION}.`;
    diagnostics.push(error("unsupported-version", version.place, message, "Upgrade routegen."));
    return undefined;
  }
  const settings = checkShape(topLevelSchema, tree, "the manifest", diagnostics);
  if (!settings || !isRecord(tree.value)) return undefined;
  const section = (key: string): Map<string, Entry> => new Map(entriesOf(partAt(tree, key)));
  const entries = section("routes");
  const surplus = [...entries.values()][limits.routes];
  if (surplus) {
    const message = `There are more than ${withSeparators(limits.routes)} routes.`;
    diagnostics.push(error("limit-exceeded", surplus.keyPlace, message, "Use parameters for what the routes share."));
    return undefined;
  }
  const drafts = [...entries].map(([name, entry]) => draftRoute(name, entry, diagnostics)).sort(byName);
  const declared = resolveSources(section("sources"), diagnostics);
  const declaredSources = withImpliedSources(declared, drafts.flatMap(({ paths }) => paths), tree.place);
  const sources = [...declaredSources.values()].filter((source) => source !== undefined);
  const types = new TypeTable(section("types"), diagnostics);
  const routes = resolveRoutes(drafts, { declaredSources, sources, types, diagnostics });
  if (!routes) return undefined;
  const model = { caseSensitive: settings.caseSensitive ?? true, sources, types: types.all().sort(byName), routes };
  return { model, targets: resolveTargets(partAt(tree, "targets"), diagnostics) };
}

function resolveRoutes(drafts: readonly RouteDraft[], context: RouteContext): Route[] | undefined {
  const routes: Route[] = [];
  let patternCount = 0;
  for (const draft of drafts) {
    const route = resolveRoute(draft, context);
    if (!route) continue;
    routes.push(route);
    patternCount += route.patterns.length;
    if (patternCount > limits.patterns) {
      const message = `With their optional parts written out, there are more than ${withSeparators(limits.patterns)} paths.`;
      context.diagnostics.push(error("limit-exceeded", route.place, message, "Move optional parts into `query`."));
      return undefined;
    }
  }
  return routes;
}
