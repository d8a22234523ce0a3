import { distance } from "fastest-levenshtein";

/** Users' text in backticks, on one line and of bounded length. */
export function quoted(text: string): string {
  return `\`${visible(text.length > 200 ? `${text.slice(0, 200)}…` : text)}\``;
}

/** Spells out control characters, which could otherwise rewrite a terminal or forge a line of CI output. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (char) =>
    char === "\n" ? "\\n" : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function counted(count: number, noun: string): string {
  return `${withSeparators(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a, b or c", cut short after `most` items. */
export function listed(items: readonly string[], conjunction: "and" | "or", most = 12): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** "Did you mean …?" if a known word is close to `word`, else `otherwise`. */
export function suggestion(word: string, known: Iterable<string>, otherwise: string): string {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const gap = distance(word.toLowerCase(), candidate.toLowerCase());
    if (gap < bestDistance && gap < Math.max(word.length, candidate.length)) [best, bestDistance] = [candidate, gap];
  }
  return best === undefined ? otherwise : `Did you mean ${quoted(best)}?`;
}

/** 10,000. `toLocaleString` would cost the start-up time of ICU. */
export function withSeparators(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
