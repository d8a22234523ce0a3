import { buildableSources, type Field, isRequired, type Route, type Source } from "../../manifest/model/model.ts";
import { buildUrl, RouteError } from "../../runtime/typescript/build.ts";
import type { Router } from "../plan/router.ts";
import { patternUrls } from "../url-sets/pattern-urls.ts";
import { typeLanguage } from "../url-sets/type-languages.ts";
import { findUrl } from "../url-sets/url-set.ts";

/** A link on `source` that opens the route, canonical if possible. Undefined if other routes take them all. */
export function exampleLink(router: Router, route: Route, source: Source): string | undefined {
  const canonical = buildableSources(route).includes(source) ? canonicalLink(router, route, source) : undefined;
  if (canonical !== undefined && router.match(canonical)?.pattern.route === route) return canonical;
  const urls = route.patterns.flatMap((pattern) =>
    pattern.sources.includes(source) ? patternUrls(pattern, source, router.model) : [],
  );
  return findUrl(urls, (url) => {
    const match = router.match(url);
    return match?.pattern.route === route
      ? undefined
      : match
        ? patternUrls(match.pattern, match.source, router.model)
        : [];
  });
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
