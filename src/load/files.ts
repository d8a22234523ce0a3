import { CannotRun, error } from "../diagnostics/diagnostic.ts";
import { quoted } from "../diagnostics/wording.ts";

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** Where input comes from: the disk, a git commit, or memory. Loaders do no other reading. */
export interface Files {
  /** Undefined if there is no such file. Throws CannotRun if there is one that cannot be read. */
  read(path: string): Uint8Array | undefined;
  /** Undefined if there is no such folder. */
  list(folder: string): readonly FolderEntry[] | undefined;
  /** The same for all paths that lead to one file. */
  identity(path: string): string;
  /** The path as reports show it. */
  label(path: string): string;
}

/** Reads a file that the user named. */
export function readNamedFile(files: Files, path: string): Uint8Array {
  const bytes = files.read(path);
  if (bytes) return bytes;
  const problem = files.list(path) ? "is a folder" : "does not exist";
  throw new CannotRun(
    error("unreadable-file", undefined, `${quoted(files.label(path))} ${problem}.`, "Name an existing file."),
  );
}

/** The files under `folder`, sorted, down to `depth` levels. Hidden folders and node_modules are left out. */
export function filesUnder(files: Files, folder: string, depth: number, seen = new Set<string>()): string[] {
  // A link that leads back up would otherwise never end.
  if (depth <= 0 || seen.has(files.identity(folder))) return [];
  seen.add(files.identity(folder));
  const entries = (files.list(folder) ?? []).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap(({ name, isFolder }) => {
    if (!isFolder) return [name];
    if (name.startsWith(".") || name === "node_modules") return [];
    return filesUnder(files, `${folder}/${name}`, depth - 1, seen).map((inner) => `${name}/${inner}`);
  });
}
