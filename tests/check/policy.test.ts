import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { policy } from "../../src/check/policy.ts";
import {
  androidManifest,
  application,
  assetLinks,
  association,
  entitlements,
  filter,
  infoPlist,
  webFilter,
} from "../support/app-files.ts";
import { check } from "../support/check.ts";
import { root, workspace } from "../support/workspace.ts";

const ios = { aasa: association({ paths: ["*"] }), e: entitlements("example.com"), p: infoPlist("shop") };
const shop = filter('<data scheme="shop"/>', "");
const judged = ({ differences }) => differences.map(({ policy: name, hosts }) => `${name} ${hosts}`);

it("the docs give the policy's table", () => {
  const rows = [
    ...readFileSync(join(root, "docs/check.md"), "utf8").matchAll(/^\| `([\w-]+)` +\| (allowed|minor|error) /gm),
  ];
  expect(rows.map(([, name, severity]) => [name, severity])).toEqual(
    policy.map(({ name, severity }) => [name, severity]),
  );
});

describe("a link that only Android takes", () => {
  it.for([
    ['<data scheme="https" host="a.test"/><data host="b.test"/>', "", ["foreign-host a.test,b.test"]],
    ['<data scheme="https" host="a.test"/><data host="b.test"/>', undefined, ["proven a.test", "proven b.test"]],
    ['<data scheme="https" host="help.example.com"/>', "", ["proven help.example.com"]],
    ['<data scheme="https" host="*" pathPrefix="/feed"/>', "", ["any-host *"]],
    ['<data scheme="pay" host="oauth"/>', "", ["callback pay://"]],
    ['<data scheme="shop-auth" host="orders"/>', "", ["proven shop-auth://"]],
  ])("is judged by its evidence: %s", async ([data, attributes, expected]) => {
    expect(judged(await check(ios, { xml: androidManifest(webFilter(), shop, filter(data, attributes)) }))).toEqual(
      expected,
    );
  });

  it("is a callback if a sign-in activity gets it, but not any activity", async () => {
    const withActivity = (name) => ({
      xml: application(
        `<activity name=".Main">${webFilter()}${shop}</activity><activity name="${name}">${filter('<data scheme="pay"/>', "")}</activity>`,
      ),
    });
    expect(judged(await check(ios, withActivity(".OAuthActivity")))).toEqual(["callback pay://"]);
    expect(judged(await check(ios, withActivity(".AuthorActivity")))).toEqual(["proven pay://"]);
  });
});

it("an assetlinks file that names another app hands over no links", async () => {
  const { errors, differences } = await check(ios, {
    xml: androidManifest(webFilter(), shop),
    links: assetLinks("org.other"),
  });
  expect([errors, differences[0].message]).toEqual([
    ["ios-only https://example.com/"],
    expect.stringMatching(/assetlinks.json of example.com\.$/),
  ]);
});

it("says which side is unknown", async () => {
  const { urls } = await check(
    { e: ios.e },
    { xml: androidManifest(webFilter('path="/a"')) },
    { urls: ["https://example.com/b", "shop://a"] },
  );
  expect(urls).toMatchObject(Array(2).fill({ ios: true, android: false, unknown: ["ios"] }));
});

it("Kotlin's argument types count, and a link that needs a MIME type does not", async () => {
  const graph = `composable("a/{id}", arguments = listOf(navArgument("id") { type = NavType.IntType }),
    deepLinks = listOf(navDeepLink { uriPattern = "app://a/{id}" }, navDeepLink { uriPattern = "app://b"; mimeType = "image/*" })) {}
    @DeepLink("app://c/.*") class C`;
  const urls = ["app://a/7", "app://a/x", "app://b", "app://c/x"];
  const result = await check({ p: infoPlist("app") }, { "A.kt": graph }, { urls, completeRoutes: true });
  expect(result.urls.map(({ android }) => android)).toEqual([true, false, false, false]);
});

it("a folder without a manifest is searched, through a link that leads back up", () => {
  const space = workspace({
    "ios/Info.plist": ios.p,
    "android/AndroidManifest.xml": androidManifest(shop),
    "routes.ts": "export const a = 1;",
  });
  symlinkSync(space.folder, space.path("ios/loop"));
  expect(space.json("check")).toMatchObject({
    status: 0,
    apps: { ios: { files: ["ios/Info.plist"], routes: "unknown" }, android: { id: "com.example.app" } },
  });
});
