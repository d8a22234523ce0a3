import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { runSteps } from "../drivers/dispatch.ts";
import { compileManifest, loadModule } from "../support/memory.ts";
import { compileKotlin, coroutines, describeWith, swiftFlags, swiftProgram, withSwift } from "../support/toolchains.ts";
import { driver, fixtureText, workspace } from "../support/workspace.ts";

const compiled = await compileManifest(fixtureText("dispatch/routes.yaml"));

const scenarios = fixtureText("dispatch/scenarios.txt")
  .split("\n## ")
  .slice(1)
  .map((block) => {
    const [name, ...lines] = block.trim().split("\n");
    return {
      name,
      steps: lines.filter((line) => !line.startsWith(" ")),
      expected: lines.filter((line) => line.startsWith(" ")).map((line) => line.trim()),
    };
  });

function nativeScenarios(makeProgram) {
  let logs = [];
  beforeAll(async () => {
    const run = await makeProgram();
    logs = run(scenarios.map(({ steps }) => `${steps.join("\n")}\n---\n`).join("")).split("---\n");
  });
  it.for(scenarios.map((scenario, i) => ({ ...scenario, i })))("$name", ({ expected, i }) => {
    expect(logs[i].trim().split("\n")).toEqual(expected);
  });
}

describe("the TypeScript dispatcher", async () => {
  const module = await loadModule(compiled);
  it.for(scenarios)("$name", async ({ steps, expected }) => {
    expect(await runSteps(module, steps)).toEqual(expected);
  });

  it("denies when a guard is missing, or answers with nonsense", async () => {
    for (const guards of [undefined, {}, { login: () => true }, { login: () => null }]) {
      const router = module.createRouter({ guards, handlers: { orders: () => {} } });
      expect(await router.open("demo://orders")).toMatchObject({ status: "blocked", reason: "login" });
    }
  });

  it("never rejects", async () => {
    const fail = () => {
      throw new Error("broken");
    };
    const router = module.createRouter({ handlers: { ping: () => {} }, fallback: fail, openExternal: fail });
    router.observe(fail);
    router.addRedirect("/old/:slug", "/product/:slug");
    const links = [null, undefined, 7, "demo://old/\ud800", { name: "nothing" }, "demo://ping?x-success=a://b"];
    const outcomes = await Promise.all(links.map((link) => router.open(link)));
    expect(outcomes.map(({ status }) => status)).toEqual(["failed", "failed", "failed", "failed", "failed", "handled"]);
  });

  it("ends a loop whose handler does not wait for the link that it opens", async () => {
    const reasons = [];
    const settings = (_, { url }) => void router.open(url);
    const router = module.createRouter({ guards: { login: () => "allow" }, handlers: { orders: settings } });
    await new Promise((done) => {
      router.observe(({ outcome }) => outcome && done(reasons.push(outcome.reason)));
      router.open("demo://orders");
    });
    expect(reasons).toEqual(["loop"]);
  });

  it("can start paused", async () => {
    const router = module.createRouter({ paused: true, handlers: { home: () => {} } });
    expect(await router.open("demo://")).toMatchObject({ status: "deferred", reason: "paused" });
    expect(await router.resume()).toMatchObject([{ status: "handled" }]);
  });

  it("is dropped by a bundler when it is not imported", async () => {
    const bundle = async (dispatcher) => {
      const space = workspace({
        "routes.ts": await compiled.text("typescript", { dispatcher }),
        "app.ts": 'export { match, href } from "./routes.ts";',
      });
      return buildSync({ entryPoints: [space.path("app.ts")], bundle: true, minify: true, format: "esm", write: false })
        .outputFiles[0].text;
    };
    expect((await bundle(true)).length).toBe((await bundle(false)).length);
  });
});

describeWith("Swift", "the Swift dispatcher", () => {
  nativeScenarios(async () => {
    const files = { ...(await compiled.emit("swift")), "Dispatch.swift": driver("Dispatch.swift") };
    return swiftProgram(workspace(files), ["-parse-as-library", ...Object.keys(files)]);
  });

  it("shows controllers from a given one, wrapped, or by the app's transition", async () => {
    const { "RouterUIKit.swift": presenter, ...rest } = await compiled.emit("swift", { uikit: true });
    const files = {
      ...rest,
      "Presenter.swift": presenter.replace("canImport(UIKit)", "true").replaceAll("import UIKit", "import Foundation"),
      "UIKit.swift": driver("UIKit.swift"),
      "main.swift": `final class Root: UIViewController {}; final class Page: UIViewController {}; final class Sheet: UINavigationController {}
        let presenter = RouteUIKitPresenter { Root() }
        let push = RouteContext(app: (), presenter: presenter)
        let present = RouteContext(app: (), presentation: .present, animated: false, presenter: presenter)
        try present.show(Page())
        try present.show(Page(), wrap: { Sheet(rootViewController: $0) })
        try present.show(Page(), from: Page(), wrap: { $0 })
        try push.show(Page(), from: Sheet(rootViewController: Root()))
        try present.show(Page(), transition: { print(type(of: $0), "from", type(of: $1), $2) })`,
    };
    expect(swiftProgram(workspace(files), Object.keys(files))("").split("\n")).toEqual([
      "Root presents UINavigationController",
      "Root presents Sheet",
      "Page presents Page",
      "Sheet pushes Page",
      "Page from Root false",
      "",
    ]);
  });

  it("has Apple conveniences that type-check against minimal declarations", async () => {
    const files = await compiled.emit("swift", { uikit: true });
    const space = workspace({
      ...files,
      "Router.swift": files["Router.swift"].replace("#if canImport(Darwin)", "#if true"),
      "UIKit.swift": driver("UIKit.swift"),
      "App.swift": `import Foundation
        public let NSUserActivityTypeBrowsingWeb = "web"
        public class NSUserActivity { var activityType = ""; var webpageURL: URL? }
        @MainActor func wire(_ router: Router<Void>) { router.presenter = RouteUIKitPresenter { nil } }`,
    });
    space.tool(withSwift, ["swiftc", ...swiftFlags, "-emit-module", "-module-name", "UIKit", "UIKit.swift"]);
    expect(
      space.exec(withSwift, ["swiftc", ...swiftFlags, "-typecheck", "-I", ".", ...Object.keys(files), "App.swift"]),
    ).toMatchObject({ status: 0, stderr: "" });
  });
});

describeWith("Java", "the Kotlin dispatcher", () => {
  let run = () => "";
  nativeScenarios(async () => {
    const files = {
      ...(await compiled.emit("kotlin")),
      "Dispatch.kt": driver("Dispatch.kt"),
      "Cancel.kt": driver("Cancel.kt"),
    };
    const space = workspace(files);
    const classPath = compileKotlin(space, Object.keys(files), [coroutines]);
    run = (main, input) => space.tool("java", ["-Dfile.encoding=UTF-8", "-cp", classPath, main], { input });
    return (input) => run("MainKt", input);
  });

  it("throws for the caller's cancellation, and for nothing else", () => {
    expect(run("CancelKt")).toBe("true [demo://settings]\nFAILED error true\nFAILED cancelled\n");
  });
});
