import render from "../../../templates/typescript/dispatcher.hbs";
import { guardNames, isAction, type Model, type Route } from "../../manifest/model/model.ts";
import { typescriptString as quote } from "../quoting.ts";
import { dispatcherTypes } from "./runtime-text.ts";
import { key, propertyView, union } from "./type-text.ts";

export function dispatcherText(model: Model): string {
  const guards = guardNames(model);
  return render({
    types: dispatcherTypes,
    guardNames: union(guards),
    hasGuards: guards.length > 0,
    actions: model.routes
      .filter(isAction)
      .map(({ name, returns }) => ({ key: key(name), result: returns?.map((field) => propertyView(field, "    ")) })),
    facts: model.routes.map((route) => ({ name: quote(route.name), code: factsOf(route) })).filter(({ code }) => code),
  }).trimEnd();
}

function factsOf(route: Route): string {
  const { requires, presentation, returns = [] } = route;
  return [
    requires.length > 0 && `requires: [${requires.map(quote).join(", ")}]`,
    presentation && `presentation: "${presentation}"`,
    isAction(route) && `returns: [${returns.map(({ name }) => quote(name)).join(", ")}]`,
  ]
    .filter(Boolean)
    .join(", ");
}
