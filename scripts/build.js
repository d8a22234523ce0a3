import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { esbuildPlugin } from "./text-modules.js";

const common = { bundle: true, platform: "node", target: "node20", plugins: [esbuildPlugin], logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  // The CLI is one CommonJS file, because V8 can only cache the compiled code of a script.
  build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    format: "cjs",
    external: ["ts-morph", "refa"],
    // This build of yaml is the same parser, without a look at the environment for every token.
    alias: { yaml: "./node_modules/yaml/browser/index.js" },
    minifyWhitespace: true,
    minifySyntax: true,
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
  build({
    ...common,
    entryPoints: ["src/index.ts"],
    outdir: "dist",
    format: "esm",
    splitting: true,
    packages: "external",
  }),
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
