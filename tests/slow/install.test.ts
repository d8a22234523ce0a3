import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { typeCheck } from "../support/toolchains.ts";
import { fixtureText, root, workspace } from "../support/workspace.ts";

/** A git repository with the working tree's files and nothing built, as a user would clone it. */
function repository() {
  const space = workspace();
  const names = space
    .tool("git", ["-C", root, "ls-files", "-z", "--cached", "--others", "--exclude-standard"])
    .split("\0");
  for (const name of names.filter((path) => path && existsSync(join(root, path))))
    cpSync(join(root, name), space.path(name));
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy"],
  ])
    space.tool("git", args);
  return space;
}

const specs = {
  "npm pack": () => {
    const source = repository();
    source.tool("npm", ["ci"]);
    return source.path(source.tool("npm", ["pack", "--silent"]).trim().split("\n").at(-1));
  },
  "a git URL": () => `git+file://${repository().folder}`,
};

it.for(Object.keys(specs))("installed from %s, the commands, the library and the decorators work", (way) => {
  const app = workspace({ "package.json": { name: "app", private: true, type: "module" } });
  app.tool("npm", ["install", "--save-dev", specs[way]()]);
  const routegen = (...args) => app.tool("node_modules/.bin/routegen", args);
  routegen("init");
  expect(app.read("routes.yaml")).toContain("$schema=node_modules/routegen/routes.schema.json");
  expect(routegen("build")).toContain("no conflicts");
  expect(routegen("check")).toContain("1 allowed");
  expect(app.tool(process.execPath, ["-p", 'require("routegen/expo").default({}).scheme'])).toContain("myapp");
  expect(
    ["@oven", "bun", "routegen/integrations/routegen.gradle"].map((name) =>
      existsSync(app.path(`node_modules/${name}`)),
    ),
  ).toEqual([false, false, true]);

  app.write({
    "decorated.ts": `${fixtureText("pokedex-decorated/routes.ts")}\nexport const page = new SearchRoute().page;`,
    "library.ts":
      'import { analyse, load } from "routegen";\nexport const name: string | undefined = analyse(await load("decorated.ts")).match("pokedex://p/1")?.name;',
  });
  expect(routegen("validate", "decorated.ts")).toContain("12 routes");
  for (const experimentalDecorators of [false, true]) {
    const options = {
      experimentalDecorators,
      erasableSyntaxOnly: false,
      target: "es2022",
      lib: ["es2022"],
      module: "nodenext",
      allowImportingTsExtensions: false,
      noEmit: false,
      outDir: "out",
    };
    expect(typeCheck(app, ["decorated.ts", "library.ts"], options)).toBe("");
    const script = 'console.log((await import("./out/decorated.js")).page, (await import("./out/library.js")).name)';
    expect(app.tool(process.execPath, ["--input-type=module", "-e", script], { env: {} })).toBe("1 pokemon\n");
  }
});
