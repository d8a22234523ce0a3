import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Model } from "../../manifest/model/model.ts";
import type { Router } from "../../routing/plan/router.ts";
import { intentFilters } from "./android-manifest.ts";
import { associatedDomains } from "./associated-domains.ts";
import { isWeb, usedSources } from "./shapes.ts";

/** The keys of an Expo app config that make both systems hand over the routes' links. */
export interface ExpoLinks {
  readonly scheme: readonly string[];
  readonly ios: { readonly scheme: readonly string[]; readonly associatedDomains: readonly string[] };
  readonly android: { readonly scheme: readonly string[]; readonly intentFilters: readonly object[] };
}

export function expoLinks(router: Router, diagnostics: Diagnostic[]): ExpoLinks {
  const [ios, android] = [router.onPlatform("ios").model, router.onPlatform("android").model];
  const shared = schemesOf(ios).filter((scheme) => schemesOf(android).includes(scheme));
  const own = (model: Model): string[] => schemesOf(model).filter((scheme) => !shared.includes(scheme));
  const filters = intentFilters(android, usedSources(android).filter(isWeb), diagnostics);
  return {
    scheme: shared,
    ios: { scheme: own(ios), associatedDomains: associatedDomains(ios, ios.sources) },
    android: {
      scheme: own(android),
      intentFilters: filters.map(({ verified, scheme, hosts, paths }) => ({
        action: "VIEW",
        autoVerify: verified,
        category: ["BROWSABLE", "DEFAULT"],
        data: [
          ...hosts.map(({ host, port }) => ({ scheme, host, port: port?.toString() })),
          ...paths.map(({ attribute, value }) => ({ [attribute]: value })),
        ],
      })),
    },
  };
}

function schemesOf(model: Model): string[] {
  return [...new Set(usedSources(model).flatMap((source) => (isWeb(source) ? [] : source.scheme)))];
}
