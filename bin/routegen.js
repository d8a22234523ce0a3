#!/usr/bin/env node
// Runs the bundle with V8's cached code for it, which saves a fifth of a typical build's time.
// Another version of Node refuses the cache, and compiles the bundle as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const bundle = join(__dirname, "../dist/cli.cjs");
const cache = `${bundle}.cache`;
if (!existsSync(bundle)) {
  console.error("routegen is not built yet. Run `npm ci` in its folder.");
  process.exit(2);
}
const script = new Script(`(function (require, __filename) {${readFileSync(bundle, "utf8")}\n})`, {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.ROUTEGEN_WRITE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(createRequire(bundle), bundle);
