import type { Place } from "../base/diagnostics/place.ts";
import { quoted } from "../base/diagnostics/wording.ts";
import type { Note } from "./app-files.ts";

export type Lookup = (name: string) => string | undefined;

const MOST_ROUNDS = 8;
const LONGEST_VALUE = 10_000;

/** Fills in `${NAME}`, `$(NAME)` and `@string/NAME`. Undefined, with a note, if a name has no value. */
export function fillVariables(written: string, place: Place, lookup: Lookup, notes: Note[]): string | undefined {
  const { text, missing } = fill(written, lookup);
  if (missing === undefined) return text;
  notes.push({
    place,
    message: `${quoted(written)} has no known value and is left out. Give it with --var ${missing}=VALUE.`,
  });
  return undefined;
}

export function missingVariable(written: string, lookup: Lookup): string | undefined {
  return fill(written, lookup).missing;
}

function fill(written: string, lookup: Lookup): { text: string; missing: string | undefined } {
  const reference = /\$\{([^{}]+)\}|\$\(([^()]+)\)|^@(?:string|bool|integer)\/(.+)$/g;
  let text = written;
  // Values may refer to other values.
  for (let round = 0; round < MOST_ROUNDS && text.length < LONGEST_VALUE; round++) {
    text = text.replace(
      reference,
      (whole, ...names: (string | undefined)[]) => lookup(names[0] ?? names[1] ?? names[2] ?? "") ?? whole,
    );
  }
  const [, ...names] = reference.exec(text) ?? [];
  return { text, missing: names.find((name) => name !== undefined) };
}

/** Whether a scheme of unknown value could be the app's own. Most are SDKs' callbacks, and their names say so. */
export function mayBeOwnScheme(written: string): boolean {
  return /^[$@]/.test(written) && !/google|facebook|fb|auth|login|client|bundle|application_?id/i.test(written);
}
