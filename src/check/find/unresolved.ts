import { HostSet } from "../../platforms/hosts.ts";
import type { Scope } from "../../platforms/link.ts";
import { wordsLanguage } from "../../routing/url-sets/language.ts";
import type { Condition, UrlSet } from "../../routing/url-sets/url-set.ts";
import type { Finding } from "../finding.ts";
import { severityOf } from "../policy.ts";
import type { Side } from "../sides/side.ts";
import type { View } from "./view.ts";

const isError = (finding: Finding): boolean => severityOf(finding) === "error";

/**
 * Finds links that `side` does not claim. A rule that was left out for want of a variable may claim some of them
 * after all, so a difference is an error only if it also holds where no such rule can apply.
 */
export function allowingForUnresolved(side: Side, view: View, find: (view: View) => Finding[]): Finding[] {
  const found = find(view);
  if (side.app.unresolved.length === 0 || !found.some(isError)) return found;
  const proven = find(view.limitedTo((scope) => settledUrls(side, scope)));
  return found.map((difference) => {
    if (!isError(difference)) return difference;
    const alike = proven.filter((other) => isError(other) && other.rule === difference.rule);
    // Another path of the same route may be to blame there, but not a namesake that is reported in its own right.
    const proof =
      alike.find(({ place }) => place === difference.place) ??
      alike.find(({ place }) => !found.some((other) => other.place === place));
    const doubt = `An unresolved ${side.name} rule may take them; give its value with --var.`;
    return proof ?? { ...difference, facts: { isInDoubt: true }, message: `${difference.message} ${doubt}` };
  });
}

/** The links on which all of a side's rules are known. */
function settledUrls({ app, claims }: Side, scope: Scope): UrlSet {
  const unresolved = app.unresolved.filter((rule) => rule.scope === scope);
  const part = scope === "web" ? "host" : "scheme";
  const names = unresolved.flatMap(({ on }) => on ?? []);
  const language = scope === "web" ? new HostSet(names).language : wordsLanguage(names);
  const elsewhere: Condition[] = names.length > 0 ? [{ part, language, negated: true }] : [];
  if (unresolved.every(({ on }) => on !== undefined)) return [elsewhere];
  // An unknown host or scheme is taken to be none of those that the side's other rules name.
  const named = claims
    .filter((claim) => claim.scope === scope)
    .flatMap(({ urls }) => urls.flat().filter((condition) => condition.part === part));
  return [...new Map(named.map((condition) => [condition.language.key, [condition, ...elsewhere]])).values()];
}
