import { relative, resolve } from "node:path";
import { CannotRun, error } from "../base/diagnostics/diagnostic.ts";
import { quoted } from "../base/diagnostics/wording.ts";
import { Disk } from "./disk.ts";
import { writeAll } from "./write-all.ts";

/**
 * Writes a Make rule for the outputs, with all that the run read. Folders that a glob listed count, so that a new
 * file in them is noticed. The depfile is a target too: unchanged outputs keep their times, and it does not.
 */
export function writeDepfile(path: string, outputs: readonly string[], disk: Disk): void {
  const inputs = disk.inputsApartFrom(outputs);
  const all = [...inputs.files, ...inputs.folders].map(spelled);
  const rule = `${[path, ...outputs].map(spelled).join(" ")}:${all.map((input) => ` \\\n  ${input}`).join("")}\n`;
  writeAll([{ path, text: rule }]);
}

/** Throws CannotRun if the path holds something else than an earlier depfile. */
export function checkDepfile(path: string): void {
  const earlier = Buffer.from(new Disk().read(path) ?? []).toString();
  if (earlier === "" || /^[^\n]*:( \\\n {2}[^\n]+)+\n$/.test(earlier)) return;
  throw new CannotRun(
    error("foreign-file", undefined, `${quoted(path)} exists, and is no depfile.`, "Choose another path."),
  );
}

/** Relative to the current folder where it lies inside, as Make compares names by their text. */
function spelled(path: string): string {
  const inside = relative(".", path) || ".";
  return (inside.startsWith("..") ? resolve(path) : inside).replace(/[ #:]/g, "\\$&").replaceAll("$", "$$$$");
}
