import type { AppFiles, Filter, FilterGroup, FilterRule, Note } from "../../apps/app-files.ts";
import { LimitExceeded } from "../../base/diagnostics/limits.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { specificPartUrls } from "../../platforms/android/specific-part.ts";
import { anyPath, componentSketch } from "../../platforms/component.ts";
import { HostSet } from "../../platforms/hosts.ts";
import { type Link, scopeOf } from "../../platforms/link.ts";
import { ANY_TEXT, type Claim, type Rule } from "../../platforms/rule.ts";
import { matchesPart, ruleLanguage, runMachine, type TextRule } from "../../platforms/text-rule.ts";
import { wordsLanguage } from "../../routing/url-sets/language.ts";
import { anyHost } from "../../routing/url-sets/pattern-urls.ts";
import { firstValueLanguage } from "../../routing/url-sets/type-languages.ts";
import { type Condition, intersect } from "../../routing/url-sets/url-set.ts";
import { decode } from "../../runtime/typescript/text.ts";
import { componentRule, withExclusions } from "./apple-claims.ts";

/** What a filter asks beyond scheme and host. */
type PathClaim = Rule & Pick<Claim, "unless" | "sketch"> & { readonly ignoresHosts?: boolean };

export const documentSchemes = ["content", "file"];

/** The links that Android hands to the app. A rule that many filters repeat for other hosts becomes one claim. */
export function androidClaims(app: AppFiles): Claim[] {
  const pooled = new Map<string, { schemes: string[]; hosts: Set<string>; rule: PathClaim }>();
  const ruleCache = new Map<string, PathClaim>();
  for (const filter of app.filters ?? []) {
    const rules = pathClaims(filter, ruleCache, app.notes);
    for (const schemes of schemeGroups(filter, app.notes)) {
      for (const hosts of hostGroups(filter)) {
        for (const rule of rules) {
          const own = rule.ignoresHosts ? [] : hosts;
          const label =
            rule.label ||
            (scopeOf(schemes[0] as string) === "web"
              ? "any path"
              : `${schemes[0]}://${own.length === 1 ? own[0] : ""}`);
          const key = JSON.stringify([
            schemes,
            label,
            own.length === 0,
            /:\d+$/.test(own[0] ?? ""),
            rule.unless.map((other) => other.label),
          ]);
          if (!pooled.has(key)) pooled.set(key, { schemes, hosts: new Set(), rule: { ...rule, label } });
          for (const host of own) pooled.get(key)?.hosts.add(host);
        }
      }
    }
  }
  const hostSets = new Map<string, HostSet>();
  const claims = [...pooled.values()].map(({ schemes, hosts, rule }) => {
    const key = [...hosts].join(" ");
    if (hosts.size > 0 && !hostSets.has(key)) hostSets.set(key, new HostSet(hosts));
    return toClaim(schemes, [...hosts], hostSets.get(key), rule);
  });
  return withDynamicRules(claims, app);
}

/** The web schemes go together, https first; each custom scheme stands alone. */
function schemeGroups({ schemes, place }: Filter, notes: Note[]): string[][] {
  const names = [...new Set(schemes.map(({ text }) => text.toLowerCase()))].sort().reverse();
  if (names.some((name) => documentSchemes.includes(name)))
    notes.push({ place, message: "`content:` and `file:` name documents, not links, and are left out." });
  const custom = names.filter(
    (name) => scopeOf(name) === "custom" && !documentSchemes.includes(name) && /^[a-z][a-z\d+.-]*$/.test(name),
  );
  return [names.filter((name) => scopeOf(name) === "web"), ...custom.map((name) => [name])].filter(
    (group) => group.length > 0,
  );
}

function hostGroups({ hosts }: Filter): string[][] {
  const names = hosts.map(({ text }) => text.toLowerCase());
  return names.length === 0
    ? [[]]
    : [false, true]
        .map((hasPort) => names.filter((name) => /:\d+$/.test(name) === hasPort))
        .filter((group) => group.length > 0);
}

function pathClaims(
  { hosts, paths, specificParts, groups, place }: Filter,
  cache: Map<string, PathClaim>,
  notes: Note[],
): PathClaim[] {
  const whole = (specificParts ?? []).map((rule) => specificPartClaim(rule, notes));
  const everything = {
    label: "",
    place: hosts[0]?.place ?? place,
    urls: [[{ part: "path", language: anyPath }]] as const,
    test: () => true,
    unless: [],
    sketch: ANY_TEXT,
  };
  // Without hosts, Android ignores path rules.
  if (hosts.length === 0) return specificParts ? whole : [everything];
  if (!paths && groups.length === 0) return [...whole, everything];
  const plain = (paths ?? []).map(({ label, place: at, rule }) => {
    const claim = cache.get(label) ?? {
      label,
      place: at,
      urls: [[{ part: "path", language: ruleLanguage(rule, "path") }]],
      test: (link: Link) => matchesPart(rule, link.path),
      unless: [],
      sketch: rule.sketch,
    };
    cache.set(label, claim);
    return { ...claim, place: at };
  });
  const groupRules = groups.map((group) => groupClaim(group, notes));
  const allowed = groupRules.flatMap((rule, i) =>
    groups[i]?.allow
      ? [{ ...rule, unless: groupRules.filter((_, earlier) => earlier < i && !groups[earlier]?.allow) }]
      : [],
  );
  return [...whole, ...plain, ...allowed];
}

function specificPartClaim({ label, place, rule }: FilterRule, notes: Note[]): PathClaim {
  let urls: Rule["urls"] = [];
  try {
    urls = specificPartUrls(rule);
    if (urls.length === 0)
      notes.push({ place, message: `${quoted(label)} only takes links without \`//\`, which are not compared.` });
  } catch (cause) {
    if (!(cause instanceof LimitExceeded)) throw cause;
    notes.push({
      place,
      message: `${quoted(label)} is too intricate to compare, so the links that it takes may be missing from the report.`,
    });
  }
  return {
    label,
    place,
    urls,
    test: (link) => matchesPart(rule, link.specificPart),
    unless: [],
    sketch: rule.sketch,
    ignoresHosts: true,
  };
}

function groupClaim({ rules, place }: FilterGroup, notes: Note[]): PathClaim {
  const conditions = rules.map(({ part, rule, label }): Condition | undefined => {
    if (part !== "query")
      return {
        part: part === "path" ? "path" : "#path",
        language: ruleLanguage(rule, part === "path" ? "path" : "other"),
      };
    const key = /^[\w.[\]-]+(?==)/.exec(rule.sketch)?.[0];
    if (key === undefined)
      notes.push({
        place,
        message: `${quoted(label)} names no one query key, so the links that its group takes may be missing from the report.`,
      });
    return key === undefined
      ? undefined
      : { part: `?${key}`, language: firstValueLanguage(ruleLanguage(valueRule(rule, key), "other")) };
  });
  const test = (link: Link): boolean =>
    rules.every(({ part, rule }) => {
      const text = link[part];
      if (text === undefined || part !== "query") return text !== undefined && matchesPart(rule, text);
      const query = decode(text);
      return query.split(query.includes("&") ? "&" : ";").some(rule.matches);
    });
  return {
    label: rules.map(({ label }) => label).join(" "),
    place,
    urls: conditions.includes(undefined) ? [] : [[...(conditions as Condition[]), { part: "path", language: anyPath }]],
    test,
    unless: [],
    sketch: rules.find(({ part }) => part === "path")?.rule.sketch ?? ANY_TEXT,
  };
}

/** A rule for `key=value` as a rule for the value. */
function valueRule(rule: TextRule, key: string): TextRule {
  const machine = rule.machine();
  return {
    ...rule,
    key: `value of ${rule.key}`,
    sketch: rule.sketch.slice(key.length + 1),
    matches: (value) => rule.matches(`${key}=${value}`),
    machine: () => ({ ...machine, start: runMachine(machine, machine.start, `${key}=`) ?? machine.start }),
  };
}

function toClaim(
  schemes: readonly string[],
  hosts: readonly string[],
  hostSet: HostSet | undefined,
  rule: PathClaim,
): Claim {
  const scope = scopeOf(schemes[0] as string);
  const start: Condition[] = [
    { part: "scheme", language: wordsLanguage(schemes) },
    { part: "host", language: hostSet?.language ?? anyHost },
  ];
  const hostsNamed = hostSet ? hosts : scope === "custom" && !rule.ignoresHosts ? [""] : [];
  return {
    ...rule,
    scope,
    origins: schemes.flatMap((scheme) => hostsNamed.map((host) => `${scheme}://${host}`)),
    urls: intersect([start], rule.urls),
    test: (link) => schemes.includes(link.scheme) && (hostSet?.has(link.host, link.port) ?? true) && rule.test(link),
  };
}

/** Dynamic App Links can only narrow what the manifest claims. */
function withDynamicRules(claims: Claim[], app: AppFiles): Claim[] {
  const dynamic = app.assetLinks
    .flatMap(({ statements }) => statements)
    .find((statement) => statement.dynamic && statement.package === (app.package ?? statement.package))?.dynamic;
  if (!dynamic) return claims;
  return claims.flatMap((claim) => {
    if (claim.scope !== "web") return [claim];
    return withExclusions(dynamic).map(({ component, unless }) => {
      const rule = componentRule(component);
      return {
        ...claim,
        label: `${claim.label}, narrowed to ${rule.label}`,
        sketch: component.path ? componentSketch(component) : claim.sketch,
        urls: intersect(
          claim.urls.map((box) => box.filter(({ language }) => language !== anyPath)),
          rule.urls,
        ),
        test: (link: Link) => claim.test(link) && rule.test(link),
        unless: [...claim.unless, ...unless],
      };
    });
  });
}
