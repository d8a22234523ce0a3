// Times one TypeScript contestant in a process of its own, so that none warms or pollutes another's code.
import { deepStrictEqual } from "node:assert";
import { pathToFileURL } from "node:url";
import findMyWay from "find-my-way";
import { RegExpRouter } from "hono/router/reg-exp-router";
import { TrieRouter } from "hono/router/trie-router";
import { addRoute, createRouter, findRoute } from "rou3";
import { compileRouter } from "rou3/compiler";
import { links, namedTable } from "./tables.js";

const [name, tableName, modulePath] = process.argv.slice(2);
const routes = namedTable(tableName).map((route) => ({
  ...route,
  numbers: Object.keys(route.params).filter((key) => route.params[key] === "int"),
  items: Object.entries(route.query),
}));

/** What a path router lacks: `new URL` for origin, path and query, and `Number` for ints. Nothing is validated. */
function wholeUrl(find) {
  return (text) => {
    const url = new URL(text);
    const [route, params] = url.host === "example.com" ? find(url.pathname) : [];
    for (const key of route.numbers) params[key] = Number(params[key]);
    for (const [key, type] of route.items) {
      const value = url.searchParams.get(key);
      if (value !== null) params[key] = type === "int?" ? Number(value) : value;
    }
    return { name: route.name, params };
  };
}

function rou3(prepare) {
  const router = createRouter();
  for (const route of routes) addRoute(router, "GET", route.path, route);
  const find = prepare(router);
  return wholeUrl((path) => {
    const { data, params = {} } = find("GET", path);
    return [data, params];
  });
}

function hono(router, some) {
  for (const route of some) router.add("GET", route.path, route);
  return wholeUrl((path) => {
    const [[[route, found]], stash] = router.match("GET", path);
    const params = {};
    for (const key in found) params[key] = stash ? stash[found[key]] : found[key];
    return [route, params];
  });
}

// Hono goes by order, so literal paths are added first.
const literalsFirst = routes.toSorted(
  (a, b) =>
    Number(a.path.includes(":")) - Number(b.path.includes(":")) ||
    Number(/^\/\w+\/:/.test(a.path)) - Number(/^\/\w+\/:/.test(b.path)),
);

const contestants = {
  routegen: async () => (await import(pathToFileURL(modulePath))).match,
  "find-my-way": () => {
    const router = findMyWay();
    for (const route of routes) router.on("GET", route.path, () => {}, route);
    return wholeUrl((path) => {
      const { store, params } = router.find("GET", path);
      return [store, params];
    });
  },
  rou3: () => rou3((router) => (method, path) => findRoute(router, method, path)),
  "rou3 compiled": () => rou3(compileRouter),
  "Hono RegExpRouter": () => hono(new RegExpRouter(), literalsFirst),
  "Hono TrieRouter": () => hono(new TrieRouter(), literalsFirst),
};

const cases = links(routes);
// Links arrive as flat strings, not as the ropes that concatenation makes.
const urls = JSON.parse(JSON.stringify(cases.map(({ url }) => url)));
const match = await contestants[name]();
for (const [i, expected] of cases.entries()) {
  const found = match(urls[i]);
  deepStrictEqual([found.name, { ...found.params }], [expected.name, expected.params]);
}
let sink = 0;

/** The best of `count` passes over the 1,000 links, in ms, which is µs for each link. */
function bestPass(count) {
  let best = Number.POSITIVE_INFINITY;
  for (let pass = 0; pass < count; pass++) {
    const start = performance.now();
    for (const url of urls) if (match(url)) sink++;
    best = Math.min(best, performance.now() - start);
  }
  return sink > 0 ? best : 0;
}

process.on("message", (count) => process.send(bestPass(count)));
process.send(bestPass(100));
