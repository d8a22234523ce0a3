import { wordsAutomaton } from "../../base/automata/automaton.ts";
import { combine, type Recipe, regexAutomaton } from "../../base/automata/construct.ts";
import type { Capture } from "../../manifest/model/model.ts";
import { fixedLength, leadingCount, piecesOf } from "../../manifest/model/pieces.ts";
import { splitSegment } from "../../runtime/typescript/split.ts";
import { automatonOf, type Language } from "./language.ts";
import { typeLanguage } from "./type-languages.ts";

/** The texts that a segment's several parameters take together, between its prefix and its suffix. */
export function sharedLanguage(segment: Capture, ignoreCase: boolean): Language {
  const leading = leadingCount(segment);
  const pieces = piecesOf(segment).map(({ before, parameter: { type } }) => ({
    before,
    length: fixedLength(type),
    values: typeLanguage(type),
  }));
  const split = { pieces: pieces.map(({ before, length }) => [0, before, length] as const), leading, ignoreCase };
  const has = (text: string): boolean =>
    splitSegment(text, split)?.every((own, i) => pieces[i]?.values.has(own)) ?? false;
  const sample = (n: number): string =>
    pieces.map(({ before, values: { samples } }, i) => before + samples[(n * (i + 1)) % samples.length]).join("");
  const recipeOf = ({ before, length, values }: (typeof pieces)[number], i: number): Recipe => {
    const text = wordsAutomaton([before], ignoreCase);
    const whole = { sequence: [text, { nonEmpty: automatonOf(values) }] };
    // A leading integer takes every digit, also those that the next text starts with.
    if (i <= leading) return i > 0 && pieces[i - 1]?.length === 0 && /^\d/.test(before) ? wordsAutomaton([]) : whole;
    // The text before a value must not occur again further right.
    const again = { sequence: [regexAutomaton("[^]+"), text, regexAutomaton("[^]*")] };
    return length > 0 ? whole : { within: whole, except: again };
  };
  return {
    key: JSON.stringify([pieces.map(({ before, values }) => [before, values.key]), ignoreCase]),
    samples: [...new Set([0, 1, 2].map(sample))].filter(has),
    has,
    build: () => combine({ sequence: pieces.map(recipeOf) }),
  };
}
