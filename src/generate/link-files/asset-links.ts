import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Source } from "../../manifest/model/model.ts";
import type { Router } from "../../routing/plan/router.ts";
import { type Component, type ExcludedShape, excludedShapes, inOrder, isPlain, unspelled } from "./excluded-shapes.ts";
import { fixedQuery, glob, isOpenEnded, type Shape } from "./shapes.ts";

const LINKS = "delegate_permission/common.handle_all_urls";
const CREDENTIALS = "delegate_permission/common.get_login_creds";

export function assetLinks(router: Router, sources: readonly Source[], diagnostics: Diagnostic[]): object[] {
  const components = dynamicComponents(excludedShapes(router, sources, diagnostics), diagnostics);
  return router.model.apps.android.map((app) => ({
    relation: app.loginCredentials ? [LINKS, CREDENTIALS] : [LINKS],
    target: { namespace: "android_app", package_name: app.package, sha256_cert_fingerprints: app.fingerprints },
    relation_extensions: components && { [LINKS]: { dynamic_app_link_components: components } },
  }));
}

/** Dynamic App Links only narrow what the app's manifest claims, so all that is not excluded is let through. */
function dynamicComponents(exclusions: readonly ExcludedShape[], diagnostics: Diagnostic[]): Component[] | undefined {
  // Android's `*` stops at the first occurrence of what follows it. Unless that is a slash, it may run across one.
  const strays = (shape: Shape): boolean => isOpenEnded(shape) && /\*[^/]/.test(glob(shape));
  for (const shape of exclusions.filter(strays)) diagnostics.push(unspelled(shape));
  const anyLength = exclusions.filter((shape) => (isPlain(shape) || isOpenEnded(shape)) && !strays(shape));
  const rest = exclusions.filter((shape) => !isPlain(shape) && !isOpenEnded(shape));
  const lengths = [...new Set(rest.map(({ segments }) => segments.length))].sort((a, b) => b - a);
  const components = [
    ...inOrder(anyLength, including),
    ...lengths.flatMap((length) => [
      { "/": "/?*".repeat(length + 1) },
      ...inOrder(
        rest.filter(({ segments }) => segments.length === length),
        including,
      ),
    ]),
  ];
  return components.length > 0 ? [...components, { "/": "*" }] : undefined;
}

/** Where a `*` could stop too early, the rule ends in it. */
function including(shape: Shape): Component[] {
  const many = shape.segments.findIndex(([piece]) => typeof piece === "object" && piece.many);
  const path = glob(many < 0 ? shape : { ...shape, segments: shape.segments.slice(0, many + 1) }).replace(
    /\*[^/].*/,
    "*",
  );
  return [path, ...(/[*/]$/.test(path) ? [] : [`${path}/`])].map((each) => ({
    "/": each,
    "?": fixedQuery(shape.pattern),
  }));
}
