import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { links, manifestText, namedTable } from "./tables.js";

export const root = resolve(import.meta.dirname, "..");
export const cli = join(root, "bin/routegen.js");
const scratch = mkdtempSync(join(tmpdir(), "routegen-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const figure = (value) => String(Number(value.toPrecision(3)));

export function printTable(title, head, rows) {
  console.log(
    `\n${title}\n\n${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`,
  );
}

export function folder(name, files = {}) {
  const path = join(scratch, name);
  mkdirSync(path, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(path, file), text);
  const run = (command, args, options) =>
    execFileSync(command, args, { cwd: path, encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  const seconds = (...args) => {
    const start = performance.now();
    run(...args);
    return (performance.now() - start) / 1000;
  };
  return { path: (file) => join(path, file), run, seconds };
}

/** A folder with a table's generated code, and its links as lines of URL and route name. */
export function generated(name) {
  const routes = namedTable(String(name));
  const space = folder(`routes-${name}`.replaceAll(" ", "-"), {
    "routes.yaml": manifestText(routes),
    "links.txt": links(routes)
      .map(({ url, name }) => `${url} ${name}`)
      .join("\n"),
  });
  space.run(process.execPath, [cli, "build", "--out", "."]);
  return { ...space, routes };
}
