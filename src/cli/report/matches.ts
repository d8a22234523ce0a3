import { counted, listed, visible, withSeparators } from "../../base/diagnostics/wording.ts";
import type { MatchSummary } from "../../routing/examples/tally.ts";
import type { RouterMatch } from "../../routing/plan/router.ts";
import type { Miss } from "../../runtime/explain/miss.ts";
import { annotationLine } from "./annotations.ts";
import { aligned, type Format, type Style } from "./style.ts";

/** An int64 is a string in JSON. */
function json(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => (typeof item === "bigint" ? String(item) : item));
}

export function hitLines(
  url: string,
  { pattern: { route }, params, source }: RouterMatch,
  format: Format,
  style: Style,
): string[] {
  if (format === "json") return [json({ url, name: route.name, params, source: source.name })];
  if (format !== "text") return [];
  const values = Object.entries(params).map(
    ([name, value]) => `${name}=${typeof value === "bigint" ? value : json(value)}`,
  );
  const note = `(${source.name}${route.deprecated === undefined ? "" : ", deprecated"})`;
  return [
    visible(url),
    `  ${[style.green(visible(route.name)), ...values.map(visible), style.dim(visible(note))].join(" ")}`,
  ];
}

export function missLines(url: string, { reason, nearest }: Miss, format: Format, style: Style): string[] {
  if (format === "json") return [json({ url, name: null, reason, nearest })];
  const shown = visible(url.length > 500 ? `${url.slice(0, 500)}…` : url);
  if (format !== "text")
    return [
      annotationLine({ level: "error", title: "no-route", message: `${shown}: ${reason}`, place: undefined }, format),
    ];
  const rows = nearest.map(({ route, path, why }) => [route, path, why].map(visible));
  return [shown, `  ${style.red("no route:")} ${visible(reason)}`, ...aligned(rows, "    ")];
}

export function summaryLines({ total, matched, hits, neverHit, misses, exact }: MatchSummary, style: Style): string[] {
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ["", style.bold(title), ...lines] : [];
  const row = (count: number, text: string): string =>
    `  ${withSeparators(count).padStart(withSeparators(total).length)}  ${visible(text)}`;
  return [
    `${counted(total, "URL")}: ${withSeparators(matched)} with a route, ${withSeparators(total - matched)} without.`,
    ...section(
      "Hits",
      hits.map(({ name, count }) => row(count, name)),
    ),
    ...section("Never hit", neverHit.length > 0 ? [`  ${listed(neverHit.map(visible), "and", 200)}`] : []),
    ...section(
      `Commonest misses${exact ? "" : " (counts are lower bounds)"}`,
      misses.map(({ shape, count }) => row(count, shape)),
    ),
  ];
}
