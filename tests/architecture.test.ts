import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, it } from "vitest";
import { root } from "./support/workspace.ts";

// The table in the docs is the one statement of the order.
const layers = [...readFileSync(join(root, "docs/architecture.md"), "utf8").matchAll(/^\| `src\/(\w+)`/gm)].map(
  ([, name]) => name,
);
const source = join(root, "src");
const files = readdirSync(source, { recursive: true }).filter((path) => path.endsWith(".ts") && path.includes("/"));
const importsOf = (path) =>
  [...readFileSync(join(source, path), "utf8").matchAll(/(?:^import [^;]*?from |^\} from |import\()"([^"]+)"/gm)].map(
    ([, name]) => name,
  );

it("imports run one way", () => {
  expect(new Set(files.map((path) => path.split("/")[0]))).toEqual(new Set(layers));
  const rank = (path) => layers.indexOf(path.split("/")[0]);
  const backwards = files.flatMap((path) =>
    importsOf(path)
      .filter((name) => name.startsWith(".") && rank(relative(source, join(source, dirname(path), name))) > rank(path))
      .map((name) => `${path} -> ${name}`),
  );
  expect(backwards).toEqual([]);
});

it("only the outer layers touch the disk or start processes", () => {
  expect(
    files.filter(
      (path) =>
        !/^(system|cli)\//.test(path) && importsOf(path).some((name) => /^node:(fs|child_process|net|http)/.test(name)),
    ),
  ).toEqual([]);
});
