import { spawn } from "node:child_process";
import fs, { existsSync, mkdirSync, readdirSync, renameSync, statSync, symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { writeAll } from "../../src/system/write-all.ts";
import { cli, fixtureText, workspace } from "../support/workspace.ts";

const small = "sources: { app: app:// }\nroutes: { a: /a }\n";
const standard = ["Router.kt", "Router.swift", "Routes.kt", "Routes.swift", "routes.json", "routes.plist", "routes.ts"];

describe("build", () => {
  it("writes the standard targets beside the manifest, and leaves unchanged files alone", () => {
    const space = workspace({ "my app/routes.yaml": small });
    expect(space.run("build", "my app/routes.yaml").status).toBe(0);
    expect(readdirSync(space.path("my app/generated")).sort()).toEqual(standard);
    const before = statSync(space.path("my app/generated/routes.ts"));
    expect(space.json("build", "-m", "my app").files.map(({ status }) => status)).toEqual(
      standard.map(() => "unchanged"),
    );
    expect(statSync(space.path("my app/generated/routes.ts"))).toMatchObject({
      ino: before.ino,
      mtimeMs: before.mtimeMs,
    });
  });

  it("takes --out and --target, and keeps the targets' options", () => {
    const space = workspace({
      "routes.yaml": `${small}targets:\n  kotlin: { out: x/My.kt, package: com.x, dispatcher: false }`,
    });
    space.run("build", "--out", "out", "--target", "kotlin,json");
    expect(readdirSync(space.path("out")).sort()).toEqual(["Routes.kt", "routes.json"]);
    expect(space.read("out/Routes.kt")).toContain("package com.x");
    expect(space.run("build", "--target", "swfit")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Did you mean `swift`?"),
    });
  });

  it("gives each platform its own routes", () => {
    const space = workspace({ "routes.yaml": fixtureText("pokedex/routes.yaml") });
    space.run("build");
    expect(
      ["routes.ts", "Routes.swift", "Routes.kt"].map((name) => space.read(`generated/${name}`).includes("TradeRoute")),
    ).toEqual([true, true, false]);
  });

  it("with --check writes nothing and fails on stale output", () => {
    const space = workspace({ "routes.yaml": small });
    expect(space.json("build", "--check")).toMatchObject({
      status: 1,
      diagnostics: standard.map(() => ({ code: "stale-output" })),
    });
    expect(existsSync(space.path("generated"))).toBe(false);
    space.run("build");
    space.write({ "generated/routes.ts": space.read("generated/routes.ts").replaceAll("\n", "\r\n") });
    expect(space.run("build", "--check").status).toBe(0);
    expect(space.write({ "routes.yaml": small.replace("/a", "/b") }).run("build", "--check").status).toBe(1);
  });

  it("keeps the earlier output whole when the manifest is broken or a target cannot be written", () => {
    const targets = "targets: { json: a.json, plist: blocked/a.plist }";
    const space = workspace({ "routes.yaml": `${small}targets: { json: a.json }`, blocked: "a file" });
    space.run("build");
    const before = space.read("a.json");
    expect(space.write({ "routes.yaml": "routes: { a: /a, b: /a }" }).run("build").status).toBe(1);
    expect(space.write({ "routes.yaml": `routes: { b: /b }\n${targets}` }).json("build")).toMatchObject({
      status: 2,
      diagnostics: [{ code: "unwritable-file" }],
    });
    expect([space.read("a.json"), readdirSync(space.folder).sort()]).toEqual([
      before,
      ["a.json", "blocked", "routes.yaml"],
    ]);
  });

  it("rolls back when a rename fails half way", () => {
    const space = workspace({ a: "old", c: "old" });
    const rename = fs.renameSync;
    const spy = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
      if (to === space.path("c")) throw new Error("ENOSPC: no space left on device, rename");
      rename(from, to);
    });
    syncBuiltinESMExports();
    onTestFinished(() => {
      spy.mockRestore();
      syncBuiltinESMExports();
    });
    expect(() => writeAll(["a", "new/b", "c"].map((name) => ({ path: space.path(name), text: "new" })))).toThrow(
      /no space left/,
    );
    expect([space.read("a"), space.read("c"), readdirSync(space.folder).sort()]).toEqual(["old", "old", ["a", "c"]]);
  });

  it("replaces a file that it did not generate only with --force", () => {
    const space = workspace({
      "routes.yaml": small,
      "generated/Router.swift": "class Router {}",
      "generated/routes.json": { routes: [] },
    });
    expect(space.json("build")).toMatchObject({
      status: 2,
      diagnostics: [{ code: "foreign-file" }, { code: "foreign-file" }],
    });
    expect(readdirSync(space.path("generated"))).toHaveLength(2);
    expect(space.run("build", "--force").status).toBe(0);
    expect(space.write({ "routes.yaml": small.replace("/a", "/b") }).run("build").status).toBe(0);
  });

  it("never overwrites its input, even through a link or with --force", () => {
    const space = workspace({ "routes.json": { routes: { a: "/a" } } });
    mkdirSync(space.path("linked"));
    symlinkSync("../routes.json", space.path("linked/routes.json"));
    for (const args of [
      ["build", "--out", "."],
      ["build", "--out", "linked"],
      ["export", "-o", "routes.json"],
    ]) {
      expect(space.json(...args, "--force")).toMatchObject({
        status: 2,
        diagnostics: [{ message: expect.stringContaining("is an input") }],
      });
    }
    expect(JSON.parse(space.read("routes.json"))).toEqual({ routes: { a: "/a" } });
  });

  it("refuses two targets with one file", () => {
    expect(
      workspace({ "routes.yaml": `${small}targets: { json: out, plist: ./out }` }).json("build").diagnostics,
    ).toMatchObject([{ code: "invalid-target" }]);
  });
});

describe("a custom target", () => {
  const manifest = (path) => `routes: { my-page: ${path} }\ntargets: { custom: { template: t.hbs, out: routes.dart } }`;

  it("renders the user's template with the route map and helpers, and may replace its own output", () => {
    const space = workspace({
      "routes.yaml": manifest("/a$b"),
      "t.hbs":
        "{{#each routes}}class {{routeTypeName name}} { const {{snakeCase name}} = {{dartString paths.[0]}}; }{{/each}}",
    });
    space.run("build");
    expect(space.read("routes.dart")).toBe('class MyPageRoute { const my_page = "/a\\$b"; }');
    expect(space.write({ "routes.yaml": manifest("/c") }).run("build").status).toBe(0);
    expect(space.read("routes.dart")).toContain('"/c"');
  });

  it.for([
    ["\n{{#each routes}}", 2],
    ["\n\n{{shout name}}", 3],
  ])("reports a broken template at its line (%#)", ([template, line]) => {
    expect(workspace({ "routes.yaml": manifest("/a"), "t.hbs": template }).json("build")).toMatchObject({
      status: 1,
      diagnostics: [{ code: "invalid-template", file: "t.hbs", line }],
    });
  });
});

describe("build --watch", () => {
  it("follows includes, imports, new files and rename-saves, survives errors, and ignores its own output", async () => {
    const space = workspace({
      "routes.yaml":
        "include: ['features/*/*.yaml', 'src/*.ts']\ntargets: { json: out.json, typescript: src/routes.ts }",
      "features/a/a.yaml": "routes: { a: /a }",
      "src/b.ts":
        'import { Route } from "routegen/decorators"; import { path } from "../lib/path"; @Route(path) class BRoute {}',
      "lib/path.ts": 'export const path = "/b";',
    });
    const child = spawn(process.execPath, [cli, "build", "--watch"], { cwd: space.folder });
    onTestFinished(() => void child.kill());
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    const runs = () => output.split("Watching for changes").length - 1;
    const afterChange = async (change) => {
      const before = runs();
      change();
      await vi.waitUntil(() => runs() > before, { timeout: 60_000 });
      return JSON.parse(space.read("out.json")).routes.map(({ paths }) => paths[0]);
    };
    expect(await afterChange(() => {})).toEqual(["/a", "/b"]);
    expect(await afterChange(() => space.write({ "lib/path.ts": 'export const path = "/b2";' }))).toEqual([
      "/a",
      "/b2",
    ]);
    const renameSave = (text) =>
      renameSync(space.write({ "features/a/.swap": text }).path("features/a/.swap"), space.path("features/a/a.yaml"));
    expect(await afterChange(() => renameSave("routes: { a: /a2 }"))).toEqual(["/a2", "/b2"]);
    expect(await afterChange(() => renameSave("routes: ["))).toEqual(["/a2", "/b2"]);
    expect(output).toContain("syntax-error");
    expect(await afterChange(() => renameSave("routes: { a: /a3 }"))).toEqual(["/a3", "/b2"]);
    expect(
      await afterChange(() =>
        renameSync(space.write({ ".staged/c.yaml": "routes: { c: /c }" }).path(".staged"), space.path("features/c")),
      ),
    ).toEqual(["/a3", "/b2", "/c"]);
    expect(runs()).toBe(6);
  });
});
