import { DOMParser, type Element, type ParseError } from "@xmldom/xmldom";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { lineStarts, type Place, type SourceFile, startOf } from "../diagnostics/place.ts";
import { visible } from "../diagnostics/wording.ts";

export type { Element };

/** The root element. The parser neither fetches nor expands declared entities. Throws for malformed XML. */
export function parseXml(text: string): Element {
  const onError = (level: string, message: string): void => {
    if (level !== "warning") throw new Error(message);
  };
  // Blank lines before the declaration are a common slip, and harmless.
  const tidy = text.replace(/^\s+<\?xml[^>]*>/, (start) => start.replace(/[^\n]/g, " "));
  return new DOMParser({ onError, normalizeLineEndings: (source) => source }).parseFromString(tidy, "text/xml")
    .documentElement as Element;
}

/** Says what a parser threw, and where. */
export function xmlError(cause: unknown, file: SourceFile, what: string, hint: string): Diagnostic {
  const { locator, message } = cause as Partial<ParseError>;
  const reason = visible(
    message?.replace(/^Reporting \w+ "(.*)" caused .*/s, "$1") ||
      "it is nested too deeply, or stands for too much data",
  );
  return error(
    "syntax-error",
    locator ? placeOf(locator, file) : startOf(file),
    `This is not ${what}: ${reason}.`,
    reason.includes("entity") ? "Write the text out; routegen expands no declared entities." : hint,
  );
}

export function childElements(element: Element, name?: string): Element[] {
  return [...element.childNodes].filter(
    (node): node is Element => node.nodeType === node.ELEMENT_NODE && (name === undefined || node.nodeName === name),
  );
}

export function placeOf(node: { lineNumber?: number; columnNumber?: number }, file: SourceFile): Place {
  const lineStart = lineStarts(file)[(node.lineNumber || 1) - 1] ?? 0;
  return { file, offset: lineStart + (node.columnNumber ?? 1) - 1, length: 1 };
}
