import { quoted } from "../../base/diagnostics/wording.ts";
import {
  type ParameterToken,
  PatternError,
  type PatternSyntax,
  parameterTokens,
  placeholders,
  type Span,
  type Token,
  takesMany,
  type WildcardToken,
} from "./syntax.ts";

/** A segment is literal text, or text around placeholders. */
export interface SegmentSyntax {
  readonly prefix: string;
  readonly placeholder: ParameterToken | WildcardToken | undefined;
  /** Further parameters, each with the text before it. */
  readonly more: readonly { readonly before: string; readonly token: ParameterToken }[];
  readonly suffix: string;
}

export interface Expansion {
  readonly segments: readonly SegmentSyntax[];
  /** False if it spells out an optional part that holds no parameter. */
  readonly canonical: boolean;
}

interface Choice {
  readonly tokens: readonly Token[];
  readonly canonical: boolean;
}

/** Every way to take or leave the optional parts, those that take the earlier parts first. Throws a PatternError. */
export function expandPattern(syntax: PatternSyntax, whole: Span): Expansion[] {
  const names = new Set<string>();
  for (const token of parameterTokens(syntax)) {
    if (names.has(token.name))
      throw new PatternError(token, `${quoted(token.name)} is used twice`, "Rename one of them.");
    names.add(token.name);
  }
  const secondMany = placeholders(syntax.tokens).filter(takesMany)[1];
  if (secondMany) {
    const hint = "Keep one, and write `:name` for each single segment.";
    throw new PatternError(secondMany, "it has more than one wildcard for many segments", hint);
  }
  return choices(syntax.tokens).map(({ tokens, canonical }) => ({ segments: toSegments(tokens, whole), canonical }));
}

function choices(tokens: readonly Token[]): Choice[] {
  const at = tokens.findIndex(({ kind }) => kind === "optional");
  const part = tokens[at];
  if (part?.kind !== "optional") return [{ tokens, canonical: true }];
  const taken = choices(part.tokens).map((choice) => ({
    tokens: choice.tokens,
    canonical: choice.canonical && choice.tokens.some(({ kind }) => kind === "parameter"),
  }));
  const endings = choices(tokens.slice(at + 1));
  return [...taken, { tokens: [], canonical: true }].flatMap((middle) =>
    endings.map((ending) => ({
      tokens: [...tokens.slice(0, at), ...middle.tokens, ...ending.tokens],
      canonical: middle.canonical && ending.canonical,
    })),
  );
}

function toSegments(tokens: readonly Token[], whole: Span): SegmentSyntax[] {
  const segments: SegmentSyntax[] = [];
  let prefix = "";
  let suffix = "";
  let placeholder: SegmentSyntax["placeholder"];
  let more: SegmentSyntax["more"] = [];
  for (const token of [...tokens, { kind: "slash" } as const]) {
    if (token.kind === "text") {
      if (placeholder) suffix += token.text;
      else prefix += token.text;
    } else if (token.kind === "slash") {
      if (prefix || placeholder) segments.push(checked({ prefix, placeholder, more, suffix }, whole));
      more = [];
      prefix = suffix = "";
      placeholder = undefined;
    } else if (token.kind !== "optional") {
      if (placeholder) more = [...more, following(placeholder, suffix, token)];
      placeholder ??= token;
      suffix = "";
    }
  }
  return segments;
}

function following(
  first: ParameterToken | WildcardToken,
  before: string,
  token: ParameterToken | WildcardToken,
): SegmentSyntax["more"][number] {
  if (first.kind === "wildcard" || takesMany(first)) throw notWhole(first);
  if (token.kind === "wildcard" || takesMany(token)) throw notWhole(token);
  if (before !== "") return { before, token };
  const hint = "Put text such as `-` between them, or take the segment as one parameter and split it in the app.";
  throw new PatternError(token, "two parameters have no text between them", hint);
}

function notWhole(wildcard: Span): PatternError {
  const hint = "For part of a segment write a parameter, as in `:name.pdf`; for the character itself write `\\*`.";
  return new PatternError(wildcard, "a wildcard must be a whole segment", hint);
}

function checked(segment: SegmentSyntax, whole: Span): SegmentSyntax {
  const { prefix, placeholder, suffix } = segment;
  if (!placeholder && (prefix === "." || prefix === "..")) {
    throw new PatternError(whole, `no link with a ${quoted(prefix)} segment is ever matched`, "Remove the segment.");
  }
  if (placeholder && (prefix || suffix) && (placeholder.kind === "wildcard" || takesMany(placeholder)))
    throw notWhole(placeholder);
  return segment;
}
