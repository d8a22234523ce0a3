import { LimitExceeded, limits } from "../diagnostics/limits.ts";
import { type Place, type SourceFile, startOf } from "../diagnostics/place.ts";
import { asEntry, isRecord, listTree, mapTree, partAt, type Tree, type TreePath } from "./tree.ts";

/**
 * A tree for data from a parser that keeps no positions. `locate` reads the file again, more slowly, and is
 * called only once a place is shown. Throws LimitExceeded.
 */
export function plainTree(value: unknown, file: SourceFile, locate: () => Tree | undefined): Tree {
  let size = 0;
  let located: Tree | undefined;
  const find = (path: TreePath): Place => {
    // Many notes point at a whole JSON file, which is not worth reading again.
    if (path.length === 0 && /^[[{]/.test(file.text)) return { file, offset: 0, length: file.text.trimEnd().length };
    located ??= locate() ?? { value, place: startOf(file) };
    return partAt(located, ...path).place;
  };
  const convert = (part: unknown, path: TreePath): Tree => {
    // A binary property list may share one object among many places, as YAML aliases do.
    if (path.length > limits.nesting || ++size > limits.aliasedValues + file.text.length) throw new LimitExceeded();
    const place = new LazyPlace(file, path, find);
    if (Array.isArray(part))
      return listTree(
        part.map((item, i) => convert(item, [...path, i])),
        place,
      );
    if (!isRecord(part) || ArrayBuffer.isView(part)) return { value: part, place };
    const entries = Object.entries(part).map(([key, item]) => {
      const child = convert(item, [...path, key]);
      return [key, asEntry(child, child.place)] as const;
    });
    return mapTree(entries, place);
  };
  return convert(value, []);
}

class LazyPlace implements Place {
  readonly file: SourceFile;
  private readonly path: TreePath;
  private readonly find: (path: TreePath) => Place;

  constructor(file: SourceFile, path: TreePath, find: (path: TreePath) => Place) {
    this.file = file;
    this.path = path;
    this.find = find;
  }

  get offset(): number {
    return this.find(this.path).offset;
  }

  get length(): number {
    return this.find(this.path).length;
  }
}
