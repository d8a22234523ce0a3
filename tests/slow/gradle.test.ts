import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { recipe } from "../support/docs.ts";
import { describeWith } from "../support/toolchains.ts";
import { cli, root, workspace } from "../support/workspace.ts";

/** Plugins that have only what the script uses of Android's and Kotlin's. */
const standIns = {
  "android/buildSrc/src/main/groovy/StandIn.groovy": `import org.gradle.api.*
    class StandIn implements Plugin<Project> {
      void apply(Project project) {
        def sources = project.files()
        def own = [sourceSets: new Expando(getByName: { [kotlin: new Expando(srcDir: { sources.from(it) })] })]
        project.extensions.add('android', own)
        project.extensions.add('kotlin', own)
        project.tasks.create('check')
        project.tasks.create('compile').dependsOn(project.tasks.create('preBuild'), sources).doLast { println "compiled \${sources.asFileTree*.name.sort()}" }
      }
    }`,
  ...Object.fromEntries(
    ["com.android.application", "org.jetbrains.kotlin.multiplatform"].map((id) => [
      `android/buildSrc/src/main/resources/META-INF/gradle-plugins/${id}.properties`,
      "implementation-class=StandIn",
    ]),
  ),
};

describeWith("Gradle", "the Gradle script", () => {
  it("generates and checks, is up to date until an input changes, and needs no shell PATH", () => {
    const space = workspace({
      ...standIns,
      "routes.yaml": "include: my links/*.yaml",
      "my links/a.yaml": "routes: { a: /a }",
      "android/settings.gradle": "include ':app', ':shared'",
      "android/gradle/routegen.gradle": readFileSync(join(root, "integrations/routegen.gradle")),
      "android/app/build.gradle": `apply plugin: 'com.android.application'\n${recipe("groovy")}`,
      "android/shared/build.gradle": `${recipe("groovy")}apply plugin: 'org.jetbrains.kotlin.multiplatform'`,
      "node_modules/.bin/.keep": "",
      "home/.nvm/versions/node/v20.0.0/bin/.keep": "",
    });
    symlinkSync(cli, space.path("node_modules/.bin/routegen"));
    symlinkSync(process.execPath, space.path("home/.nvm/versions/node/v20.0.0/bin/node"));
    const gradle = (...tasks) => {
      const args = ["--offline", "--no-daemon", "--console=plain", "-p", "android", ...tasks];
      const env = { PATH: "/usr/bin:/bin", LANG: "C.UTF-8", GRADLE_OPTS: `-Duser.home=${space.path("home")}` };
      const { stdout, stderr } = space.exec("gradle", args, { env });
      return stdout + stderr;
    };
    const first = gradle("compile", "check");
    expect(first.match(/compiled \[Router.kt, Routes.kt\]/g), first).toHaveLength(2);
    expect(first).toMatch(/No differences.*BUILD SUCCESSFUL/s);
    expect(gradle("compile", "check").match(/Routes UP-TO-DATE/g)).toHaveLength(4);
    space.write({ "my links/b.yaml": "routes: { b: { path: /b, platforms: android } }" });
    expect(gradle(":app:compile", ":app:check")).toMatch(/2 routes.*checkRoutes FAILED.*`b` opens on Android/s);
    expect(space.read("android/app/build/generated/routegen/Routes.kt")).toContain("BRoute");
    space.write({ "my links/a.yaml": "routes:\n  a: /a/<nothing:id>" });
    expect(gradle(":app:generateRoutes")).toMatch(/a\.yaml:2.*Unknown type/s);
  });
});
