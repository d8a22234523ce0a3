import { describe, expect, it } from "vitest";
import { distinctSources } from "../../src/manifest/model/model.ts";
import { compileManifest, loadModule } from "../support/memory.ts";
import { randomManifest, randomUrls } from "../support/random.ts";
import { referenceIsExcluded, referenceMatchAll, referenceUrl } from "../support/reference.ts";
import { describeWith, kotlinProgram, swiftProgram } from "../support/toolchains.ts";
import { floatUrls, urlTable as table } from "../support/url-table.ts";
import { driver, fixtureText, workspace } from "../support/workspace.ts";

// One table of URLs, and thousands of generated ones, through all three routers and the reference matcher.

const longest = `shop://files/${"é".repeat(32761)}a`;
const shopUrls = [
  ...table.map(({ url }) => url),
  longest,
  `${longest}a`,
  `shop://p/${"0".repeat(60000)}1`,
  ...floatUrls,
];

const suites = [{ compiled: await compileManifest(fixtureText("shop/routes.yaml")), urls: shopUrls }];
suites.push({
  compiled: await compileManifest({
    sources: { app: "app://" },
    types: { Token: { pattern: "[A-Za-z0-9_-]{20,4096}" } },
    routes: { reset: "/reset/<Token:token>", debug: { path: "/debug", query: { on: "bool" } } },
  }),
  urls: [
    ...[19, 20, 4096, 4097].flatMap((n) => [`app://reset/${"a".repeat(n)}`, `app://reset/${"a".repeat(n - 1)}.`]),
    ...["on", "on=", "on&on=0", "x&on#y", "on=no"].map((query) => `app://debug?${query}`),
  ],
});
// These routes differ only where the trie has to probe.
const alike = (n) => [
  `/open?screen=s${n}`,
  `/p/${"é".repeat(n % 3)}V${n}-:id`,
  `/f/{name}.${"é".repeat(n % 2)}e${n}`,
  `/w/**/t${n}`,
  `/w/**/x/{id}-${n}/z`,
];
for (const caseSensitive of [true, false]) {
  const paths = Array.from({ length: 12 }, (_, n) => alike(n)).flat();
  const routes = Object.fromEntries([...paths, "/open", "/p/:any", "/w/**"].map((path, i) => [`r${i}`, path]));
  const compiled = await compileManifest({ sources: { app: "app://" }, caseSensitive, routes });
  suites.push({ compiled, urls: randomUrls(1, compiled.router.model, 600) });
}
for (const seed of [1, 2, 3, 4, 5, 6, 7, 8]) {
  const { compiled } = await randomManifest(seed, { isRich: seed > 4 });
  suites.push({ compiled, urls: randomUrls(seed, compiled.router.model, 1500) });
}

const hex = (text) => Buffer.from(text).toString("hex");

function show(value, type) {
  if (value === undefined) return "-";
  if (Array.isArray(value)) return `[${value.map((item) => show(item, type))}]`;
  if (type.kind === "float") return new BigUint64Array(new Float64Array([value]).buffer)[0].toString(16);
  return typeof value === "string" ? hex(value) : String(value);
}

/** One line for a URL, as the native drivers print it: each match with its values and its URL on every source. */
function line({ model }, matches, isExcluded, build) {
  const described = matches.map((match) => {
    const route = model.routes.find(({ name }) => name === match.name);
    const urls = [undefined, ...distinctSources(model.sources)].map((source) => build(match, source?.name) ?? "!");
    return `${hex(match.name)}(${route.parameters.map(({ name, type }) => show(match.params[name], type)).join(";")}) ${urls.join(" ")}`;
  });
  return [...described, ...(isExcluded ? ["excluded"] : [])].join(" | ");
}

const expected = suites.map(({ compiled: { router }, urls }) =>
  urls.map((url) =>
    line(router, referenceMatchAll(router, url), referenceIsExcluded(router, url), (...args) =>
      referenceUrl(router, ...args),
    ),
  ),
);

function expectAgreement(lines) {
  const wrong = suites
    .flatMap(({ urls }, n) => urls.map((url, i) => ({ n, url, expected: expected[n][i] })))
    .map((row, i) => ({ ...row, actual: lines[i] }))
    .filter((row) => row.actual !== row.expected);
  expect(wrong.slice(0, 3)).toEqual([]);
}

const excludes = ({ compiled }) => compiled.router.model.exclusions.length > 0;
const input = suites.flatMap(({ urls }, n) => urls.map((url) => `${n} ${hex(url)}\n`)).join("");
const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "bigint" ? String(item) : item)));

describe("the reference matcher", () => {
  it.for(table)("gives the table's answer for $url", ({ url, name, params, source, canonical }) => {
    const { router } = suites[0].compiled;
    const [match = null] = referenceMatchAll(router, url);
    expect(asJson(match)).toEqual(name && { name, params, source });
    if (name) expect(referenceUrl(router, match)).toBe(canonical);
  });

  it("is given URLs that hit, miss and have several matches", () => {
    const lines = expected.slice(1).flat();
    expect(lines.filter((text) => text === "").length).toBeGreaterThan(1000);
    expect(lines.filter((text) => text !== "").length).toBeGreaterThan(3000);
    expect(lines.filter((text) => text.includes(" | ")).length).toBeGreaterThan(500);
    expect(lines.filter((text) => text.endsWith("excluded")).length).toBeGreaterThan(100);
    expect(suites.filter(({ compiled }) => compiled.router.plan.probes).length).toBeGreaterThan(1);
  });
});

describe("the TypeScript router", () => {
  it("agrees with the reference on every URL", async () => {
    const lines = [];
    for (const { compiled, urls } of suites) {
      const { match, matchAll, href, isExcluded, RouteError } = await loadModule(compiled);
      const build = ({ name, params }, source) => {
        try {
          return href(name, params, { source });
        } catch (error) {
          if (!(error instanceof RouteError)) throw error;
        }
      };
      for (const url of urls) {
        const matches = matchAll(url);
        expect([match(url), matches.map(({ source }) => source)]).toEqual([
          matches[0] ?? null,
          referenceMatchAll(compiled.router, url).map(({ source }) => source),
        ]);
        lines.push(line(compiled.router, matches, isExcluded?.(url), build));
      }
    }
    expectAgreement(lines);
  });
});

describeWith("Swift", "the Swift router", () => {
  it("agrees with the reference on every URL, with all manifests in one module", async () => {
    const files = { "Match.swift": driver("Match.swift") };
    for (const [n, { compiled }] of suites.entries())
      files[`M${n}.swift`] = await compiled.text("swift", {
        platform: undefined,
        prefix: `M${n}`,
        access: n % 2 ? "internal" : "public",
      });
    const routers = suites.map(
      (suite, n) => `func m${n}(_ url: String) -> [String] {
      let all = M${n}Route.matchAll(url)
      precondition(M${n}Route(string: url) == all.first)
      let sources: [M${n}LinkSource?] = [nil] + M${n}LinkSource.allCases
      return all.map { route in describe(route.name, route.payload, sources.map { source in { try route.urlString(source: source) } }) }
        + (${excludes(suite) ? `M${n}Route.isExcluded(url) ? ["excluded"] : []` : "[]"})
    }`,
    );
    files["main.swift"] = `${routers.join("\n")}\nserve([${suites.map((_, n) => `m${n}`)}])`;
    expectAgreement(swiftProgram(workspace(files), Object.keys(files))(input).split("\n"));
  });
});

describeWith("Java", "the Kotlin router", () => {
  it("agrees with the reference on every URL", async () => {
    const files = { "Match.kt": driver("Match.kt") };
    for (const [n, { compiled }] of suites.entries())
      files[`M${n}.kt`] = await compiled.text("kotlin", { platform: undefined, package: `m${n}` });
    const routers = suites.map(
      (suite, n) => `{ url ->
      val all = m${n}.Route.matchAll(url)
      check(m${n}.Route.match(url) == all.firstOrNull())
      all.map { route -> describe(route.routeName, route, (listOf(null) + m${n}.LinkSource.entries).map { { route.url(it) } }) } +
        listOf("excluded").filter { ${excludes(suite) && `m${n}.Route.isExcluded(url)`} }
    }`,
    );
    files["Main.kt"] = `fun main() = serve(listOf(${routers}))`;
    expectAgreement(kotlinProgram(workspace(files), Object.keys(files))(input).split("\n"));
  });
});
