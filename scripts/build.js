import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { cli, common, commonJs } from "./bundles.js";

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  // The CLI is one CommonJS file, because V8 can only cache the compiled code of a script.
  build({ ...cli, outfile: "dist/cli.cjs", external: ["ts-morph", "refa"] }),
  build({
    ...common,
    entryPoints: ["src/index.ts"],
    outdir: "dist",
    format: "esm",
    splitting: true,
    packages: "external",
  }),
  build({ ...commonJs, entryPoints: ["src/expo.ts"], outfile: "dist/expo.cjs" }),
  build({ ...common, entryPoints: ["src/decorators.ts"], outdir: "dist", format: "esm" }),
  build({ ...common, entryPoints: ["src/decorators.ts"], outfile: "dist/decorators.cjs", format: "cjs" }),
]);
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"], {
  stdio: "inherit",
});

// A real build runs first, so that the cache holds the functions that builds use.
const scratch = mkdtempSync(join(tmpdir(), "routegen-"));
try {
  const env = { ...process.env, ROUTEGEN_WRITE_CACHE: "1" };
  execFileSync(process.execPath, ["bin/routegen.js", "build", "fixtures/pokedex", "--out", scratch], { env });
} finally {
  rmSync(scratch, { recursive: true });
}
