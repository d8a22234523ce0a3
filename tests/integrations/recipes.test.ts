import { rmSync, symlinkSync, utimesSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { recipe } from "../support/docs.ts";
import { describeWith } from "../support/toolchains.ts";
import { cli, workspace } from "../support/workspace.ts";

function project(files) {
  const space = workspace({ "bin/.keep": "", ...files });
  symlinkSync(cli, space.path("bin/routegen"));
  return { ...space, env: { ...process.env, PATH: space.path("bin") + delimiter + process.env.PATH } };
}

describeWith("Make", "the Makefile", () => {
  it("builds again when an included file changes, comes or goes, and at no other time", () => {
    const space = project({
      Makefile: recipe("make"),
      "routes.yaml": 'include: "my $ #1/*.yaml"',
      "my $ #1/a.yaml": "routes: { a: /a }",
    });
    const make = () => /\d+ routes?/.exec(space.tool("make", [], { env: space.env }))?.[0];
    // File times may be too coarse to tell two quick steps apart.
    const after = (change) => {
      for (const path of ["routes.yaml", "my $ #1", "my $ #1/a.yaml"]) utimesSync(space.path(path), 1, 1);
      utimesSync(space.path("routes.d"), 2, 2);
      change();
      return make();
    };
    expect([make(), make()]).toEqual(["1 route", undefined]);
    expect(after(() => {})).toBe(undefined);
    expect(after(() => space.write({ "my $ #1/a.yaml": "routes: { a: /a, b: /b }" }))).toBe("2 routes");
    expect(after(() => space.write({ "my $ #1/c.yaml": "routes: { c: /c }" }))).toBe("3 routes");
    expect(after(() => rmSync(space.path("my $ #1/c.yaml")))).toBe("2 routes");
  });
});

it("a depfile replaces no other file, and --list-files writes none", () => {
  const space = workspace({ "routes.yaml": "include: a.yaml", "a.yaml": "routes: { a: /a }" });
  expect(space.run("build", "--depfile", "a.yaml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no depfile"),
  });
  expect(space.json("build", "--list-files", "--target", "swift")).toMatchObject({
    inputs: ["a.yaml", "routes.yaml"].map(space.path),
    outputs: ["generated/Routes.swift", "generated/Router.swift"].map(space.path),
  });
  expect(() => space.read("generated/Routes.swift")).toThrow();
});

it("the workflow's commands annotate a broken link", () => {
  const space = project({ "routes.yaml": "routes: { a: /a, b: /b }" });
  const git = (...args) => space.tool("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args]);
  for (const args of ["init -q", "add routes.yaml", "commit -qm Start", "update-ref refs/remotes/origin/main HEAD"])
    git(...args.split(" "));
  space.write({ "routes.yaml": "routes: { a: /a }" }).run("build");
  const commands = parse(recipe("yaml")).jobs.links.steps.flatMap(({ run }) =>
    run?.startsWith("npx ") ? run.slice(4) : [],
  );
  const results = commands.map((command) =>
    space.exec("sh", ["-c", command], { env: { ...space.env, GITHUB_BASE_REF: "main" } }),
  );
  expect(results.map(({ status }) => status)).toEqual([0, 0, 1]);
  expect(results[2].stdout).toMatch(/^::error .*`b` is gone/);
});
