import { describe, expect, it } from "vitest";
import { joinRuntime } from "../../src/generate/runtime-marks.ts";
import { compileManifest } from "../support/memory.ts";

const routes = { cart: "/cart", item: "/items/<int:id>", user: "/users/:name" };
const api = (text) => text.slice(0, text.search(/routegen's runtime and plan/)).split("\n");

describe.for(["typescript", "swift", "kotlin"])("generated %s", (kind) => {
  it("changes, above its marked block, only by a new route's own lines", async () => {
    const before = await (await compileManifest({ routes })).text(kind);
    const after = await (await compileManifest({ routes: { ...routes, gift: "/gifts/:code" } })).text(kind);
    expect(before).toMatch(/routegen's runtime and plan/);
    // What is left of the new file without the added lines is the old file.
    const kept = api(before);
    for (const line of api(after)) if (line === kept[0]) kept.shift();
    expect(kept).toEqual([]);
  });
});

it("a runtime is joined by its marks, whatever its layout", () => {
  const tidy = "import a\n// #ship\nfun one() = 1\n// #if uuid\nfun two() = 2\n// #endif\n";
  const ragged = "import  a;\n\n// #ship\nfun one( )\n  = 1\n    // #if uuid\n  fun two()=2\n    // #endif\n";
  const joined = (text, ...used) => joinRuntime([text], new Set(used)).replace(/\s/g, "");
  expect([joined(tidy), joined(ragged)]).toEqual(["funone()=1", "funone()=1"]);
  expect([joined(tidy, "uuid"), joined(ragged, "uuid")]).toEqual(Array(2).fill("funone()=1funtwo()=2"));
});
