import type { MatchPlan, PlanEntry } from "../plan.ts";
import { type PlanRedirect, withRedirect } from "./redirects.ts";

export { withDocument };

// #ship
/** The rules after a document of redirects. Throws if any of it is bad. */
function withDocument(plan: MatchPlan, rules: readonly PlanRedirect[], document: unknown): readonly PlanRedirect[] {
  const parsed = typeof document === "string" ? readJson(document) : document;
  const entries: unknown = Array.isArray(parsed) ? parsed : (parsed as { redirects?: unknown } | null)?.redirects;
  if (!Array.isArray(entries)) throw new Error("A redirect document is a list, or an object with a list in redirects.");
  return entries.reduce((before, entry) => withEntry(plan, before, Object(entry)), rules);
}

function readJson(text: string): unknown {
  const isShallow = (value: unknown, depth: number): boolean =>
    depth < 64 && (typeof value !== "object" || Object.values(value ?? {}).every((item) => isShallow(item, depth + 1)));
  const parsed: unknown = JSON.parse(text.replace(/^\ufeff/, ""));
  if (isShallow(parsed, 0)) return parsed;
  throw new Error("The redirect document is nested too deeply.");
}

function withEntry(plan: MatchPlan, rules: readonly PlanRedirect[], entry: Record<string, unknown>): PlanRedirect[] {
  const given = (key: string): string | undefined => {
    const value = entry[key];
    return typeof value === "string" && value !== "" ? value : undefined;
  };
  const text = (key: string): string => {
    const value = given(key);
    if (value === undefined) throw new Error(`A redirect entry lacks ${key}.`);
    return value;
  };
  const flag = (key: string): boolean => {
    const value = entry[key] ?? false;
    if (typeof value !== "boolean") throw new Error(`A redirect entry's ${key} is true or false.`);
    return value;
  };
  const adding = (from: string, to: PlanRedirect["to"]): PlanRedirect[] =>
    withRedirect(plan, rules, { from, to, once: flag("once"), isLoaded: true });
  const { routerType } = entry;
  const kind = typeof routerType === "number" ? String(routerType) : (routerType ?? "");
  if (kind === "") return adding(text("from"), flag("disabled") ? undefined : text("to"));
  if (kind === "1") return adding(text("orginPath"), text("targetPath"));
  if (kind === "2") return adding(text("path"), routeFor(plan, text("className")));
  if (kind === "3") return adding(text("path"), undefined);
  if (kind !== "4") throw new Error("A redirect entry's routerType is 1, 2, 3 or 4.");
  const reset = given("path") ?? given("orginPath");
  return rules.filter(({ from }) => reset !== undefined && from !== reset);
}

/** `pokemon`, `PokemonRoute` and `App.PokemonRoute` all name one route. */
function routeFor({ routes }: MatchPlan, className: string): PlanEntry {
  const plain = (name: string): string => name.replace(/[^A-Za-z\d\u0080-\uffff]/g, "").toLowerCase();
  const wanted = plain(className.slice(className.lastIndexOf(".") + 1));
  const found =
    routes.find(({ name }) => name === className) ??
    routes.find(({ name }) => plain(name) === wanted || `${plain(name)}route` === wanted);
  if (!found) throw new Error(`${className} names no route.`);
  return found;
}
