import { type Diagnostic, error, hasErrors, warning } from "../../base/diagnostics/diagnostic.ts";
import { limits } from "../../base/diagnostics/limits.ts";
import { quoted, withSeparators } from "../../base/diagnostics/wording.ts";
import { type Entry, partAt, type Tree } from "../../base/files/tree.ts";
import { checkShape } from "../load/check-shape.ts";
import { FORMAT_VERSION, manifestSchema } from "../load/schema.ts";
import { byName, type Model, type Route } from "../model/model.ts";
import type { Target } from "../model/targets.ts";
import { resolveApps } from "./apps.ts";
import { environmentSpecs, sourcesIn } from "./environments.ts";
import { resolveExclusions } from "./exclusions.ts";
import { mergedSection, mergedSetting } from "./merge.ts";
import { draftRoute, type RouteContext, type RouteDraft, resolveRoute } from "./route.ts";
import { allSources, resolveSources, withImpliedSources } from "./sources.ts";
import { resolveTargets } from "./targets.ts";
import { TypeTable } from "./types.ts";

export interface Manifest {
  /** Without the routes and types that have errors. */
  readonly model: Model;
  /** The model in each environment. None if the top level has errors. */
  readonly environments: ReadonlyMap<string, Model>;
  readonly targets: readonly Target[];
  /** Set if it has no routes, and does not say so on purpose. */
  readonly emptiness: Diagnostic | undefined;
}

const topLevelSchema = manifestSchema("unchecked");

/** Gives meaning to the data of a manifest's files, the top one first. Undefined if it is no manifest at all. */
export function resolveManifest(trees: readonly Tree[], diagnostics: Diagnostic[]): Manifest | undefined {
  const settings = trees.map((file, i) => checkFile(file, i === 0, diagnostics));
  if (settings.includes(undefined)) return undefined;
  const tree = trees[0] as Tree;
  const section = (key: string): Map<string, Entry> => mergedSection(trees, key, diagnostics);
  const entries = section("routes");
  const surplus = [...entries.values()][limits.routes];
  if (surplus) {
    const message = `There are more than ${withSeparators(limits.routes)} routes.`;
    diagnostics.push(error("limit-exceeded", surplus.keyPlace, message, "Use parameters for what the routes share."));
    return undefined;
  }
  const extra = [...section("environments").values()][limits.environments];
  if (extra) {
    const message = `There are more than ${limits.environments} environments.`;
    diagnostics.push(
      error("limit-exceeded", extra.keyPlace, message, "Give a source a parameter for what they share."),
    );
    return undefined;
  }
  mergedSetting(trees, "caseSensitive", diagnostics);
  const parts: Parts = {
    trees,
    drafts: [...entries].map(([name, entry]) => draftRoute(name, entry, diagnostics)).sort(byName),
    caseSensitive: !settings.some((file) => file?.caseSensitive === false),
    environments: environmentSpecs(section("environments"), diagnostics),
  };
  const model = resolveModel(parts, undefined, diagnostics);
  if (!model) return undefined;
  const names = Object.keys(parts.environments);
  const environments = new Map(
    (hasErrors(diagnostics) ? [] : names).map((name) => [name, resolveModel(parts, name, diagnostics) ?? model]),
  );
  const isEmpty = entries.size === 0 && !trees.some((file) => partAt(file, "routes").children);
  const emptiness = isEmpty ? noRoutes(tree) : undefined;
  return { model, environments, targets: resolveTargets(partAt(tree, "targets"), names, diagnostics), emptiness };
}

/** What all environments share. */
interface Parts extends Pick<Model, "caseSensitive" | "environments"> {
  readonly trees: readonly Tree[];
  readonly drafts: readonly RouteDraft[];
}

function resolveModel(
  { trees, drafts, caseSensitive, environments }: Parts,
  environment: string | undefined,
  diagnostics: Diagnostic[],
): Model | undefined {
  const section = (key: string): Map<string, Entry> => mergedSection(trees, key, diagnostics);
  const changes = environment === undefined ? undefined : section("environments").get(environment);
  const types = new TypeTable(section("types"), diagnostics);
  const written = withImpliedSources(
    resolveSources(section("sources"), { types, diagnostics }),
    drafts.flatMap(({ paths }) => paths),
    (trees[0] as Tree).place,
  );
  const declaredSources = changes ? sourcesIn(changes, written, diagnostics) : written;
  const sources = allSources(declaredSources);
  const context: RouteContext = {
    declaredSources,
    writtenSources: allSources(written),
    sources,
    environments: Object.keys(environments),
    environment,
    inheritsParameters: true,
    types,
    diagnostics,
  };
  const routes = resolveRoutes(drafts, context);
  if (!routes) return undefined;
  return {
    caseSensitive,
    sources,
    types: types.all().sort(byName),
    routes,
    exclusions: resolveExclusions(trees, context),
    apps: resolveApps(mergedSetting(trees, "apps", diagnostics), changes && partAt(changes, "apps"), diagnostics),
    environments,
    environment,
    platform: undefined,
  };
}

function noRoutes(tree: Tree): Diagnostic {
  const hint = "Restore what a merge or an editor has dropped. To have none on purpose, write `routes: {}`.";
  return warning("no-routes", partAt(tree, "routes").keyPlace, "This manifest has no routes.", hint);
}

function checkFile(tree: Tree, isTop: boolean, diagnostics: Diagnostic[]): { caseSensitive?: boolean } | undefined {
  const version = partAt(tree, "version");
  if (Number(version.value) > FORMAT_VERSION && !version.children) {
    const message = `This file is of version ${quoted(String(version.value))}, and this routegen reads version ${FORMAT_VERSION}.`;
    diagnostics.push(error("unsupported-version", version.place, message, "Upgrade routegen."));
    return undefined;
  }
  const targets = partAt(tree, "targets");
  if (!isTop && targets.value) {
    diagnostics.push(
      error(
        "invalid-include",
        targets.keyPlace,
        "An included file cannot have `targets`.",
        "Move them to the top manifest.",
      ),
    );
  }
  return checkShape(topLevelSchema, tree, "the manifest", diagnostics);
}

function resolveRoutes(drafts: readonly RouteDraft[], context: RouteContext): Route[] | undefined {
  const routes: Route[] = [];
  const guards = new Set<string>();
  let patternCount = 0;
  for (const draft of drafts) {
    const route = resolveRoute(draft, context);
    if (!route) continue;
    routes.push(route);
    patternCount += route.ownPatterns.length;
    if (patternCount > limits.patterns) {
      const message = `With their optional parts written out, there are more than ${withSeparators(limits.patterns)} paths.`;
      context.diagnostics.push(error("limit-exceeded", route.place, message, "Move optional parts into `query`."));
      return undefined;
    }
    for (const name of route.requires) guards.add(name);
    if (guards.size > limits.guards) {
      const message = `The routes require more than ${limits.guards} different guards.`;
      const hint = "Let routes share a guard; it is told which route it is asked about.";
      context.diagnostics.push(error("limit-exceeded", route.place, message, hint));
      return undefined;
    }
  }
  return routes;
}
