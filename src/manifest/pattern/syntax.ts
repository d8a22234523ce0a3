export interface Span {
  readonly offset: number;
  readonly length: number;
}

export interface ParameterToken extends Span {
  readonly kind: "parameter";
  readonly name: string;
  /** The type named in `<type:name>`. */
  readonly typeName?: string;
  /** One segment, several as a list (`*name`), or several as one string (`<path:name>`). */
  readonly takes: "one" | "list" | "joined";
}

export interface WildcardToken extends Span {
  readonly kind: "wildcard";
  readonly many: boolean;
}

export type Token =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "slash" }
  | { readonly kind: "optional"; readonly tokens: readonly Token[] }
  | ParameterToken
  | WildcardToken;

export interface QueryToken {
  readonly key: string;
  readonly value: string | ParameterToken;
}

export interface PatternSyntax {
  readonly tokens: readonly Token[];
  readonly query: readonly QueryToken[];
}

export class PatternError extends Error {
  readonly span: Span;
  readonly hint: string;
  readonly overLimit: boolean;

  constructor(span: Span, message: string, hint: string, overLimit = false) {
    super(message);
    this.span = span;
    this.hint = hint;
    this.overLimit = overLimit;
  }
}

export function takesMany(token: ParameterToken | WildcardToken): boolean {
  return token.kind === "wildcard" ? token.many : token.takes !== "one";
}

/** The parameters and wildcards among `tokens`, optional ones included, from left to right. */
export function placeholders(tokens: readonly Token[]): (ParameterToken | WildcardToken)[] {
  return tokens.flatMap((token) => {
    if (token.kind === "optional") return placeholders(token.tokens);
    return token.kind === "parameter" || token.kind === "wildcard" ? [token] : [];
  });
}

export function parameterTokens({ tokens, query }: PatternSyntax): ParameterToken[] {
  return [...placeholders(tokens), ...query.map(({ value }) => value)].filter(
    (token): token is ParameterToken => typeof token === "object" && token.kind === "parameter",
  );
}
