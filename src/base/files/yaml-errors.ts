import type { YAMLError } from "yaml";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { limits } from "../diagnostics/limits.ts";
import { type Place, positionOf, type SourceFile } from "../diagnostics/place.ts";

/** The mistakes that route manifests invite, recognised by the line that the parser stumbled on. */
const knownCauses: readonly { readonly line: RegExp; readonly message: string; readonly hint: string }[] = [
  {
    line: /(?<=^ *)\t(?=[^"]*$)/,
    message: "This line is indented with a tab, which YAML forbids.",
    hint: "Indent with spaces.",
  },
  {
    line: /(?<=^ *|:)\u00a0/,
    message: "This is a no-break space, which YAML takes for text.",
    hint: "Replace it with an ordinary space.",
  },
  {
    line: /^```/,
    message: "This is a Markdown fence, copied along with the YAML.",
    hint: "Remove the line.",
  },
  {
    line: /(?<=^[^"']*\w)\[\]/,
    message: "Inside `{ … }`, YAML reads `[]` as a list of its own.",
    hint: 'Put the type in quotes: `{ tags: "string[]" }`.',
  },
  {
    line: /(?<=(?:^\s*-|:|\[|,)\s*)\*(?=[\s/,\]]|$)/,
    message: "YAML reads a value that starts with `*` as an alias.",
    hint: "Start the pattern with a slash, or put it in quotes.",
  },
  {
    line: /(?<=(?:^\s*-|:)\s+)\{[^\s"{}]*\}/,
    message: "YAML reads a value that starts with `{` as a map.",
    hint: "Start the pattern with a slash, or put it in quotes.",
  },
  {
    line: /(?<=^[^"']*[[{][^"']*\/[^\s"']*)\{/,
    message: "Inside `[ … ]` or `{ … }`, YAML reads `{` as the start of a map.",
    hint: "Put the pattern in quotes, or write `:name` for `{name}`.",
  },
  {
    line: /(?<=^[^"']*[[{][^"'\]}]*)#\S/,
    message: "YAML reads `#` as the start of a comment.",
    hint: "Put the value in quotes.",
  },
  {
    line: /(?<=^\s*[^\s"':]+: +[^\s"'{[][^"'{[]*): /,
    message: "YAML reads this colon and space as the start of a nested map.",
    hint: "Put the whole value in quotes.",
  },
  {
    line: /^(<{7}|={7}|>{7})/,
    message: "The file holds an unresolved merge conflict.",
    hint: "Resolve it and remove the markers.",
  },
];

const MOST_ERRORS = 10;
const LONGEST_LINE_SEARCHED = 500;

export function nestingError(place: Place): Diagnostic {
  return error("limit-exceeded", place, `Values are nested more than ${limits.nesting} deep.`, "Flatten them.");
}

/** One diagnostic for each line with a known cause. Other errors mostly echo the first, so they stop there. */
export function explainYamlErrors(file: SourceFile, errors: readonly YAMLError[]): Diagnostic[] {
  const byLine = new Map<number, Diagnostic>();
  for (const { pos, code, message } of errors.toSorted((a, b) => a.pos[0] - b.pos[0])) {
    const place = { file, offset: Math.min(pos[0], Math.max(0, file.text.length - 1)), length: 1 };
    if (code === "RESOURCE_EXHAUSTION") return [nestingError(place)];
    const { line } = positionOf(place);
    if (byLine.has(line)) continue;
    // An unclosed bracket is only noticed on the next line.
    const lineStart = place.offset - positionOf(place).column + 1;
    const earlier = byLine.size === 0 && lineStart > 0 ? knownCause({ ...place, offset: lineStart - 1 }) : undefined;
    const known = knownCause(place) ?? earlier;
    const hint = "Check the indentation and brackets here, and put values with special characters in quotes.";
    if (known) byLine.set(line, known);
    else if (byLine.size === 0) byLine.set(line, error("syntax-error", place, `${message}.`, hint));
    if (byLine.size === MOST_ERRORS) break;
  }
  return [...byLine.values()];
}

function knownCause(place: Place): Diagnostic | undefined {
  const { lineText, column } = positionOf(place);
  for (const { line, message, hint } of knownCauses) {
    const found = line.exec(lineText.slice(0, LONGEST_LINE_SEARCHED));
    const offset = place.offset - column + 1 + (found?.index ?? 0);
    if (found) return error("syntax-error", { file: place.file, offset, length: found[0].length }, message, hint);
  }
  return undefined;
}
