import { expect, it } from "vitest";
import { links, manifestText, table } from "../../bench/tables.js";
import { limits } from "../../src/base/diagnostics/limits.ts";
import { compileManifest, loadModule } from "../support/memory.ts";
import { describeWith, kotlinProgram, swiftProgram, typeCheck } from "../support/toolchains.ts";
import { workspace } from "../support/workspace.ts";

// 2,000 routes are past Swift's limit on one switch, and the JVM's on one method and one string constant.

const routes = table(2000);
const compiled = await compileManifest(
  manifestText(routes).replaceAll("    path:", "    requires: [login]\n    path:"),
);
const cases = links(routes);
const input = cases.map(({ url }) => `${url}\n`).join("");
const expected = cases.map(({ name, url }) => `${name} ${url}\n`).join("");

it("2,000 routes type-check and run in TypeScript", async () => {
  const app = `import { createRouter, href, match } from "./routes.ts";
    const router = createRouter({
      guards: { login: ({ name }) => (name === "acacac0" ? "allow" : "deny") },
      handlers: { acacac2: ({ params }) => params.id > 0 },
    });
    router.use(() => undefined);
    const found = match(href("acacac2", { id: 1 }));
    export const opened = [router.open({ name: "acacac2", params: { id: 1 } }), found && router.open(found)];`;
  const space = workspace({ "routes.ts": await compiled.text("typescript"), "app.ts": app });
  expect(typeCheck(space, ["app.ts"])).toBe("");
  const { href, match } = await loadModule(compiled);
  expect(
    cases
      .map(({ url }) => `${match(url).name} ${href(match(url).name, match(url).params, { source: "web" })}\n`)
      .join(""),
  ).toBe(expected);
});

describeWith("Swift", "2,000 routes in Swift", () => {
  it("compile and run", async () => {
    const main =
      "while let line = readLine(), let route = Route(string: line) { print(route.name, try route.urlString(source: .web)) }";
    const files = { ...(await compiled.emit("swift")), "main.swift": main };
    expect(swiftProgram(workspace(files), Object.keys(files))(input)).toBe(expected);
  });
});

describeWith("Java", "2,000 routes in Kotlin", () => {
  it("compile and run", async () => {
    const main = `import routes.*
      fun main() {
        check(Router(RouteGuards(login = { RouteVerdict.Allow })).unhandledRoutes.size == 2000)
        for (route in generateSequence(::readlnOrNull).map { Route.match(it)!! }) println(route.routeName + " " + route.url(LinkSource.WEB))
      }`;
    const files = { ...(await compiled.emit("kotlin")), "Main.kt": main };
    expect(kotlinProgram(workspace(files), Object.keys(files))(input)).toBe(expected);
  });
});

describeWith("Java", "a manifest at the limits that the JVM sets", () => {
  it("compiles and runs", async () => {
    const names = (count, letter) => Array.from({ length: count }, (_, i) => letter + i);
    const fields = (count, type) => Object.fromEntries(names(count, "n").map((name) => [name, type]));
    const route = {
      path: "/<Big:big>",
      query: fields(limits.parameters - 1, { type: "int", default: 1 }),
      returns: fields(limits.parameters, "int?"),
      requires: names(limits.guards, "g"),
    };
    const manifest = { types: { Big: { enum: names(limits.enumValues, "v") } }, routes: { wide: route } };
    const main = `import routes.*
      fun main() {
        Class.forName("routes.RouteGuards")
        println((Route.match("/v2999?n98=5") as WideRoute).copy(n0 = 2).url() + " " + WideRoute.Output(n99 = 7).queryItems())
      }`;
    const files = { ...(await (await compileManifest(manifest)).emit("kotlin")), "Main.kt": main };
    expect(kotlinProgram(workspace(files), Object.keys(files))("")).toBe("/v2999?n0=2&n98=5 [n99=7]\n");
  });
});
