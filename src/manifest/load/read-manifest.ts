import { dirname, isAbsolute, join } from "node:path";
import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import { limits } from "../../base/diagnostics/limits.ts";
import type { Place } from "../../base/diagnostics/place.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { type Files, readNamedFile } from "../../base/files/files.ts";
import { partAt, type Tree } from "../../base/files/tree.ts";
import { carriesNotice } from "../model/notice.ts";
import { readData } from "./read-data.ts";
import { isRouteMap, routeMapAsManifest } from "./route-map.ts";

/** Reads a manifest and all that it includes, the manifest itself first. Undefined if any file is broken. */
export async function readManifest(path: string, files: Files, diagnostics: Diagnostic[]): Promise<Tree[] | undefined> {
  const reader = new IncludeReader(files, diagnostics);
  await reader.read(path, readNamedFile(files, path), []);
  reader.decorated?.finish();
  return reader.isWhole ? reader.trees : undefined;
}

type DecoratedReader = import("./decorated/reader.ts").DecoratedReader;

class IncludeReader {
  readonly trees: Tree[] = [];
  isWhole = true;
  private readonly seen = new Set<string>();
  private readonly files: Files;
  private readonly diagnostics: Diagnostic[];
  decorated: DecoratedReader | undefined;

  constructor(files: Files, diagnostics: Diagnostic[]) {
    this.files = files;
    this.diagnostics = diagnostics;
  }

  async read(path: string, bytes: Uint8Array, includers: readonly string[]): Promise<void> {
    this.seen.add(this.files.identity(path));
    const tree = await this.readOne(path, bytes, includers.length === 0);
    if (!tree) {
      this.isWhole = false;
      return;
    }
    this.trees.push(tree);
    const include = partAt(tree, "include");
    for (const { value, place } of include.children?.values() ?? [include]) {
      // The shape check reports entries that are not text.
      if (typeof value === "string") await this.include(value, place, [...includers, path]);
    }
  }

  private async readOne(path: string, bytes: Uint8Array, isRoot: boolean): Promise<Tree | undefined> {
    if (/\.[cm]?tsx?$/i.test(path)) {
      this.decorated ??= new (await import("./decorated/reader.ts")).DecoratedReader(this.files, this.diagnostics);
      return this.decorated.read(path, isRoot);
    }
    const tree = await readData(this.files.label(path), bytes, this.diagnostics);
    return tree && isRouteMap(tree.value) ? routeMapAsManifest(tree, this.diagnostics) : tree;
  }

  private async include(written: string, place: Place, chain: readonly string[]): Promise<void> {
    const { files } = this;
    const includer = chain.at(-1) as string;
    const pattern = written.replaceAll("\\", "/");
    const plain = isAbsolute(pattern) ? pattern : join(dirname(includer), pattern);
    // Folders such as `[id]` and `(tabs)` look like globs, so a file of that very name goes first.
    const matched = files.read(plain)
      ? undefined
      : (await import("../../base/files/glob.ts")).expandGlob(pattern, dirname(includer), files);
    if (matched?.length === 0) {
      this.refuse(
        place,
        `${quoted(written)} matches no file.`,
        "Globs are relative to this file. Correct it or remove it.",
      );
    }
    if (chain.length > limits.nesting) {
      return this.refuse(
        place,
        `Includes are nested more than ${limits.nesting} deep.`,
        "Include the files from the top manifest.",
      );
    }
    for (const path of matched ?? [plain]) {
      const identity = files.identity(path);
      const bytes = files.read(path);
      const cycleStart = chain.findIndex((earlier) => files.identity(earlier) === identity);
      // A glob may well match the file that holds it, or routegen's own output.
      if (matched && (cycleStart === chain.length - 1 || (bytes && carriesNotice(bytes)))) continue;
      if (cycleStart >= 0) {
        const cycle = [...chain.slice(cycleStart), path].map((step) => quoted(files.label(step))).join(" → ");
        this.refuse(
          place,
          `The includes form a cycle: ${cycle}.`,
          "Remove this entry; a file sees all the others' names anyway.",
        );
      } else if (!bytes) {
        const [problem, hint] = files.list(path)
          ? ["is a folder", `Write ${quoted(`${pattern.replace(/\/$/, "")}/*.yaml`)} for the files in it.`]
          : ["does not exist", "Paths are relative to this file."];
        this.refuse(place, `${quoted(files.label(path))} ${problem}.`, hint);
      } else if (!this.seen.has(identity)) await this.read(path, bytes, chain);
    }
  }

  private refuse(place: Place, message: string, hint: string): void {
    this.isWhole = false;
    this.diagnostics.push(error("invalid-include", place, message, hint));
  }
}
