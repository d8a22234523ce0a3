import { LimitExceeded, limits, withinLimits } from "../diagnostics/limits.ts";
import type { Automaton } from "./automaton.ts";
import { regexAutomaton } from "./construct.ts";

/** The texts of an automaton whose length, in code points, lies in a range. */
export interface Counted {
  readonly automaton: Automaton;
  readonly min: number;
  /** 0 for no limit. */
  readonly max: number;
}

/** Up to here, a range costs the routers too little to count instead. */
const SHORT = 64;

const oneCharacter = String.raw`\[(?:\\.|[^\]\\])*\]|\\[pP]\{[^}]*\}|\\x..|\\[dDwWsS\W]|[^\\()[\]{}|*+?^$]`;
const fixedText = `(?:${oneCharacter})*`;
const lengthRange = new RegExp(`^\\^?(${fixedText})(${oneCharacter})\\{(\\d+)(,(\\d*))?\\}(${fixedText})\\$?$`, "su");

/**
 * A regex such as `tok_[a-z]{20,2048}` as a small automaton and a range of lengths, beside its exact automaton.
 * Undefined for any other form. Throws LimitExceeded.
 */
export function countedRegex(source: string): { counted: Counted; exact: Automaton } | undefined {
  const [, before = "", item, least, comma, most, after = ""] = lengthRange.exec(source) ?? [];
  const [low, high] = [Number(least), Number(comma ? most || Number.POSITIVE_INFINITY : least)];
  const largest = Number.isFinite(high) ? high : low;
  if (item === undefined || largest <= SHORT || low > high) return undefined;
  const automaton = withinLimits(() => regexAutomaton(`${before}${item}*${after}`), undefined);
  const fixed = (before + after).match(new RegExp(oneCharacter, "gsu"))?.length ?? 0;
  const counted = automaton && { automaton, min: low + fixed, max: Number.isFinite(high) ? high + fixed : 0 };
  return counted && { counted, exact: unrolled(counted) };
}

function unrolled({ automaton, min, max }: Counted): Automaton {
  const pairs: [state: number, length: number][] = [[0, 0]];
  const numbers = new Map([["0 0", 0]]);
  const numberOf = (state: number, length: number): number => {
    const key = `${state} ${length}`;
    if (!numbers.has(key)) numbers.set(key, pairs.push([state, length]) - 1);
    if (pairs.length > limits.typeStates) throw new LimitExceeded();
    return numbers.get(key) as number;
  };
  const states = [];
  for (const [state, length] of pairs) {
    const { accepts, edges } = automaton[state] as Automaton[number];
    const next = max === 0 ? Math.min(length + 1, min) : length + 1;
    const open = max === 0 || length < max ? edges : [];
    states.push({
      accepts: accepts && length >= min,
      edges: open.map((edge) => ({ ...edge, to: numberOf(edge.to, next) })),
    });
  }
  return states;
}
