import type { Place, SourceFile } from "../../base/diagnostics/place.ts";

export interface Token {
  readonly kind: "word" | "mark" | "string";
  /** For a string, its source text. */
  readonly text: string;
  readonly offset: number;
  readonly end: number;
  /** A string's text and, as tokens, what is interpolated into it. */
  readonly parts?: readonly (string | readonly Token[])[];
}

export type SourceLanguage = "swift" | "kotlin" | "c";

/** Java and Objective-C share their strings and comments. */
export function languageOf({ path }: SourceFile): SourceLanguage {
  return /\.swift$/i.test(path) ? "swift" : /\.kt$/i.test(path) ? "kotlin" : "c";
}

const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };
const DEEPEST_INTERPOLATION = 20;

/** Cuts source code into words, marks and strings, without its comments. Any text gives some tokens. */
export function tokenise(file: SourceFile): Token[] {
  return new Tokeniser(file.text, languageOf(file)).read(undefined, 0);
}

class Tokeniser {
  private readonly text: string;
  private readonly language: SourceLanguage;
  private at = 0;

  constructor(text: string, language: SourceLanguage) {
    this.text = text;
    this.language = language;
  }

  /** Reads to the end, or past the unmatched `closer`. */
  read(closer: string | undefined, depth: number): Token[] {
    const tokens: Token[] = [];
    let open = 0;
    while (this.skipBlank()) {
      const offset = this.at;
      const quote = this.take(this.language === "swift" ? /#*"(?:"")?/y : /@?"(?:"")?/y);
      const parts = quote ? this.readString(quote.replace("@", ""), depth) : undefined;
      const word = !quote && this.take(/[\w$\u00aa-\uffff]+|`[^`\n]+`/y);
      // A character literal may hold a quote.
      if (!quote && !word && !(this.language !== "swift" && this.take(/'(?:\\.|[^'\\\n])'/y))) this.at++;
      const text = this.text.slice(offset, this.at);
      if (text === closer && open === 0) break;
      open += text === "(" || text === "{" ? 1 : text === ")" || text === "}" ? -1 : 0;
      tokens.push({ kind: quote ? "string" : word ? "word" : "mark", text, offset, end: this.at, parts });
    }
    return tokens;
  }

  /** False at the end of the text. */
  private skipBlank(): boolean {
    for (;;) {
      this.take(/\s+/y);
      if (this.take(/\/\/.*/y)) continue;
      if (!this.take(/\/\*/y)) return this.at < this.text.length;
      for (let open = 1; open > 0; ) {
        const found = this.take(this.language === "c" ? /[\s\S]*?(\*\/|$)/y : /[\s\S]*?(\/\*|\*\/|$)/y);
        open = found?.endsWith("/*") && this.at < this.text.length ? open + 1 : open - 1;
      }
    }
  }

  private readString(opener: string, depth: number): (string | Token[])[] {
    const hashes = opener.replaceAll('"', "");
    const closer = opener.slice(hashes.length) + hashes;
    const isMultiline = opener.endsWith('"""');
    const escapeMark = this.language === "kotlin" && isMultiline ? undefined : `\\${hashes}`;
    const parts: (string | Token[])[] = [];
    let text = "";
    const interpolate = (tokens: Token[]): void => {
      parts.push(text, tokens);
      text = "";
    };
    while (this.at < this.text.length && !this.skip(closer) && (isMultiline || this.text[this.at] !== "\n")) {
      const canNest = depth < DEEPEST_INTERPOLATION;
      const offset = this.at + 1;
      const name = this.language === "kotlin" ? this.take(/\$[A-Za-z_]\w*/y) : undefined;
      if (name) interpolate([{ kind: "word", text: name.slice(1), offset, end: this.at }]);
      else if (this.language === "kotlin" && canNest && this.skip("${")) interpolate(this.read("}", depth + 1));
      else if (!escapeMark || !this.skip(escapeMark)) text += this.text[this.at++];
      else if (this.language === "swift" && canNest && this.skip("(")) interpolate(this.read(")", depth + 1));
      else text += this.readEscape();
    }
    return [...parts, text];
  }

  private readEscape(): string {
    const digits = this.take(/u\{[\da-fA-F]{1,5}\}|u[\da-fA-F]{4}/y)?.replace(/[u{}]/g, "");
    if (digits) return String.fromCodePoint(Number.parseInt(digits, 16));
    const char = this.text[this.at++] ?? "";
    return escapes[char] ?? char;
  }

  private skip(expected: string): boolean {
    const found = this.text.startsWith(expected, this.at);
    if (found) this.at += expected.length;
    return found;
  }

  private take(regex: RegExp): string | undefined {
    regex.lastIndex = this.at;
    const found = regex.exec(this.text)?.[0];
    if (found) this.at = regex.lastIndex;
    return found;
  }
}

export function placeOfTokens(file: SourceFile, tokens: readonly Token[]): Place {
  const offset = tokens[0]?.offset ?? 0;
  return { file, offset, length: (tokens.at(-1)?.end ?? offset) - offset };
}
