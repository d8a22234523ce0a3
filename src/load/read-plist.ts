import { DOMParser, type Element, type ParseError } from "@xmldom/xmldom";
import { parse } from "plist";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { lineStarts, type Place, type SourceFile, startOf } from "../diagnostics/place.ts";
import { visible } from "../diagnostics/wording.ts";
import { plainTree } from "./plain-tree.ts";
import { asEntry, listTree, mapTree, type Tree } from "./tree.ts";

/** Reads an XML property list, or with `binary` a binary one. */
export function readPlist(
  file: SourceFile,
  binary: Uint8Array | undefined,
  diagnostics: Diagnostic[],
): Tree | undefined {
  try {
    // The plist library keeps no positions, and prints XML errors itself, so the XML parser goes first.
    const root = binary ? undefined : parseXml(file.text);
    return plainTree(parse(binary ?? file.text), file, () => root && outline(childElements(root)[0] ?? root, file));
  } catch (cause) {
    const { locator, message } = cause as Partial<ParseError>;
    const place = locator ? placeOf(locator, file) : startOf(file);
    const reason = visible(message?.replace(/^Reporting \w+ "(.*)" caused .*/s, "$1") || "it is nested too deeply");
    const hint = "Export it again with `routegen export --plist`.";
    diagnostics.push(error("syntax-error", place, `This is not a valid property list: ${reason}.`, hint));
    return undefined;
  }
}

function parseXml(text: string): Element | undefined {
  const onError = (level: string, message: string): void => {
    if (level !== "warning") throw new Error(message);
  };
  const parser = new DOMParser({ onError, normalizeLineEndings: (source) => source });
  return parser.parseFromString(text, "text/xml").documentElement ?? undefined;
}

function childElements(element: Element): Element[] {
  return [...element.childNodes].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
}

function placeOf(node: { lineNumber?: number; columnNumber?: number }, file: SourceFile): Place {
  const lineStart = lineStarts(file)[(node.lineNumber ?? 1) - 1] ?? 0;
  return { file, offset: lineStart + (node.columnNumber ?? 1) - 1, length: 1 };
}

/** The places of the list's parts, without their values. */
function outline(element: Element, file: SourceFile): Tree {
  const place = placeOf(element, file);
  const children = childElements(element);
  if (element.nodeName !== "dict")
    return listTree(
      children.map((child) => outline(child, file)),
      place,
    );
  const entries = children.flatMap((key, i) => {
    const value = children[i + 1];
    return i % 2 === 0 && value ? [[key.textContent ?? "", asEntry(outline(value, file), place)] as const] : [];
  });
  return mapTree(entries, place);
}
