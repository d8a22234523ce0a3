import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import type { Place } from "../diagnostics/place.ts";
import { quoted } from "../diagnostics/wording.ts";

/** Plain data with the place of every part. Each reader gives one, whatever its file format. */
export interface Tree {
  readonly value: unknown;
  readonly place: Place;
  /** A map's entries or a list's items, in written order. */
  readonly children?: ReadonlyMap<string | number, Entry>;
}

export interface Entry extends Tree {
  /** The place of the entry's key, or of the item itself. */
  readonly keyPlace: Place;
}

export type TreePath = readonly PropertyKey[];

/** The part at `path`. A missing part has no value and takes the place of its nearest ancestor. */
export function partAt(tree: Tree, ...path: TreePath): Entry {
  let part: Entry = "keyPlace" in tree ? (tree as Entry) : asEntry(tree, tree.place);
  for (const key of path) {
    const child = part.children?.get(key as string | number);
    if (!child) return { value: undefined, place: part.children ? part.keyPlace : part.place, keyPlace: part.keyPlace };
    part = child;
  }
  return part;
}

export function asEntry({ value, place, children }: Tree, keyPlace: Place): Entry {
  return { value, place, children, keyPlace };
}

/** A map's entries; none for anything else. */
export function entriesOf(tree: Tree): [string, Entry][] {
  return Array.isArray(tree.value) ? [] : ([...(tree.children ?? [])] as [string, Entry][]);
}

export function mapTree(entries: Iterable<readonly [string, Entry]>, place: Place): Tree {
  const children = new Map(entries);
  const value: Record<string, unknown> = {};
  // Assigning to __proto__ would change the prototype. It stays among the children, where names are checked.
  for (const [key, entry] of children) if (key !== "__proto__") value[key] = entry.value;
  return { value, place, children };
}

export function listTree(items: readonly Tree[], place: Place): Tree {
  const children = new Map(items.map((item, i) => [i, asEntry(item, item.place)]));
  return { value: items.map(({ value }) => value), place, children };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Adds an entry, unless its name is taken. One declaration that is reached twice, as by two imports, is no repeat. */
export function addEntry(entries: Map<string, Entry>, name: string, entry: Entry, diagnostics: Diagnostic[]): void {
  const first = entries.get(name)?.keyPlace;
  if (!first) entries.set(name, entry);
  else if (first.file !== entry.keyPlace.file || first.offset !== entry.keyPlace.offset) {
    diagnostics.push(definedTwice(name, entry.keyPlace, first));
  }
}

export function definedTwice(name: string, place: Place, first: Place): Diagnostic {
  const related = { place: first, label: "first defined" };
  return error("duplicate-name", place, `${quoted(name)} is defined twice.`, "Rename or remove one of them.", {
    related,
  });
}
