import { type Automaton, accepts, wordsAutomaton } from "../automata/automaton.ts";
import { shortestText } from "../automata/search.ts";
import { sameText } from "../runtime/typescript/text.ts";

// Languages hold decoded text. What decoding would blur is written with lone surrogates, which no text holds.
/** `%2F`, as opposed to the slash between segments. */
export const ENCODED_SLASH = "\ud800";
/** A comma as such, which separates list items, as opposed to `%2C`. */
export const RAW_COMMA = "\ud801";
/** Between the values of a query key that occurs more than once. */
export const REPEAT = "\ud802";
/** The whole text of a part that the URL does not have. */
export const ABSENT = "\ud803";

/** A regular set of texts. Most questions are settled by `samples` and `has`, before any automaton is built. */
export interface Language {
  /** Languages with the same key are the same. */
  readonly key: string;
  /** Natural members, best first. */
  readonly samples: readonly string[];
  has(text: string): boolean;
  build(): Automaton;
}

const MOST_REMEMBERED = 20_000;

/** A cache that starts afresh when full, so that a long watch does not grow without end. */
function remembered<Value>(cache: Map<string, Value>, key: string, compute: () => Value): Value {
  if (!cache.has(key)) {
    const value = compute();
    if (cache.size >= MOST_REMEMBERED) cache.clear();
    cache.set(key, value);
  }
  return cache.get(key) as Value;
}

const automata = new Map<string, Automaton>();
const searches = new Map<string, string | undefined>();

export function automatonOf(language: Language): Automaton {
  return remembered(automata, language.key, () => language.build());
}

export function wordsLanguage(words: readonly string[], ignoreCase = false): Language {
  return {
    key: `${ignoreCase ? "i" : "w"}${JSON.stringify(words)}`,
    samples: words,
    has: (text) => words.some((word) => sameText(word, text, ignoreCase)),
    build: () => wordsAutomaton(words, ignoreCase),
  };
}

export function automatonLanguage(key: string, samples: readonly string[], build: () => Automaton): Language {
  const language: Language = { key, samples, build, has: (text) => accepts(automatonOf(language), text) };
  return language;
}

/** A short, natural text that is in all of `inside` and none of `outside`, or undefined if there is none. */
export function exampleText(inside: readonly Language[], outside: readonly Language[]): string | undefined {
  if (outside.some(({ key }) => inside.some((language) => language.key === key))) return undefined;
  for (const owner of inside) {
    const fits = (text: string): boolean =>
      inside.every((language) => language === owner || language.has(text)) &&
      !outside.some((language) => language.has(text));
    const sample = owner.samples.find(fits);
    if (sample !== undefined) return sample;
  }
  const key = JSON.stringify([inside, outside].map((languages) => languages.map((language) => language.key)));
  return remembered(searches, key, () => shortestText(inside.map(automatonOf), outside.map(automatonOf)));
}
