import type { Place } from "../../../base/diagnostics/place.ts";
import type { FoundRoute } from "../../app-files.ts";
import { labelled } from "../../source/code.ts";
import { anyText, braceRoute } from "../dialects.ts";
import type { Dialect, Finder, Library } from "../finder.ts";

export const jetpackNavigation: Library = { platform: "android", marks: /[dD]eepLink/, find };

function find(finder: Finder): FoundRoute[] {
  const { code } = finder;
  const dialect: Dialect = (written, place) => navigationRoute(written, place, anyText);
  const blocks = ["navDeepLink", "deepLink"]
    .flatMap((name) => code.occurrences(name))
    .filter((at) => code.text(at + 1) === "{");
  const assigned = code
    .occurrences("uriPattern")
    .filter((at) => blocks.some((block) => block < at && at < code.closing(block + 1)));
  const typed: Dialect = (written, place) => {
    const route = dialect(written, place);
    return {
      ...route,
      path: route.path && `${route.path}/**`,
      remark: "the rest of the path comes from a class's fields, and is taken as anything",
    };
  };
  return [
    ...assigned.flatMap((at) => finder.routes("Jetpack Navigation", code.definition(at), dialect)),
    ...code.calls("navDeepLink").flatMap((call) => {
      const isTyped = code.text(call.at + 1) === "<";
      return finder.routes(
        "Jetpack Navigation",
        labelled(call, "basePath", "uriPattern", undefined),
        isTyped ? typed : dialect,
        { name: isTyped ? code.text(call.at + 2) : undefined },
      );
    }),
  ];
}

/** Jetpack Navigation ignores case, and a link without a scheme is a web link. */
export function navigationRoute(written: string, place: Place, argument: Parameters<typeof braceRoute>[2]): FoundRoute {
  const hasScheme = /^[^/?]*:\/\//.test(written);
  const route = braceRoute(hasScheme ? written : `https://${written}`, place, argument);
  const origins = hasScheme
    ? route.origins
    : route.origins.flatMap((origin) => [origin, origin.replace("https", "http")]);
  return { ...route, written, origins, library: "Jetpack Navigation", ignoresCase: true };
}
