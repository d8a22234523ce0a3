import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { addEntry, definedTwice, type Entry, entriesOf, partAt, type Tree } from "../../base/files/tree.ts";

/** The entries of one section, such as `routes`, from all of a manifest's files. */
export function mergedSection(trees: readonly Tree[], section: string, diagnostics: Diagnostic[]): Map<string, Entry> {
  const merged = new Map<string, Entry>();
  for (const tree of trees) {
    for (const [name, entry] of entriesOf(partAt(tree, section))) addEntry(merged, name, entry, diagnostics);
  }
  return merged;
}

/** A setting that holds for the whole manifest, and that any one of its files may give. */
export function mergedSetting(trees: readonly Tree[], key: string, diagnostics: Diagnostic[]): Entry | undefined {
  const [first, ...others] = trees.map((tree) => partAt(tree, key)).filter(({ value }) => (value ?? null) !== null);
  for (const other of others) {
    if (JSON.stringify(other.value) === JSON.stringify(first?.value)) continue;
    diagnostics.push(definedTwice(key, other.keyPlace, (first as Entry).keyPlace));
  }
  return first;
}
