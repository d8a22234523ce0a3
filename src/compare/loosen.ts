import { type Automaton, DEAD, step, tabulate } from "../automata/automaton.ts";
import { LimitExceeded, limits } from "../diagnostics/limits.ts";
import {
  ABSENT,
  automatonLanguage,
  automatonOf,
  ENCODED_SLASH,
  type Language,
  pathOutline,
  wordsLanguage,
} from "../urlset/language.ts";
import type { Box, Condition, UrlSet } from "../urlset/url-set.ts";

const web = wordsLanguage(["https", "http"]);
const loosened = new WeakMap<UrlSet, UrlSet>();

/** The URLs that differ from one of `urls` at most in slashes, the case of the path, or `http`. */
export function loosen(urls: UrlSet): UrlSet {
  if (!loosened.has(urls))
    loosened.set(
      urls,
      urls.map((box): Box => box.map(loosenCondition)),
    );
  return loosened.get(urls) as UrlSet;
}

function loosenCondition(condition: Condition): Condition {
  const { part, language } = condition;
  if (part === "scheme") return language.has("https") || language.has("http") ? { part, language: web } : condition;
  return part === "path" || part === "#path" ? { part, language: loosePath(language) } : condition;
}

function loosePath(language: Language): Language {
  const loose = automatonLanguage(`loose ${language.key}`, [], () => looseAutomaton(automatonOf(language)));
  // `/a` is a loose form of `/a/`, so the start loses its last slash.
  const start = language.start?.replace(/(?<=.)\/$/, "");
  return {
    ...loose,
    start,
    has: (text) => language.has(text) || (pathOutline(text).startsWith(start ?? "") && loose.has(text)),
  };
}

/** A state is the set of the original's states, marked while slashes are being read. */
function looseAutomaton(automaton: Automaton): Automaton {
  const after = (states: readonly number[], codes: readonly number[]): number[] =>
    [...new Set(states.flatMap((state) => codes.map((code) => step(automaton, state, code))))].filter(
      (state) => state !== DEAD,
    );
  const withSlashes = (states: readonly number[]): number[] => {
    const reached = new Set(states);
    for (const state of reached) for (const next of after([state], [0x2f])) reached.add(next);
    return [...reached];
  };
  const statesOf = (state: string): number[] => state.replace("/", "").split(",").map(Number);
  const next = (state: string, code: number): string | undefined => {
    if (code === 0x2f) return state.endsWith("/") ? state : `${state}/`;
    const from = state.endsWith("/") ? withSlashes(after(statesOf(state), [0x2f])) : statesOf(state);
    const isLetter = /[a-z]/i.test(String.fromCharCode(Math.min(code, 0x7f)));
    return (
      after(from, isLetter ? [code, code ^ 0x20] : [code])
        .sort((a, b) => a - b)
        .join() || undefined
    );
  };
  const accepts = (state: string): boolean => withSlashes(statesOf(state)).some((number) => automaton[number]?.accepts);
  const edges = automaton.flatMap((state) => state.edges.flatMap(({ low, high }) => [low, high + 1]));
  const letters = edges.filter((code) => code > 0x40 && code < 0x7c).flatMap((code) => [code, code ^ 0x20]);
  const starts = [
    ...edges,
    ...letters,
    0x2f,
    0x30,
    0x41,
    0x5b,
    0x61,
    0x7b,
    ENCODED_SLASH.charCodeAt(0),
    ABSENT.charCodeAt(0),
  ];
  const result = tabulate({ start: "0", accepts, next }, starts, limits.automatonStates * 10);
  if (!result) throw new LimitExceeded();
  return result;
}
