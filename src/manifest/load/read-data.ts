import { type Diagnostic, error, warning } from "../../base/diagnostics/diagnostic.ts";
import { type SourceFile, startOf } from "../../base/diagnostics/place.ts";
import { decodeFile } from "../../base/files/decode.ts";
import { plainTree } from "../../base/files/plain-tree.ts";
import { readYaml } from "../../base/files/read-yaml.ts";
import type { Tree } from "../../base/files/tree.ts";
import { isRouteMap } from "./route-map.ts";

/** Reads YAML, JSON or a property list, telling them apart by content. */
export async function readData(path: string, bytes: Uint8Array, diagnostics: Diagnostic[]): Promise<Tree | undefined> {
  const binary = isBinaryPlist(bytes) ? bytes : undefined;
  const file = binary ? { path, text: "" } : decodeFile(path, bytes, diagnostics);
  if (!file) return undefined;
  if (!binary && file.text.trim() === "") {
    // An empty route map is a failed export. An empty manifest may be a start.
    const report = /\.ya?ml$/i.test(path) ? warning : error;
    diagnostics.push(
      report("syntax-error", startOf(file), "This file is empty.", "Write `routes:` in it, or export it again."),
    );
  }
  if (binary || /^\s*<[?!a-z]/.test(file.text)) {
    const { readPlist } = await import("../../base/files/read-plist.ts");
    return readPlist(file, binary, diagnostics);
  }
  return readJsonRouteMap(file) ?? readYaml(file, diagnostics);
}

/** Route maps are large and machine-written, so they take the far quicker JSON parser. */
function readJsonRouteMap(file: SourceFile): Tree | undefined {
  if (!/^\s*\{/.test(file.text) || /\\ud[89a-f]/i.test(file.text)) return undefined;
  try {
    const value: unknown = JSON.parse(file.text);
    return isRouteMap(value) ? plainTree(value, file, () => readYaml(file, [])) : undefined;
  } catch {
    // The YAML reader says what is wrong, and where.
    return undefined;
  }
}

export function isBinaryPlist(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 7)) === "bplist0";
}
