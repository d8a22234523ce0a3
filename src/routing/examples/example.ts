import {
  buildableSources,
  type Field,
  isRequired,
  parametersOf,
  type Route,
  type Source,
} from "../../manifest/model/model.ts";
import { buildUrl, RouteError } from "../../runtime/typescript/build.ts";
import type { Router } from "../plan/router.ts";
import { patternUrls } from "../url-sets/pattern-urls.ts";
import { typeLanguage } from "../url-sets/type-languages.ts";
import { findUrl } from "../url-sets/url-set.ts";

/** A link on `source` that opens the route, canonical if possible. Undefined if other routes take them all. */
export function exampleLink(router: Router, route: Route, source: Source): string | undefined {
  const isPlain = buildableSources(route).includes(source) && parametersOf(source).length === 0;
  const canonical = isPlain ? canonicalLink(router, route, source) : undefined;
  if (canonical !== undefined && router.match(canonical)?.pattern.route === route) return canonical;
  for (const pattern of route.patterns.filter(({ sources }) => sources.includes(source))) {
    const url = findUrl(patternUrls(pattern, source, router.model), (...found) => router.objection(pattern, ...found));
    if (url !== undefined) return url;
  }
  return undefined;
}

function canonicalLink({ plan }: Router, route: Route, source: Source): string | undefined {
  const sample = ({ type, list }: Field): unknown =>
    list ? typeLanguage(type).samples.slice(0, 2) : typeLanguage(type).samples[0];
  const params = Object.fromEntries(route.parameters.filter(isRequired).map((field) => [field.name, sample(field)]));
  try {
    return buildUrl(plan, route.name, params, source.name);
  } catch (cause) {
    if (cause instanceof RouteError) return undefined;
    throw cause;
  }
}
