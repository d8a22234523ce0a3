import { ts } from "ts-morph";

export interface Docs {
  readonly description: string | undefined;
  /** True for a `@deprecated` with no text. */
  readonly deprecated: string | true | undefined;
}

/** What the JSDoc comment on a declaration says, whether it stands before or after the decorators. */
export function docsOf(node: ts.Node): Docs {
  const text = node.getSourceFile().text;
  const lastDecorator = ts.canHaveDecorators(node) ? ts.getDecorators(node)?.at(-1) : undefined;
  const later =
    lastDecorator &&
    ts.getLeadingCommentRanges(text, lastDecorator.end)?.findLast(({ pos }) => text.startsWith("/**", pos));
  const owner = later
    ? ts.createSourceFile("doc.ts", `${text.slice(later.pos, later.end)}\nlet x;`, ts.ScriptTarget.Latest, true)
        .statements[0]
    : node;
  const comment = (owner as { jsDoc?: ts.JSDoc[] } | undefined)?.jsDoc?.at(-1);
  const tag = comment?.tags?.find(ts.isJSDocDeprecatedTag);
  return {
    description: ts.getTextOfJSDocComment(comment?.comment)?.trim() || undefined,
    deprecated: tag && (ts.getTextOfJSDocComment(tag.comment)?.trim() || true),
  };
}
