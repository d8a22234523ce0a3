import { closeSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { unwritable } from "./disk.ts";

/** Writes a file that does not exist yet, and never any other. Throws CannotRun. */
export function createFile(path: string, text: string): void {
  let descriptor: number | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    descriptor = openSync(path, "wx");
    writeFileSync(descriptor, text);
  } catch (cause) {
    if (descriptor !== undefined) rmSync(path, { force: true });
    throw unwritable(path, cause, "Name another file with -m.");
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
