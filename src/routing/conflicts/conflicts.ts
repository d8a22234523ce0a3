import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import { limits } from "../../base/diagnostics/limits.ts";
import { counted, quoted, withSeparators } from "../../base/diagnostics/wording.ts";
import type { Model, Pattern, Route, Segment } from "../../manifest/model/model.ts";
import { lone } from "../url-sets/language.ts";
import { patternUrls } from "../url-sets/pattern-urls.ts";
import { exampleUrl, intersect } from "../url-sets/url-set.ts";
import type { Conflict, Precedence } from "./precedence.ts";

/** From this many rivals on, a route's conflicts are reported as one. */
const MANY = 3;

export function conflictDiagnostics(model: Model, { conflicts, complete }: Precedence): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const verdict of ["same", "crossing"] as const) {
    for (const [route, own] of blame(conflicts.filter((conflict) => conflict.verdict === verdict))) {
      const hint =
        verdict === "same"
          ? "Remove one, or tell them apart by a literal, a parameter's type, a query value or `sources`."
          : "Give the route that should win a higher `priority`, or narrow a parameter's type.";
      const rivals = new Set(own.map((conflict) => sides(conflict, route)[1].route)).size;
      const message = `${quoted(route.name)} ${verdict === "same" ? "repeats" : "collides with"} ${counted(rivals, "route")}.`;
      const group = rivals >= MANY ? { message } : undefined;
      diagnostics.push(...own.map((conflict) => ({ ...describe(conflict, route, model), hint, group })));
    }
  }
  if (!complete) {
    const message = `The search stopped after ${withSeparators(limits.conflicts)} conflicts.`;
    diagnostics.push(
      error("limit-exceeded", conflicts.at(-1)?.second.path.place, message, "Settle these and run again."),
    );
  }
  return diagnostics;
}

/** Lays each conflict at one route's door: the route with many rivals, or else the one written later. */
function blame(conflicts: readonly Conflict[]): [Route, Conflict[]][] {
  const blamed: [Route, Conflict[]][] = [];
  let rest = conflicts;
  while (rest.length > 0) {
    const rivals = new Map<Route, Set<Route>>();
    for (const { first, second } of rest) {
      rivals.set(first.route, (rivals.get(first.route) ?? new Set<Route>()).add(second.route));
      rivals.set(second.route, (rivals.get(second.route) ?? new Set<Route>()).add(first.route));
    }
    const [route, most] = [...rivals].reduce((best, entry) => (entry[1].size > best[1].size ? entry : best));
    if (most.size < MANY) break;
    const isOwn = ({ first, second }: Conflict): boolean => first.route === route || second.route === route;
    blamed.push([route, rest.filter(isOwn)]);
    rest = rest.filter((conflict) => !isOwn(conflict));
  }
  for (const conflict of rest) {
    const [a, b] = [conflict.first.path.place, conflict.second.path.place];
    blamed.push([(a.file === b.file && a.offset > b.offset ? conflict.first : conflict.second).route, [conflict]]);
  }
  return blamed;
}

function sides({ first, second }: Conflict, route: Route): [own: Pattern, rival: Pattern] {
  return first.route === route ? [first, second] : [second, first];
}

function describe(conflict: Conflict, route: Route, model: Model): Diagnostic {
  const [own, rival] = sides(conflict, route);
  const routes = [conflict.first.route.name, conflict.second.route.name];
  const url = commonUrl(conflict, model);
  const names = routes.map(quoted).join(" and ");
  const details = { routes, url, related: { place: rival.path.place, label: quoted(rival.route.name) } };
  return conflict.verdict === "same"
    ? error("duplicate-route", own.path.place, `${names} accept the same URLs, such as ${url}`, "", details)
    : error("ambiguous-routes", own.path.place, `${names} both accept ${url}, and neither is narrower`, "", details);
}

function commonUrl({ first, second, source, commonPath }: Conflict, model: Model): string | undefined {
  const segments = commonPath.map(
    (text): Segment => ({ kind: "literal", text: text.replaceAll(lone.encodedSlash, "/") }),
  );
  const [a, b] = [first, second].map((pattern) => patternUrls({ ...pattern, segments }, source, model));
  return exampleUrl(intersect(a ?? [], b ?? []));
}
