import type { AppFiles, Association, Located, OrderedComponent } from "../../apps/app-files.ts";
import { listed, quoted } from "../../base/diagnostics/wording.ts";
import { anyPath, type Component, componentBox, componentMatches, componentSketch } from "../../platforms/component.ts";
import { HostSet } from "../../platforms/hosts.ts";
import { ANY_TEXT, type Claim, type Rule } from "../../platforms/rule.ts";
import { wordsLanguage } from "../../routing/url-sets/language.ts";
import { anyHost } from "../../routing/url-sets/pattern-urls.ts";

export interface AppleContext {
  /** From `--host`. */
  readonly hosts: readonly string[];
  readonly appId: string | undefined;
  /** What other files suggest, for when neither entitlements nor options say. */
  readonly likelyHosts: readonly string[];
  readonly likelyAppIds: readonly string[];
}

const webSchemes = ["https", "http"];

/** The links that iOS hands to the app. */
export function appleClaims(app: AppFiles, context: AppleContext): Claim[] {
  const custom = [...new Map(app.schemes?.map((scheme) => [scheme.text, scheme])).values()].map(schemeClaim);
  if (app.associations.length === 0) {
    if (app.domains?.length)
      app.notes.push({ message: "With no apple-app-site-association, iOS web links are compared by host alone." });
    return [...custom, ...(app.domains ?? []).map(hostClaim)];
  }
  const hosts = associatedHosts(app, context);
  const web = app.associations.flatMap((file) => {
    const own = hosts.filter((host) => filesOf(host, hosts, app.associations).includes(file));
    if (own.length > 1 && app.domains?.length)
      app.notes.push({
        place: file.place,
        message: `This file is taken to be served by ${listed(own, "and", 4)}. Use --host to compare one.`,
      });
    const components = componentsOfApp(file, app, context);
    return own.length > 0 ? orderedClaims(components, own) : [];
  });
  return [...custom, ...web];
}

function associatedHosts(
  { domains, associations, notes }: AppFiles,
  { hosts, likelyHosts }: AppleContext,
): readonly string[] {
  if (domains?.length) return [...new Set(domains.map(({ text }) => text))];
  const { place } = associations[0] as Association;
  // Entitlements that list no domain at all let no universal link through.
  if (domains && !notes.some(({ message }) => message.includes("applinks:") || message.includes("$("))) {
    notes.push({
      place,
      message: "The entitlements list no `applinks:` domain, so iOS never reads this file.",
      isWarning: true,
    });
    return [];
  }
  if (hosts.length > 0) return hosts;
  const assumed = likelyHosts.length > 0 ? likelyHosts : ["example.com"];
  notes.push({
    place,
    message: `No entitlements name this file's host, so it is taken to be ${listed(assumed, "and", 4)}. Name it with --host.`,
  });
  return assumed;
}

/** Of several association files, a host has those whose path names it, or else those that name no host. */
function filesOf(host: string, hosts: readonly string[], files: readonly Association[]): readonly Association[] {
  const names = (file: Association, name: string): boolean =>
    file.place.file.path.split(/[/\\]/).includes(name.replace("*.", ""));
  const named = files.filter((file) => names(file, host));
  return files.length === 1
    ? files
    : named.length > 0
      ? named
      : files.filter((file) => !hosts.some((other) => names(file, other)));
}

function componentsOfApp(
  { apps, place }: Association,
  { bundleId, notes }: AppFiles,
  context: AppleContext,
): OrderedComponent[] {
  const ids = [...new Set(apps.flatMap((entry) => entry.ids))];
  const named = (wanted: string | undefined): string | undefined =>
    ids.find((id) => id === wanted || id.replace(/^[^.]*\./, "") === wanted);
  const componentsOf = (id: string | undefined): OrderedComponent[] =>
    apps.filter((entry) => (id ? entry.ids.includes(id) : ids.length === 0)).flatMap((entry) => entry.components);
  if (context.appId !== undefined) {
    if (!named(context.appId))
      notes.push({
        place,
        message: `This file has no entry for ${quoted(context.appId)}, only for ${listed(ids.map(quoted), "and") || "no app"}.`,
        isWarning: true,
      });
    return componentsOf(named(context.appId) ?? context.appId);
  }
  const known = [bundleId, ...context.likelyAppIds].map(named).find(Boolean);
  const variants = new Set(
    ids.map((id) =>
      componentsOf(id)
        .map(({ label }) => label)
        .join("\n"),
    ),
  );
  if (!known && variants.size > 1)
    notes.push({
      place,
      message: `This file has rules for several apps, and those of ${ids[0]} are used. Choose with --app-id.`,
    });
  return componentsOf(known ?? ids[0]);
}

function orderedClaims(components: readonly OrderedComponent[], hosts: readonly string[]): Claim[] {
  const hostSet = new HostSet(hosts);
  const start = [
    { part: "scheme", language: wordsLanguage(webSchemes) },
    { part: "host", language: hostSet.language },
  ] as const;
  return withExclusions(components).map(({ component, unless }) => ({
    label: component.label,
    place: component.place,
    scope: "web",
    origins: hosts.map((host) => `https://${host}`),
    sketch: componentSketch(component),
    urls: [[...start, ...componentBox(component)]],
    test: (link) =>
      webSchemes.includes(link.scheme) && hostSet.has(link.host, link.port) && componentMatches(component, link),
    unless,
  }));
}

/** Each including component, with the excluding ones before it. */
export function withExclusions(
  components: readonly OrderedComponent[],
): { component: OrderedComponent; unless: Rule[] }[] {
  let unless: Rule[] = [];
  return components.flatMap((component) => {
    if (!component.exclude) return [{ component, unless }];
    unless = [...unless, componentRule(component)];
    return [];
  });
}

export function componentRule(component: Component & Pick<Rule, "label" | "place">): Rule {
  return {
    label: component.label,
    place: component.place,
    urls: [componentBox(component)],
    test: (link) => componentMatches(component, link),
  };
}

function schemeClaim({ text, place }: Located): Claim {
  const urls = [
    [
      { part: "scheme", language: wordsLanguage([text]) },
      { part: "host", language: anyHost },
      { part: "path", language: anyPath },
    ],
  ] as const;
  return {
    label: `${text}://`,
    place,
    scope: "custom",
    origins: [`${text}://`],
    sketch: ANY_TEXT,
    urls,
    test: (link) => link.scheme === text,
    unless: [],
  };
}

function hostClaim({ text, place }: Located): Claim {
  return {
    ...(orderedClaims([{ label: `applinks:${text}`, place, exclude: false }], [text])[0] as Claim),
    hostOnly: true,
  };
}
