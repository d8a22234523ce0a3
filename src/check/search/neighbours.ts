import type { Rule } from "../../platforms/rule.ts";
import { mayOverlap } from "../../routing/url-sets/language.ts";
import type { UrlSet } from "../../routing/url-sets/url-set.ts";

const pathStarts = new WeakMap<UrlSet, string>();

/** How all paths of a set begin. */
export function pathStartOf(urls: UrlSet): string {
  let start = pathStarts.get(urls);
  if (start === undefined) {
    const starts = urls.map(
      (box) => box.find(({ part, language }) => part === "path" && language.start)?.language.start ?? "",
    );
    start = starts.find((candidate) => starts.every((other) => other.startsWith(candidate))) ?? "";
    pathStarts.set(urls, start);
  }
  return start;
}

const outlines = new WeakMap<readonly Rule[], { start: string; schemes: readonly string[] | undefined }[]>();

/** The rules that may share a URL with a set. This quick test spares most pairs a search. */
export function neighbours<Item extends Rule>(rules: readonly Item[], urls: UrlSet): Item[] {
  const entries =
    outlines.get(rules) ?? rules.map((rule) => ({ start: pathStartOf(rule.urls), schemes: schemesOf(rule.urls) }));
  outlines.set(rules, entries);
  const [own, schemes] = [{ start: pathStartOf(urls) }, schemesOf(urls)];
  const sharesScheme = (others: readonly string[] | undefined): boolean =>
    !others || !schemes || others.some((scheme) => schemes.includes(scheme));
  return rules.filter((_, i) => {
    const entry = entries[i] as (typeof entries)[number];
    return mayOverlap(entry, own) && sharesScheme(entry.schemes);
  });
}

function schemesOf([box]: UrlSet): readonly string[] | undefined {
  return box?.find(({ part }) => part === "scheme")?.language.samples;
}
