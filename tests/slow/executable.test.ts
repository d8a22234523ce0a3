import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { recipe } from "../support/docs.ts";
import { describeWith, withSwift } from "../support/toolchains.ts";
import { fixtureText, root, workspace } from "../support/workspace.ts";

const host = `${process.platform}-${process.arch}`;
const space = workspace();

beforeAll(() => {
  space.tool("npm", ["run", "package", "--", "--out", space.path("release"), ...new Set([host, "darwin-arm64"])], {
    cwd: root,
  });
});

it("runs every command without Node, and none of the project's code", () => {
  const app = workspace({
    "decorated.ts": fixtureText("pokedex-decorated/routes.ts"),
    "travel.yaml": fixtureText("travel/routes.yaml"),
    "bunfig.toml": 'preload = ["./preload.js"]',
    "preload.js": 'console.log("preloaded"); process.exit(9);',
  });
  copyFileSync(space.path(`release/routegen-${host}`), app.path("routegen"));
  const alone = (...args) => app.exec(app.path("routegen"), args, { env: { PATH: "/nowhere" } });
  expect(alone("init").status).toBe(0);
  expect(app.read("routes.yaml")).toContain("$schema=routes.schema.json");
  expect(app.read("routes.schema.json")).toBe(readFileSync(join(root, "routes.schema.json"), "utf8"));
  for (const manifest of ["routes.yaml", "decorated.ts", "travel.yaml"]) {
    expect(alone("build", manifest).status).toBe(0);
    // The same bytes as under Node.
    expect(app.run("build", manifest, "--check").status).toBe(0);
  }
  for (const args of [
    ["check"],
    ["check", "decorated.ts"],
    ["export", "--plist"],
    ["export", "travel.yaml", "--aasa"],
    ["export", "--html"],
    ["build", "none.yaml"],
  ])
    expect(alone(...args)).toEqual(app.run(...args));
});

it("makes a Mach-O file for macOS, and lists it in the artifact bundle", () => {
  expect(readFileSync(space.path("release/routegen-darwin-arm64")).toString("hex", 0, 8)).toBe("cffaedfe0c000001");
  expect(space.tool("python3", ["-m", "zipfile", "-l", "release/routegen.artifactbundle.zip"])).toMatch(
    /darwin-arm64\/routegen.*info\.json|info\.json.*darwin-arm64\/routegen/s,
  );
});

describeWith("Swift", "the SwiftPM plugin", () => {
  it("generates the routes, follows included files, and shows an error at its line", () => {
    space.write({
      "app/Package.swift": recipe("swift"),
      "app/Sources/Shop/routes.yaml":
        "include: ../../../links/*.yaml\ntargets: { swift: { access: internal, dispatcher: false } }",
      "app/Sources/Shop/main.swift": 'print(["/a/1", "/b", "/c"].map { Route(string: $0)?.name ?? "-" }.joined())',
      "links/a.yaml": "routes: { a: /a/<int:id> }",
    });
    const build = () => {
      const { status, stdout, stderr } = space.exec(withSwift, ["swift", "build", "--package-path", "app"]);
      const output = stdout + stderr;
      return {
        output,
        hasRun: output.includes("Generating the routes"),
        answer: status === 0 && space.tool(withSwift, ["app/.build/debug/Shop"]),
      };
    };
    const first = build();
    expect(first, first.output).toMatchObject({
      hasRun: true,
      answer: "a--\n",
      output: expect.not.stringMatching(/warning|resource/),
    });
    expect(build()).toMatchObject({
      hasRun: false,
      answer: "a--\n",
      output: expect.not.stringContaining("Compiling Shop"),
    });
    space.write({ "links/a.yaml": "routes: { a: /a/<int:id>, b: /b }" });
    expect(build()).toMatchObject({ hasRun: true, answer: "ab-\n" });
    space.write({ "links/c.yaml": "routes: { c: /c }" });
    expect(build()).toMatchObject({ hasRun: true, answer: "abc\n" });
    space.write({ "links/c.yaml": "routes: { d: /c }" });
    expect(build()).toMatchObject({ hasRun: true, answer: "abd\n" });
    rmSync(space.path("links/a.yaml"));
    expect(build()).toMatchObject({ hasRun: true, answer: "--d\n" });
    space.write({ "links/c.yaml": "routes:\n  c: /c/<nothing:id>" });
    expect(build()).toMatchObject({ answer: false, output: expect.stringMatching(/links\/c\.yaml:2\b.*Unknown type/) });
    space.write({ "links/c.yaml": "routes: { c: /c }" });
    expect(build()).toMatchObject({ answer: "--c\n" });
    expect(readdirSync(space.path("app/Sources/Shop"))).toEqual(["main.swift", "routes.yaml"]);
  });
});
