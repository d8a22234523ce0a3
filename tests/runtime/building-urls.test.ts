import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileManifest, loadModule } from "../support/memory.ts";
import { fixtureText } from "../support/workspace.ts";

const { href, match, matchAll } = await loadModule(await compileManifest(fixtureText("shop/routes.yaml")));

describe("href", () => {
  const text = fc.string({ unit: "binary", minLength: 1 });
  const segment = text.filter((value) => value !== "." && value !== "..");
  const colour = fc.constantFrom("red", "green", "navy-blue");
  const optional = (model, ...requiredKeys) => fc.record(model, { requiredKeys, noNullPrototype: true });
  const values = {
    product: optional(
      { id: fc.maxSafeInteger(), colour, campaign: fc.string({ unit: "binary" }), section: text },
      "id",
    ),
    search: optional(
      {
        q: text,
        page: fc.integer(),
        colours: fc.array(colour, { minLength: 1 }),
        tags: fc.array(text, { minLength: 1 }),
        maxPrice: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
        inStock: fc.boolean(),
      },
      "q",
      "page",
    ),
    message: optional({ id: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n) }, "id"),
    order: optional({ id: fc.uuid() }, "id"),
    profile: optional({ handle: text }, "handle"),
    filter: optional({ brand: segment, size: fc.integer() }),
    file: optional({ parts: fc.array(segment, { minLength: 1 }) }, "parts"),
    listing: optional({ id: text }, "id"),
  };

  it.for(Object.keys(values))("builds URLs of %s that match back to the values", (name) => {
    const property = fc.property(
      values[name],
      fc.constantFrom("app", "web", "legacy", "callback"),
      (params, source) => {
        expect(matchAll(href(name, params, { source })).find((found) => found.name === name)).toEqual({
          name,
          params,
          source,
        });
      },
    );
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it.for([
    ["productBySlug", { slug: "" }, "slug"],
    ["productBySlug", { slug: ".." }, "slug"],
    ["productBySlug", { slug: "\ud800" }, "slug"],
    ["productBySlug", { slug: "a".repeat(70000) }, "slug"],
    ["productBySku", { sku: "abc" }, "sku"],
    ["product", { id: 1.5 }, "id"],
    ["product", { id: 2 ** 53 }, "id"],
    ["product", {}, "id"],
    ["search", { q: "a", maxPrice: Number.NaN }, "maxPrice"],
    ["search", { q: "a", tags: ["a", ""] }, "tags"],
    ["doc", { page: "a//b" }, "page"],
    ["browser", { target: "javascript:x" }, "target"],
  ])("refuses values of %s that could not be read back (%#)", ([name, params, parameter]) => {
    expect(() => href(name, params)).toThrow(expect.objectContaining({ name: "RouteError", route: name, parameter }));
  });

  it("refuses a source that the route lacks or that names no one host", () => {
    expect(() => href("browser", { target: "a:b" }, { source: "web" })).toThrow(/source/);
    expect(() => href("home", {}, { source: "tenant" })).toThrow(/source/);
  });
});

it("match never throws", () => {
  const start = fc.constantFrom(
    "shop://",
    "shop://search?q=",
    "https://shop.example.com/products/",
    "https://example.com/#/",
  );
  const rest = fc.array(fc.integer({ min: 0, max: 0xffff })).map((units) => String.fromCharCode(...units));
  fc.assert(
    fc.property(start, rest, (a, b) => match(a + b) !== undefined),
    { seed: 3, numRuns: 2000 },
  );
  expect(match(null)).toBeNull();
});
