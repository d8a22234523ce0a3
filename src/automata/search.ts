import { LimitExceeded, limits } from "../diagnostics/limits.ts";
import { type Automaton, DEAD, step } from "./automaton.ts";

const naturalCodes = [..."abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.:@"].map((char) =>
  char.charCodeAt(0),
);

/**
 * A short text that all of `accepting` accept and none of `refusing` do, or undefined if there is none.
 * Letters and digits are preferred, even where stranger characters would give a shorter text.
 */
export function shortestText(accepting: readonly Automaton[], refusing: readonly Automaton[]): string | undefined {
  const any = search(accepting, refusing, false);
  return any === undefined ? undefined : (search(accepting, refusing, true) ?? any);
}

/** Walks the product of the automata breadth first, building only the states that it reaches. */
function search(accepting: readonly Automaton[], refusing: readonly Automaton[], natural: boolean): string | undefined {
  const automata = [...accepting, ...refusing];
  const queue = [{ states: automata.map(() => 0), text: "" }];
  const seen = new Set([queue[0]?.states.join()]);
  for (const { states, text } of queue) {
    const fits = automata.every((automaton, i) => {
      return (automaton[states[i] as number]?.accepts ?? false) === i < accepting.length;
    });
    if (fits) return text;
    for (const code of distinctCodes(automata, states, natural)) {
      const next = automata.map((automaton, i) => step(automaton, states[i] as number, code));
      const key = next.join();
      const firstDead = next.indexOf(DEAD);
      if ((firstDead >= 0 && firstDead < accepting.length) || seen.has(key)) continue;
      if (seen.add(key).size > limits.comparisonStates) throw new LimitExceeded();
      queue.push({ states: next, text: text + String.fromCodePoint(code) });
    }
  }
  return undefined;
}

/** One character from each range in which all the automata behave alike, the most readable first. */
function distinctCodes(automata: readonly Automaton[], states: readonly number[], natural: boolean): number[] {
  const boundaries = new Set([0]);
  automata.forEach((automaton, i) => {
    for (const { low, high } of automaton[states[i] as number]?.edges ?? []) boundaries.add(low).add(high + 1);
  });
  const starts = [...boundaries].filter((code) => code <= 0x10ffff).sort((a, b) => a - b);
  const byRange = new Map<number | undefined, number>();
  for (const code of naturalCodes) {
    const start = starts.findLast((boundary) => boundary <= code);
    if (!byRange.has(start)) byRange.set(start, code);
  }
  if (!natural) {
    starts.forEach((start, i) => {
      const holdsPrintable = start < 0x21 && (starts[i + 1] ?? 0x7f) > 0x21;
      if (!byRange.has(start)) byRange.set(start, holdsPrintable ? 0x21 : start);
    });
  }
  return [...byRange.values()];
}
