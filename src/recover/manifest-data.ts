import type { NamedDraft } from "./draft.ts";

/** What a recovered manifest holds beside its routes. */
export interface Settings {
  /** Names by origin. */
  readonly sources: ReadonlyMap<string, string>;
  readonly caseSensitive: boolean;
  readonly apps: object | undefined;
}

/** A route as the manifest spells it: as little as will do. */
export function routeData(
  { path, params, query, origins, platforms, priority }: NamedDraft,
  { sources }: Settings,
): string | object {
  const unlessEmpty = (fields: object | undefined): object | undefined =>
    Object.keys(fields ?? {}).length > 0 ? fields : undefined;
  const details = {
    params: unlessEmpty(params),
    query: unlessEmpty(query),
    sources:
      origins.length < sources.size
        ? [...sources].filter(([origin]) => origins.includes(origin)).map(([, name]) => name)
        : undefined,
    platforms,
    priority: priority || undefined,
  };
  return Object.values(details).some((value) => value !== undefined) ? { path, ...details } : path;
}

export function manifestData(routes: readonly NamedDraft[], settings: Settings): object {
  return {
    version: 1,
    sources: Object.fromEntries([...settings.sources].map(([origin, name]) => [name, origin])),
    caseSensitive: settings.caseSensitive ? undefined : false,
    apps: settings.apps,
    routes: Object.fromEntries(routes.map((route) => [route.name, routeData(route, settings)])),
  };
}
