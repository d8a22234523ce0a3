import { buildUrl, RouteError } from "./build.ts";
import { findAllMatches, type PlanMatch } from "./match.ts";
import type { MatchPlan } from "./plan.ts";

export { planLinking, type RoutegenNavigationState };

// #ship
interface RoutegenNavigationState {
  readonly index?: number | undefined;
  readonly routes: readonly {
    readonly name: string;
    readonly params?: object | undefined;
    readonly state?: RoutegenNavigationState | undefined;
  }[];
}

function planLinking(
  plan: MatchPlan,
  screens: Readonly<Record<string, string | readonly string[] | undefined>>,
  initial: readonly (readonly string[])[],
) {
  const chains = new Map(
    Object.entries(screens).map(([route, names]) => [route, ([] as string[]).concat(names ?? [])]),
  );
  const screenOf = (url: string): PlanMatch | undefined =>
    findAllMatches(plan, url).find(({ name }) => chains.get(name)?.length);
  const sources = plan.sources.filter(({ form }) => form !== "bare");
  // React Navigation cuts the prefix off, and with it the source. So the whole link is kept from `filter`, which runs first.
  let arrived: string | undefined;
  return {
    prefixes: [
      ...new Set(sources.map(({ form, scheme, prefix }) => (form === "host" && originOf(prefix)) || `${scheme}//`)),
    ],
    filter(url: string): boolean {
      arrived = screenOf(url) && url;
      return arrived !== undefined;
    },
    getStateFromPath(path: string): RoutegenNavigationState | undefined {
      const [link, rest] = [arrived, path.replace(/^\/+/, "")];
      arrived = undefined;
      const withoutSlashes = (text: string): string => text.replace(/\/+/g, "");
      const urls =
        link !== undefined && withoutSlashes(link).endsWith(withoutSlashes(rest))
          ? [link]
          : [
              path,
              ...plan.sources.flatMap(({ prefix }) => (prefix ? [`${originOf(prefix)}/${rest}`, prefix + rest] : [])),
            ];
      const found = urls.map(screenOf).find(Boolean);
      return found && stateOf(chains.get(found.name) ?? [], 0, found.params, initial);
    },
    getPathFromState(state: RoutegenNavigationState): string {
      const focused = focusedScreens(state);
      const shown = [...chains].filter(
        ([, names]) => names.length > 0 && names.every((name, i) => name === focused[i]?.name),
      );
      for (const [route, names] of shown.sort(([, a], [, b]) => b.length - a.length)) {
        try {
          const url = buildUrl(plan, route, focused[names.length - 1]?.params);
          const source = plan.sources.find(({ name }) => name === findAllMatches(plan, url)[0]?.source);
          return url.replace(source?.form === "scheme" ? /^[^/]*\/+/ : /^([^/]*\/\/[^/]*)?\//, "/");
        } catch (error) {
          // Another route may lead to the same screen.
          if (!(error instanceof RouteError)) throw error;
        }
      }
      return "/";
    },
  };
}

function originOf(prefix: string): string {
  return /^[^/]*\/\/[^/]*/.exec(prefix)?.[0] ?? "";
}

function stateOf(
  names: readonly string[],
  depth: number,
  params: object,
  initial: readonly (readonly string[])[],
): RoutegenNavigationState {
  const name = names[depth] as string;
  const isLast = depth === names.length - 1;
  const own = isLast ? { name, params } : { name, state: stateOf(names, depth + 1, params, initial) };
  const below = initial.find(
    (other) => other.length === depth + 1 && other.every((each, i) => i < depth === (each === names[i])),
  );
  return below ? { index: 1, routes: [{ name: below[depth] as string }, own] } : { routes: [own] };
}

/** From the outermost navigator inwards. One that has not mounted yet holds its screen in its params. */
function focusedScreens({ index, routes }: RoutegenNavigationState): { name: string; params?: object | undefined }[] {
  const route = routes[index ?? routes.length - 1];
  if (!route) return [];
  const { screen, params } = (route.params ?? {}) as { screen?: unknown; params?: object };
  const inner = route.state ?? (typeof screen === "string" ? { routes: [{ name: screen, params }] } : { routes: [] });
  return [route, ...focusedScreens(inner)];
}
