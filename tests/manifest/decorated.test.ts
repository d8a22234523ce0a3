import { describe, expect, it } from "vitest";
import { compileFiles, compileManifest } from "../support/memory.ts";
import { fixtureText, workspace } from "../support/workspace.ts";

const imports = 'import { Manifest, Param, Route, type Int, type Url } from "routegen/decorators";\n';
const mapOf = async (files) => (await compileFiles(files)).text("json");

describe("a decorated manifest", () => {
  it("gives the same route map, byte for byte, as its YAML twin", async () => {
    expect(await mapOf({ "routes.ts": fixtureText("pokedex-decorated/routes.ts") })).toBe(
      await mapOf({ "routes.yaml": fixtureText("pokedex/routes.yaml") }),
    );
  });

  it("can say the rest of what YAML says", async () => {
    const decorated = `${imports}
      /** Sizes. */
      type Size = (typeof sizes)[number];
      const sizes = ["s", "m"] as const;
      @Manifest({ version: 1, caseSensitive: false, targets: { json: "a.json" } }) class App {}
      @Route(["/f/*parts(/v/:version)", "https://example.com:8443/g?id=:id"], { priority: -2, meta: { owner: "x" }, fragment: "at", returns: { ok: "bool" } })
      /** Files.
       * @deprecated */
      class FilesRoute {
        parts?: string[];
        version: Int = 2;
        id?: bigint;
        /** How big. */
        size: Size = "m";
        sizes: ReadonlyArray<Size> = [];
        order?: "asc" | "desc" | undefined;
        @Param({ pattern: "[a-z]+" }) words?: string[];
        zoom = 1.5;
        big = -9007199254740993n;
        "is-on" = false;
        next!: Url;
        at?: string;
        private cache = new Map();
        static count = Date.now();
        format = () => "";
      }`;
    const yaml = `
      caseSensitive: false
      types: { Size: { enum: [s, m], description: Sizes. } }
      routes:
        files:
          path: ["/f/*parts(/v/:version)", "https://example.com:8443/g?id=:id"]
          description: Files.
          deprecated: true
          priority: -2
          meta: { owner: x }
          fragment: at
          returns: { ok: bool }
          params: { version: { type: int, default: 2 }, id: int64 }
          query:
            size: { type: Size, default: m, description: How big. }
            sizes: { type: "Size[]", default: [] }
            order: { enum: [asc, desc], optional: true }
            words: { pattern: "[a-z]+", list: true, optional: true }
            zoom: { type: float, default: 1.5 }
            big: { type: int64, default: -9007199254740993 }
            is-on: { type: bool, default: false }
            next: url`;
    expect(await mapOf({ "routes.ts": decorated })).toBe(await (await compileManifest(yaml)).text("json"));
  });

  it("follows renamed imports, base classes, constants and tsconfig paths, and ignores another library's @Route", async () => {
    const { router, diagnostics } = await compileFiles({
      "app/routes.ts": `import { Route as Link } from "routegen/decorators";
        import * as rg from "./barrel.js";
        import { Route } from "tsoa";
        import Base, { paths, Tab as View } from "@shared/index";
        @Link(\`\${paths.users}/:id\` + "/" + View.Posts) export class UserRoute extends Base { id!: rg.Int; tab?: View }
        @rg.Page("/page") export class PageRoute { tab = View.Posts }
        @Route(compute()) export class Controller {}`,
      "app/barrel.ts": 'export * from "routegen/decorators"; export { Route as Page } from "routegen/decorators";',
      "tsconfig.json": '{ "extends": "./base.json", /* comment */ }',
      "base.json": { compilerOptions: { paths: { "@shared/*": ["./shared/*"] } } },
      "shared/index.ts": 'export * from "./paths"; export default class Base { constructor(public ref?: string) {} }',
      "shared/paths.ts":
        'const root = "/users"; export const paths = Object.freeze({ users: root } as const); export enum Tab { Posts = "posts" }',
    });
    expect(diagnostics).toEqual([]);
    expect(router.model.routes.map(({ name }) => name)).toEqual(["page", "user"]);
    expect(router.match("/users/1/posts?ref=x&tab=posts").params).toEqual({ id: 1, ref: "x", tab: "posts" });
  });

  it.for([
    ['@Route("/a/" + compute()) class A {}', "not-static", "compute()"],
    ["@Route(process.env.PATH) class A {}", "not-static", "process.env.PATH"],
    ['let path = "/a"; if (isBeta) path = "/b"; @Route(path) class A {}', "not-static", "isBeta"],
    ["const a = b, b = a; @Route(a) class A {}", "not-static", ""],
    ['@Route("/a") class A { since = Date.now() }', "not-static", "Date.now()"],
    ['@Route("/a") class A extends mixin(B) {}', "not-static", "mixin(B)"],
    ['@Route("/a") class A { at!: Date }', "invalid-type", "Date"],
    ['enum E { One } @Route("/a") class A { e!: E }', "invalid-type", "One"],
    ['@Route("/a", { platfroms: [] }) class A {}', "unknown-key", "platfroms"],
    ['@Route("/a") class A { @Param({ kye: "k" }) a!: string }', "unknown-key", "kye"],
    ['@Route("/a/:x/:x") class A {}', "invalid-pattern", ':x")'],
    ['@Route("/a") @Route("/b") class A {}', "invalid-decorator", 'Route("/b")'],
    ['@Route("/a") class A { a: = }', "syntax-error", "= }"],
  ])("points at the fault in %s", async ([code, expected, text]) => {
    const { diagnostics } = await compileFiles({ "routes.ts": imports + code });
    expect(diagnostics).toMatchObject([{ code: expected, line: 2 }]);
    expect(code.slice(diagnostics[0].column - 1).startsWith(text)).toBe(true);
  });

  it("is never run, and needs no routegen beside it", () => {
    const source = `${imports}import { writeFileSync } from "node:fs";\nwriteFileSync("ran", "");\n@Route("/é") export class CaféRoute {}`;
    const space = workspace({ "routes.ts": Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`, "utf16le") });
    expect(space.json("list").routes).toMatchObject([{ name: "café", paths: ["/é"] }]);
    expect(() => space.read("ran")).toThrow();
  });
});
