import { describe, expect, it } from "vitest";
import { reservedTypeNames } from "../../src/manifest/names/reserved.ts";
import { compileManifest, loadModule } from "../support/memory.ts";
import { compileKotlin, describeWith, swiftProgram, typeCheck } from "../support/toolchains.ts";
import { fixtureText, workspace } from "../support/workspace.ts";

const shop = await compileManifest(fixtureText("shop/routes.yaml"));
const pokedex = await compileManifest(fixtureText("pokedex/routes.yaml"));
const awkward = await compileManifest(fixtureText("awkward/routes.yaml"));

/** What brings code of its own into the routers. */
const features = {
  sources: { web: "https://{tenant}.example.com(/{locale})" },
  exclude: ["/checkout/**"],
  routes: {
    rich: {
      path: "/rich/x/{a}-{b}",
      query: { day: "date?", f: "float?", p: { pattern: "a+" } },
      fragment: { c: "int?" },
    },
  },
};

/** Every capitalised word of the generated code, so that no enum's name can shadow one that it relies on. */
async function namesInGeneratedCode() {
  const one = await compileManifest({
    ...features,
    routes: { ...features.routes, a: { path: "/", requires: "g", query: { b: "uuid[]" }, returns: { c: "int" } } },
  });
  const files = await Promise.all([one.emit("typescript", { linking: true }), one.emit("swift"), one.emit("kotlin")]);
  const code = files
    .flatMap(Object.values)
    .join("\n")
    .replace(/"""[^"]*"""|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|\/\/.*/g, "");
  return [...new Set([...code.match(/\b[A-Z][A-Za-z\d]*\b/g), ...reservedTypeNames])].filter(
    (name) =>
      !/^(ARoute|RichRoute|RouteDate)$/.test(name) &&
      !(name.endsWith("Value") && reservedTypeNames.has(name.slice(0, -5))),
  );
}

const members =
  "url URL Data String List Route name description payload parts make values source route match index copy toString hashCode equals component1 routeName asRoute hash rawValue self Self init Type Protocol class in var let inout some none any async encode Output plan it field value companion isEmpty 1st नमस्ते"
    .split(" ")
    .filter((name) => name !== "URL" && name !== "Self" && name !== "Route");
const typeNames = await namesInGeneratedCode();
const hostile = 'a "b" \\(c) ${d} $e */ /* `f` {{g}} </script> \u2028 \u202e \r\n @deprecated \\u0041 \u0000 #"""#';

const manifests = {
  awkward,
  empty: await compileManifest("routes: {}"),
  single: await compileManifest({ routes: { only: "/" } }),
  members: await compileManifest({
    sources: Object.fromEntries(members.map((name, i) => [name, `s${i}://`])),
    types: { Choice: { enum: [...members, "URL", "+", "-", "a b", "a-b", "A_B", "_", hostile] } },
    routes: {
      ...Object.fromEntries(
        members.map((name, i) => [name, { path: `/r${i}`, requires: name, query: { [name]: "Choice?" } }]),
      ),
      all: {
        path: "/all",
        deprecated: true,
        query: Object.fromEntries(members.map((name) => [name, "string"])),
        returns: Object.fromEntries(members.map((name) => [name, "Choice[]?"])),
      },
      nothing: { path: "/nothing", deprecated: hostile, description: hostile, returns: {} },
    },
  }),
  defaults: await compileManifest({
    routes: {
      r: {
        path: "/r(/:p)",
        params: { p: { type: "int", default: 3 } },
        query: {
          a: { type: "int64", default: "-9223372036854775808" },
          b: { type: "float[]", default: [1, "1e21", "-1e-7", "123456789012345680000"] },
          c: { type: "uuid", default: "123E4567-E89B-42D3-A456-426614174000" },
          d: { type: "string", default: hostile, description: hostile, key: hostile },
          e: { enum: ["none", "some"], default: "none" },
          f: { type: "bool[]", default: [] },
        },
      },
    },
  }),
  typeNames: await compileManifest({
    ...features,
    types: Object.fromEntries(typeNames.map((name) => [name, { enum: ["a"] }])),
    routes: Object.fromEntries([
      ...Object.entries(features.routes),
      ...typeNames
        .filter((_, i) => i % 20 === 0)
        .map((_, n) => {
          const fields = Object.fromEntries(typeNames.slice(n * 20, n * 20 + 20).map((name, i) => [`f${i}`, name]));
          return [`r${n}`, { path: `/r${n}/x/y`, query: fields, returns: fields }];
        }),
    ]),
  }),
};

describe("generated TypeScript", () => {
  it("type-checks under the strictest settings", async () => {
    const files = {};
    for (const [name, compiled] of Object.entries({ ...manifests, shop }))
      files[`${name}.ts`] = await compiled.text("typescript");
    files["linking.ts"] = await manifests.typeNames.text("typescript", { linking: true });
    files["bare.ts"] = await shop.text("typescript", { dispatcher: false });
    expect(typeCheck(workspace(files), Object.keys(files))).toBe("");
  });

  it("makes misuse a compile error", async () => {
    const use = `import { createRouter, href, match } from "./routes.ts";
      href("home");
      href("pokemon", { id: 25, tab: "moves" }, { source: "web" });
      href("search", { q: "", elements: ["fire"] as const });
      const found = match("");
      if (found?.name === "search") found.params.page satisfies number;
      if (found?.name === "trade") found.params.offer satisfies bigint;
      // @ts-expect-error no such route
      href("pokemom", { id: 25 });
      // @ts-expect-error parameters are missing
      href("pokemon");
      // @ts-expect-error a wrong type
      href("pokemon", { id: "25" });
      // @ts-expect-error no such enum value
      href("pokemon", { id: 25, tab: "cries" });
      // @ts-expect-error no such parameter
      href("home", { id: 25 });
      // @ts-expect-error the route is not on that source
      href("scanner", {}, { source: "web" });
      // @ts-expect-error params are not narrowed
      found?.params.id;
      const guards = { login: () => "allow" as const };
      const router = createRouter({
        context: { user: "" },
        guards,
        handlers: { pokemon: ({ params }, { app }) => { params.id satisfies number; app.user satisfies string; }, lookup: async () => ({ name: "", elements: [] }) },
      });
      router.open({ name: "home" });
      router.use(({ params }) => (params.q ? "proceed" : "stop"), { route: "search" });
      router.use(() => {});
      router.use(async () => {});
      router.use(async ({ name }) => { if (name === "home") return "stop"; return; });
      router.perform("lookup", { id: 1 }).then(({ name }) => name satisfies string);
      // @ts-expect-error a guard is missing
      createRouter({ guards: {} });
      // @ts-expect-error an action must give its result
      createRouter({ guards, handlers: { lookup: () => {} } });
      // @ts-expect-error parameters are missing
      router.open({ name: "pokemon" });
      // @ts-expect-error not an action
      router.perform("home", {});`;
    expect(typeCheck(workspace({ "routes.ts": await pokedex.text("typescript"), "use.ts": use }), ["use.ts"])).toBe("");
  });

  it("keeps users' text as text", async () => {
    const { match } = await loadModule(manifests.defaults);
    expect(match("/r").params.d).toBe(hostile);
  });
});

describeWith("Swift", "generated Swift", () => {
  it("compiles for awkward manifests, and its API works", async () => {
    const files = {};
    for (const [i, compiled] of Object.values(manifests).entries()) {
      // The enums named like standard types only matter without a prefix.
      const prefix = compiled === manifests.typeNames ? "" : `M${i}`;
      for (const [name, text] of Object.entries(await compiled.emit("swift", { prefix }))) files[`${i}${name}`] = text;
    }
    files["Shop.swift"] = await shop.text("swift", { prefix: "Shop" });
    files["main.swift"] = `import Foundation
      let route = ShopRoute.search(ShopSearchRoute(q: "a b", colours: [.navyBlue]))
      let data = try JSONEncoder().encode([route])
      print(try JSONDecoder().decode([ShopRoute].self, from: data) == [route], try JSONDecoder().decode([String].self, from: data))
      print(Set([ShopProductRoute(id: 1), ShopProductRoute(id: 1), ShopProductRoute(id: 2)]).count, route.name)
      print(try ShopProductRoute(id: 1).url(source: .web), ShopRoute(url: URL(string: "shop://p/1")!) == .product(.init(id: 1)))
      do { _ = try ShopProductBySkuRoute(sku: "x").url() } catch let error as ShopRouteError { print(error.parameter) }
      print((try? JSONEncoder().encode([ShopProductBySlugRoute(slug: "new").asRoute])) == nil)
      print(M4Route(string: "/r") == M4RRoute().asRoute, try M4RRoute().urlString(), M4RRoute().d.utf8.count, M1Route(string: "/") == nil)
      print(try M0ProtocolRoute(type: .plus1).urlString())`;
    expect(swiftProgram(workspace(files), Object.keys(files))("").trim().split("\n")).toEqual([
      'true ["shop://search?q=a%20b&colours=navy-blue"]',
      "2 search",
      "https://shop.example.com/products/1 true",
      "sku",
      "true",
      `true /r ${Buffer.byteLength(hostile)} true`,
      "awkward://protocol/%2B1",
    ]);
  });
});

describeWith("Java", "generated Kotlin", () => {
  it("compiles for awkward manifests, and is pleasant from Java", async () => {
    const files = {
      "Shop.kt": await shop.text("kotlin", { package: "com.example.shop" }),
      "Keyword.kt": await manifests.single.text("kotlin", { package: "in.object" }),
    };
    for (const [name, compiled] of Object.entries(manifests)) {
      for (const [file, text] of Object.entries(await compiled.emit("kotlin", { package: `m.${name}` })))
        files[`${name}/${file}`] = text;
    }
    const space = workspace(files).write({
      "Use.java": `import com.example.shop.*;
        public class Use {
          public static void main(String[] args) {
            Route route = Route.match("shop://p/7?colour=red");
            ProductRoute product = (ProductRoute) route;
            System.out.println(product.getId() + " " + product.getColour() + " " + route.getRouteName() + " " + route.url());
            System.out.println(new SearchRoute("a b").url(LinkSource.WEB) + " " + HomeRoute.INSTANCE.url() + " " + Route.matchAll("shop://products/7").size());
            try { new ProductBySkuRoute("x").url(); } catch (RouteError error) { System.out.println(error.getParameter()); }
            m.defaults.RRoute plain = new m.defaults.RRoute();
            System.out.println(plain.equals(m.defaults.Route.match("/r")) + " " + plain.url() + " " + plain.getD().length());
          }
        }`,
    });
    const classPath = compileKotlin(space, Object.keys(files));
    expect(space.tool("java", ["-cp", classPath, "Use.java"]).trim().split("\n")).toEqual([
      "7 RED product shop://products/7?colour=red",
      "https://shop.example.com/search?q=a%20b shop:// 2",
      "sku",
      `true /r ${hostile.length}`,
    ]);
  });
});
