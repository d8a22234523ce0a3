import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, linkSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { cli } from "./bundles.js";

// Makes single executables and a Swift package around them: npm run package -- [--out FOLDER] [SYSTEM...]

/** Fetched here and not as a dependency, so that installing routegen from git does not download it. */
const BUN_VERSION = "1.5.0";
const systems = {
  "linux-x64": { bun: "bun-linux-x64", triples: ["x86_64-unknown-linux-gnu", "x86_64-pc-linux-gnu"] },
  "linux-arm64": { bun: "bun-linux-aarch64", triples: ["aarch64-unknown-linux-gnu", "aarch64-pc-linux-gnu"] },
  "darwin-x64": { bun: "bun-darwin-x64", triples: ["x86_64-apple-macosx"] },
  "darwin-arm64": { bun: "bun-darwin-aarch64", triples: ["arm64-apple-macosx"] },
};

const { values, positionals } = parseArgs({
  options: { out: { type: "string", default: "release" } },
  allowPositionals: true,
});
const wanted = positionals.length > 0 ? positionals : Object.keys(systems);
const host = `${process.platform}-${process.arch}`;
const unknown = [host, ...wanted].find((system) => !systems[system]);
if (unknown) {
  console.error(`There is no executable for ${unknown}. The systems are ${Object.keys(systems).join(", ")}.`);
  process.exit(2);
}

const out = resolve(values.out);
const swiftPackage = join(out, "routegen");
const bundle = join(swiftPackage, "routegen.artifactbundle");
const scratch = mkdtempSync(join(tmpdir(), "routegen-"));
const run = (command, args, cwd = scratch) => execFileSync(command, args, { cwd, encoding: "utf8" }).trim();

function fetchBun(system) {
  const archive = run("npm", ["pack", "--silent", `@oven/${systems[system].bun}@${BUN_VERSION}`]);
  mkdirSync(join(scratch, system));
  run("tar", ["-xzf", archive, "-C", system]);
  return join(scratch, system, "package/bin/bun");
}

async function bundleCli() {
  const contents = 'export const refa = () => require("refa");';
  const withRefa = { name: "refa", setup: (own) => own.onLoad({ filter: /load-refa\.ts$/ }, () => ({ contents })) };
  // Bun would put this machine's path in place of __filename.
  const banner = { js: 'const bundleUrl = require("node:url").pathToFileURL(process.execPath).href;' };
  await build({ ...cli, banner, plugins: [withRefa, ...cli.plugins], outfile: join(scratch, "routegen.cjs") });
}

function compile(system, runtimes) {
  const executable = join(bundle, system, "routegen");
  run(runtimes[host], [
    "build",
    "routegen.cjs",
    "--compile",
    "--bytecode",
    // A project's bunfig.toml could make the executable run the project's code.
    "--no-compile-autoload-bunfig",
    "--no-compile-autoload-dotenv",
    `--target=bun-${system}`,
    `--compile-executable-path=${runtimes[system]}`,
    `--outfile=${executable}`,
  ]);
  rmSync(join(out, `routegen-${system}`), { force: true });
  linkSync(executable, join(out, `routegen-${system}`));
  console.log(`wrote ${join(values.out, `routegen-${system}`)}`);
}

function writeSwiftPackage() {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const variants = wanted.map((system) => ({ path: `${system}/routegen`, supportedTriples: systems[system].triples }));
  const info = { schemaVersion: "1.0", artifacts: { routegen: { type: "executable", version, variants } } };
  writeFileSync(join(bundle, "info.json"), `${JSON.stringify(info, null, 2)}\n`);
  for (const path of ["Package.swift", "integrations/RoutegenPlugin", "LICENSE"])
    cpSync(path, join(swiftPackage, path), { recursive: true });
  const archive = join(out, "routegen.artifactbundle.zip");
  rmSync(archive, { force: true });
  run("zip", ["-qr", archive, "routegen.artifactbundle"], swiftPackage);
  console.log(`wrote ${join(values.out, "routegen")}, the Swift package`);
  console.log(
    `wrote ${join(values.out, "routegen.artifactbundle.zip")}, checksum ${createHash("sha256").update(readFileSync(archive)).digest("hex")}`,
  );
}

try {
  rmSync(bundle, { recursive: true, force: true });
  await bundleCli();
  const runtimes = Object.fromEntries([...new Set([host, ...wanted])].map((system) => [system, fetchBun(system)]));
  for (const system of wanted) compile(system, runtimes);
  writeSwiftPackage();
} finally {
  rmSync(scratch, { recursive: true });
}
