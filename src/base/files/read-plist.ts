import { parse } from "plist";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/place.ts";
import { plainTree } from "./plain-tree.ts";
import { asEntry, listTree, mapTree, type Tree } from "./tree.ts";
import { childElements, type Element, parseXml, placeOf, xmlError } from "./xml.ts";

/** Reads an XML property list, or with `binary` a binary one. */
export function readPlist(
  file: SourceFile,
  binary: Uint8Array | undefined,
  diagnostics: Diagnostic[],
): Tree | undefined {
  try {
    // The plist library keeps no positions, and prints XML errors itself, so the XML parser goes first.
    const root = binary ? undefined : parseXml(file.text);
    return plainTree(
      parse(binary ?? file.text.trimStart()),
      file,
      () => root && outline(childElements(root)[0] ?? root, file),
    );
  } catch (cause) {
    diagnostics.push(
      xmlError(cause, file, "a valid property list", "Check it with `plutil -lint`, or export it again."),
    );
    return undefined;
  }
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
