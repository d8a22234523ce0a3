import { type Diagnostic, warning } from "../../base/diagnostics/diagnostic.ts";
import { withinLimits } from "../../base/diagnostics/limits.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { isWebOnly, type Pattern, type Route } from "../../manifest/model/model.ts";
import { isWebOrigin } from "../../manifest/model/origin.ts";
import type { Router } from "../plan/router.ts";
import { visitCandidatePairs } from "../url-sets/candidate-pairs.ts";
import { patternKeys } from "../url-sets/pattern-keys.ts";
import { patternUrls } from "../url-sets/pattern-urls.ts";
import { contains, findUrl, intersect } from "../url-sets/url-set.ts";

/** An app's router lacks the routes that are only for the web, so a wider route may take their links there. */
export function claimedWebRoutes(router: Router): Diagnostic[] {
  const keyed = (isWeb: boolean) =>
    router.order
      .filter(({ route }) => isWebOnly(route) === isWeb)
      .map((item) => ({ item, keys: patternKeys(item.segments, item.query) }));
  const found = new Map<Route, Diagnostic>();
  const pages = keyed(true);
  visitCandidatePairs(pages, pages.length > 0 ? keyed(false) : [], (page, rival) => {
    const url = found.has(page.route) ? undefined : withinLimits(() => takenLink(page, rival, router), undefined);
    if (url === undefined) return true;
    const [own, other] = [page.route.name, rival.route.name];
    const message = `${quoted(own)} is only for the web, but an app opens ${url} as ${quoted(other)}.`;
    const hint = `To keep it in the browser, add ${quoted(page.path.written)} under \`exclude\`.`;
    const related = { place: rival.path.place, label: quoted(other) };
    found.set(
      page.route,
      warning("web-route-claimed", page.path.place, message, hint, { routes: [own, other], url, related }),
    );
    return true;
  });
  return [...found.values()];
}

function takenLink(page: Pattern, rival: Pattern, router: Router): string | undefined {
  const shared = page.sources.filter((source) => isWebOrigin(source) && rival.sources.includes(source));
  const urls = shared.flatMap((source) =>
    intersect(patternUrls(page, source, router.model), patternUrls(rival, source, router.model)),
  );
  return findUrl(
    urls,
    (url, point) =>
      router.objection(page, url, point) ??
      router.excludedFrom(rival).find((excluded) => excluded.some((box) => contains(box, point))),
  );
}
