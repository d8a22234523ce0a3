import { fork } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { cli, figure, folder, generated, median, printTable, root } from "./tools.js";

function bundle(space, options = {}) {
  const stdin = { contents: 'export { href, match } from "./routes.ts";', resolveDir: space.path(".") };
  const { text } = buildSync({ stdin, bundle: true, format: "esm", write: false, ...options }).outputFiles[0];
  writeFileSync(space.path("routes.mjs"), text);
  return text;
}

/** Resolves to the next message of a process, or to undefined if it ends first. */
function reply(child) {
  return new Promise((resolve) =>
    child
      .removeAllListeners("exit")
      .once("message", resolve)
      .once("exit", () => resolve(undefined)),
  );
}

/** For each router, its best µs on each table, or undefined if it refuses the table. */
export async function timeTypeScript(names, tables) {
  const spaces = tables.map(generated);
  for (const space of spaces) bundle(space);
  const entries = [];
  for (const name of names) {
    for (const [i, table] of tables.entries()) {
      const child = fork(join(root, "bench/contestant.js"), [name, table, spaces[i].path("routes.mjs")], {
        silent: name === "Hono RegExpRouter",
      });
      entries.push({ name, child, best: await reply(child) });
    }
  }
  // Hono's RegExpRouter refuses a literal beside a parameter. Any other contestant must give the right answers.
  const failed = entries.find(({ name, best }) => best === undefined && name !== "Hono RegExpRouter");
  const running = failed ? [] : entries.filter(({ best }) => best !== undefined);
  // Short turns, so that every contestant meets the machine's quiet moments.
  for (let round = 0; round < 100; round++) {
    for (const entry of running) {
      entry.child.send(8);
      entry.best = Math.min(entry.best, await reply(entry.child));
    }
  }
  for (const { child } of entries) child.kill();
  if (failed) throw new Error(`${failed.name} failed.`);
  return names.map((name) => entries.filter((entry) => entry.name === name).map(({ best }) => best));
}

export async function typescript() {
  const tables = ["library", 100, 1000, 10000];
  const names = ["routegen", "find-my-way", "rou3", "rou3 compiled", "Hono RegExpRouter", "Hono TrieRouter"];
  const times = await timeTypeScript(names, tables);
  const rows = names.map((name, i) => [name, ...times[i].map((best) => (best ? figure(best) : "refuses the table"))]);
  printTable("TypeScript, µs from a whole URL to typed values", ["Router", ...tables], rows);
}

export function size() {
  const gzipped = gzipSync(bundle(generated(100), { minify: true }), { level: 9 }).length;
  const space = generated(1000);
  const seconds = median(
    [0, 1, 2].map(() => space.seconds(join(root, "node_modules/.bin/tsc"), ["--strict", "--noEmit", "routes.ts"])),
  );
  printTable(
    "TypeScript size",
    ["Work", "Result"],
    [
      ["`match` and `href` for 100 routes, minified and gzipped", `${gzipped} bytes`],
      ["`tsc --strict` on 1,000 routes", `${figure(seconds)} s`],
    ],
  );
}

export const longUrlManifest = `sources: { app: app://, tenant: "https://*.example.com" }
types: { Slow: { pattern: "(a+)+b" } }
routes:
  wildcard: /w/**/end
  pattern: /p/<Slow:x>
  number: /n/<int64:x>
  float: /f/<float:x>
  list: { path: /l, query: { a: "int[]?", b: "string[]?", c: string? } }
`;

/** Each is a start and a text to repeat. */
export const longUrls = [
  ["app://w", "/a"],
  ["app://p/", "a"],
  ["app://n/", "0"],
  ["app://f/0.", "1"],
  ["app://l?", "a=1&"],
  ["app://l?b=", "%C3%A9,"],
  ["app://l?c=", "%"],
  ["https://", "a."],
];

export async function linear() {
  const space = folder("linear", { "routes.yaml": longUrlManifest });
  space.run(process.execPath, [cli, "build", "--out", "."]);
  bundle(space);
  const { match } = await import(pathToFileURL(space.path("routes.mjs")));
  const once = (url) => {
    const start = performance.now();
    match(url);
    return performance.now() - start;
  };
  const time = (url) => median(Array.from({ length: 101 }, () => once(url)));
  const rows = longUrls.map(([start, piece]) => [
    `\`${start}${piece}${piece}…\``,
    ...[16000, 64000].map((length) => figure(time(start + piece.repeat(length / piece.length)))),
  ]);
  printTable("TypeScript, ms for a long URL", ["URL", "16 KB", "64 KB"], rows);
}
