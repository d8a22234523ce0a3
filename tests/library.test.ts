import { expect, it } from "vitest";
import { analyse, compare, generate, load } from "../src/index.ts";
import { fixture, workspace } from "./support/workspace.ts";

it("the library loads, analyses, generates and compares", async () => {
  const analysis = analyse(await load(fixture("pokedex/routes.yaml")));
  expect(analysis.match("pokedex://p/25")).toEqual({
    name: "pokemon",
    params: { id: 25, tab: "stats" },
    source: "app",
  });
  const { files } = await generate(analysis, ["json", { kind: "kotlin", package: "com.example", dispatcher: false }]);
  expect([JSON.parse(files[0].text), files.length]).toEqual([analysis.routeMap, 2]);
  expect(compare(analysis).differences.map(({ rule }) => rule)).toEqual(["scanner", "trade"]);
  const empty = analyse(await load(workspace({ "a.yaml": "" }).path("a.yaml")));
  expect(compare({ before: analysis, after: empty }).differences).toHaveLength(12);
  expect(compare({ ios: empty, android: analysis }).differences).toHaveLength(10);
});

it("the library gives diagnostics for bad input", async () => {
  const space = workspace({ "a.yaml": "routes: { a: /a, b: /a }" });
  expect(analyse(await load(space.path("missing.yaml")))).toMatchObject({
    ok: false,
    diagnostics: [{ code: "unreadable-file" }],
  });
  const conflicted = analyse(await load(space.path("a.yaml")));
  expect(conflicted).toMatchObject({ ok: false, diagnostics: [{ code: "duplicate-route", line: 1 }] });
  await expect(generate(conflicted)).rejects.toThrow(/without errors/);
});
