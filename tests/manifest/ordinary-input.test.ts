import { describe, expect, it } from "vitest";
import { accepts } from "../../src/base/automata/automaton.ts";
import { countedRegex } from "../../src/base/automata/counted.ts";
import { compileFiles, compileManifest, loadModule } from "../support/memory.ts";
import { random } from "../support/random.ts";

const head = 'import { type Int, Manifest, Param, Route } from "routegen/decorators";\n';
const home = `${head}@Route("/") export class HomeRoute {}\n`;
const orders = `${head}@Route("/a") export class ARoute {}\n@Route("/b") export class BRoute {}`;

describe("a decorated route in another file", () => {
  it.for([
    ['export * from "./index";', ["a", "b", "home"], []],
    ['export * as more from "./orders";', ["a", "b", "home"], []],
    ['import "./orders"; import "./look.css";', ["a", "b", "home"], []],
    ['export { ARoute as First } from "./index";', ["a", "home"], []],
    ['import { BRoute } from "./orders"; export { BRoute };', ["b", "home"], []],
    ['export type { ARoute } from "./orders";', ["home"], []],
    ['import { BRoute } from "./orders"; export const all = [BRoute];', ["home"], ["ignored-decorator"]],
    [
      '@Manifest({ include: ["orders.ts", "index.ts"] }) class App {} export * from "./orders";',
      ["a", "b", "home"],
      [],
    ],
    ['class Late {} Route("/late")(Late);', ["home"], ["ignored-decorator"]],
    ['class Pages { @Route("/m") open() {} }', ["home"], ["ignored-decorator"]],
  ])("%s", async ([code, names, codes]) => {
    const compiled = await compileFiles({
      "routes.ts": home + code,
      "index.ts": 'export * from "./orders"; export * from "./routes";',
      "orders.ts": orders,
    });
    expect([compiled.router.model.routes.map(({ name }) => name), compiled.codes]).toEqual([names, codes]);
  });
});

describe("a field's type", () => {
  const types = `type Brand<T, Name> = T & { __brand: Name }; interface Base<K> { key: K }
    interface Order extends Base<Int> { buyer: { tier?: "gold" | "plain" }; tags: string[] }
    const Size = z.enum(["s", "m"]).optional(); const Short = z.string().max(3);
    type Loop<T> = Loop<T[]>; interface Ring extends Ring {}`;
  const typeOf = async (type) => {
    const { router, codes } = await compileFiles({
      "routes.ts": `${head}${types} @Route("/") class ARoute { x!: ${type} }`,
    });
    const field = router?.model.routes[0].parameters[0];
    return field ? `${field.type.values ?? field.type.kind}${field.optional ? "?" : ""}` : codes[0];
  };
  it.for([
    ['Brand<Int, "Id">', "int"],
    ['Order["key"]', "int"],
    ['Order["buyer"]["tier"]', "gold,plain?"],
    ['NonNullable<Order["buyer"]["tier"]>', "gold,plain"],
    ['Order["tags"][number]', "string"],
    ['Extract<keyof Order, "key" | "tags">', "key,tags"],
    ["z.infer<typeof Size>", "s,m?"],
    ["z.infer<typeof Short>", "invalid-type"],
    ['Order["missing"]', "invalid-type"],
    ["Loop<string>", "invalid-type"],
    ['Ring["x"]', "invalid-type"],
    ["string & number", "invalid-type"],
  ])("%s is %s", async ([type, expected]) => expect(await typeOf(type)).toBe(expected));
});

describe("spellings", () => {
  it.for(["^/a", "/a/[0-9]+", "/a/%s", "/a/$", "//www.example.com/a", "/a?id=$id"])("%s is doubted", async (path) => {
    expect((await compileManifest({ routes: { a: path } })).codes).toEqual(["doubtful-spelling"]);
  });
  it.for(["/price/5$", "/\\$id", "index.php", "/example.com/a", "/a(/b)", "/f/:name.pdf", "/%20"])(
    "%s is not",
    async (path) => {
      expect((await compileManifest({ routes: { a: path } })).codes).toEqual([]);
    },
  );
});

it("an emptied include is named, and `routes: {}` builds", async () => {
  const { diagnostics } = await compileFiles({ "routes.yaml": "include: [a.yaml]\nroutes: { a: /a }", "a.yaml": "" });
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "syntax-error", file: "a.yaml" }]);
  expect(await (await compileManifest("routes: {}")).text("json")).toContain('"routes": []');
});

describe("a long range of lengths", () => {
  it.for(["a{70}", "^b[ab]{66,70}a$", "[ab]{68,}", "\\.[ab😀]{0,70}"])(
    "%s accepts what the regex does",
    async (pattern) => {
      const { match } = await loadModule(
        await compileManifest({ routes: { a: { path: "/", query: { t: { pattern } } } } }),
      );
      const { exact } = countedRegex(pattern);
      const pick = random(1);
      const answers = new Set();
      for (let i = 0; i < 2000; i++) {
        const letters = pick.pick([["a"], ["a", "b"], ["a", "😀"]]);
        const text =
          pick.pick(["", "b", "."]) + Array.from({ length: 64 + pick.below(10) }, () => pick.pick(letters)).join("");
        const expected = new RegExp(`^(?:${pattern})$`, "u").test(text);
        expect([text, accepts(exact, text), match(`/?t=${encodeURIComponent(text)}`) !== null]).toEqual([
          text,
          expected,
          expected,
        ]);
        answers.add(expected);
      }
      expect(answers.size).toBe(2);
    },
  );
});
