import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import type { Place } from "../../base/diagnostics/place.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { words } from "../model/words.ts";

const LONGEST_NAME = 100;

/** Whether an identifier can be made of `name`. Says why not. */
export function checkName(name: string, kind: string, place: Place, diagnostics: Diagnostic[]): boolean {
  const problem = nameProblem(name);
  if (problem)
    diagnostics.push(error("invalid-name", place, `The ${kind} name ${quoted(name)} ${problem[0]}.`, problem[1]));
  return !problem;
}

function nameProblem(name: string): [string, string] | undefined {
  if (name === "__proto__") return ["cannot be a key of a JavaScript object", "Choose another."];
  if (name.length > LONGEST_NAME) return [`is longer than ${LONGEST_NAME} characters`, "Shorten it."];
  if (/^[a-z][\w-]*$/i.test(name)) return undefined;
  if (words(name).length === 0) return ["has no letter or digit", "Choose a name that can become an identifier."];
  if (/\p{Cc}/u.test(name)) return ["holds a control character", "Remove it."];
  if (name.startsWith("/")) return ["looks like a path", "Write `name: /path`, with the name first."];
  return undefined;
}
