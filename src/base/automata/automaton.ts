/** A deterministic automaton over Unicode code points. State 0 is the start. */
export type Automaton = readonly AutomatonState[];

export interface AutomatonState {
  readonly accepts: boolean;
  /** Ascending and disjoint. */
  readonly edges: readonly Edge[];
}

export interface Edge {
  readonly low: number;
  readonly high: number;
  readonly to: number;
}

/** The state after a character that no edge takes. */
export const DEAD = -1;

export function step(automaton: Automaton, state: number, code: number): number {
  return automaton[state]?.edges.find(({ low, high }) => low <= code && code <= high)?.to ?? DEAD;
}

export function accepts(automaton: Automaton, text: string): boolean {
  let state = 0;
  for (const char of text) state = step(automaton, state, char.codePointAt(0) as number);
  return automaton[state]?.accepts ?? false;
}

/** Accepts exactly `words`. Built directly, as a manifest has thousands of literals. */
export function wordsAutomaton(words: readonly string[], ignoreCase = false): Automaton {
  const states: { accepts: boolean; edges: Edge[] }[] = [{ accepts: false, edges: [] }];
  for (const word of words) {
    let at = 0;
    for (const char of word) {
      let to = step(states, at, char.codePointAt(0) as number);
      if (to === DEAD) {
        to = states.push({ accepts: false, edges: [] }) - 1;
        for (const spelling of ignoreCase && /[a-z]/i.test(char) ? [char.toUpperCase(), char.toLowerCase()] : [char]) {
          const code = spelling.codePointAt(0) as number;
          states[at]?.edges.push({ low: code, high: code, to });
        }
      }
      at = to;
    }
    (states[at] as { accepts: boolean }).accepts = true;
  }
  for (const { edges } of states) edges.sort((a, b) => a.low - b.low);
  return states;
}

/** Lets `symbol` go wherever `like` goes; with `replace`, instead of it. No edge may hold `symbol` yet. */
export function withSymbol(automaton: Automaton, symbol: string, like: string, replace: boolean): Automaton {
  const [code, original] = [symbol.charCodeAt(0), like.charCodeAt(0)];
  return automaton.map(({ accepts, edges }) => {
    const mapped = edges.flatMap((edge) => {
      if (original < edge.low || original > edge.high) return [edge];
      const kept = replace
        ? [
            { ...edge, high: original - 1 },
            { ...edge, low: original + 1 },
          ]
        : [edge];
      return [...kept.filter(({ low, high }) => low <= high), { low: code, high: code, to: edge.to }];
    });
    return { accepts, edges: mapped.sort((a, b) => a.low - b.low) };
  });
}

/** Lets each capital ASCII letter go where its small one goes. No edge may hold a capital yet. */
export function ignoringCase(automaton: Automaton): Automaton {
  return automaton.map(({ accepts, edges }) => {
    const capitals = edges
      .map(({ low, high, to }) => ({ low: Math.max(low, 0x61) - 0x20, high: Math.min(high, 0x7a) - 0x20, to }))
      .filter(({ low, high }) => low <= high);
    return { accepts, edges: [...edges, ...capitals].sort((a, b) => a.low - b.low) };
  });
}

/** A deterministic machine over code points, given as functions. `next` gives undefined to refuse. */
export interface CodeMachine {
  readonly start: string;
  accepts(state: string): boolean;
  next(state: string, code: number): string | undefined;
}

/**
 * Tabulates a machine. `starts` cuts the alphabet into ranges within which it behaves alike.
 * Undefined if there are more than `maxStates` states.
 */
export function tabulate(machine: CodeMachine, starts: Iterable<number>, maxStates: number): Automaton | undefined {
  const lows = [...new Set([0, ...starts])].filter((code) => code <= 0x10ffff).sort((a, b) => a - b);
  const numbers = new Map([[machine.start, 0]]);
  const states: AutomatonState[] = [];
  for (const state of numbers.keys()) {
    if (numbers.size > maxStates) return undefined;
    const edges: Edge[] = [];
    lows.forEach((low, i) => {
      const target = machine.next(state, low);
      if (target === undefined) return;
      if (!numbers.has(target)) numbers.set(target, numbers.size);
      const edge = { low, high: (lows[i + 1] ?? 0x110000) - 1, to: numbers.get(target) as number };
      const last = edges.at(-1);
      if (last?.to === edge.to && last.high + 1 === low) edges[edges.length - 1] = { ...last, high: edge.high };
      else edges.push(edge);
    });
    states.push({ accepts: machine.accepts(state), edges });
  }
  return states;
}
