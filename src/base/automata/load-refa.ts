import { createRequire } from "node:module";
import type * as Refa from "refa";

let loaded: typeof Refa | undefined;

/**
 * Loaded on first use: its Unicode tables take longer to load than a small manifest takes to build.
 * The single executables replace this module with a plain `require`.
 */
export function refa(): typeof Refa {
  loaded ??= createRequire(import.meta.url)("refa") as typeof Refa;
  return loaded;
}
