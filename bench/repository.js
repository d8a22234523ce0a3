import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { peakMemory } from "./commands.js";
import { cli, figure, folder, median, printTable } from "./tools.js";

const manifest = (name, body) =>
  `<manifest xmlns:android="http://schemas.android.com/apk/res/android"><application><activity android:name="${name}">${body}</activity></application></manifest>`;
const filter =
  '<intent-filter><action android:name="android.intent.action.VIEW"/><category android:name="android.intent.category.DEFAULT"/><category android:name="android.intent.category.BROWSABLE"/><data android:scheme="shop"/></intent-filter>';

/** 300 Gradle modules, and 30,000 source files of 6 KB. Two modules in three have a route. */
function* files() {
  const modules = Array.from({ length: 300 }, (_, i) => `feature${i}`);
  const filler = (n) =>
    Array.from(
      { length: 100 },
      (_, i) => `// Line ${i}\nlet value${n}x${i} = compute("some text", count + ${i})\n`,
    ).join("");
  yield ["android/settings.gradle", "include ':app'"];
  yield [
    "android/app/build.gradle",
    `apply plugin: 'com.android.application'\ndependencies {\n${modules.map((name) => `api project(':${name}')\n`).join("")}}`,
  ];
  yield ["android/app/src/main/AndroidManifest.xml", manifest(".Main", filter)];
  yield [
    "ios/App/Info.plist",
    "<plist><dict><key>CFBundleURLTypes</key><array><dict><key>CFBundleURLSchemes</key><array><string>shop</string></array></dict></array></dict></plist>",
  ];
  for (const name of modules) {
    yield [`android/${name}/build.gradle`, "apply plugin: 'com.android.library'"];
    yield [`android/${name}/src/main/AndroidManifest.xml`, manifest(`a.${name}`, "")];
    for (let n = 0; n < 50; n++) {
      const route =
        n === 0 && name.length % 2 === 0
          ? `const val LINK_${name} = "shop://${name}"\nval link = navDeepLink { uriPattern = LINK_${name} }`
          : "";
      yield [`android/${name}/src/main/kotlin/part${n % 5}/File${n}.kt`, filler(n) + route];
      yield [`ios/${name}/part${n % 5}/File${n}.swift`, filler(n)];
    }
  }
}

export function repository() {
  const space = folder("repository", { "peak.cjs": peakMemory });
  for (const [name, text] of files()) {
    mkdirSync(dirname(space.path(name)), { recursive: true });
    writeFileSync(space.path(name), text);
  }
  const args = ["-r", "./peak.cjs", cli, "check"];
  if (!/at least \d+ routes/.test(space.run(process.execPath, args))) throw new Error("The routes should be found.");
  const seconds = median([0, 1, 2].map(() => space.seconds(process.execPath, args)));
  printTable(
    "`routegen check` on a repository of 30,000 files, whole process",
    ["Seconds", "Peak MB"],
    [[figure(seconds), Math.round(readFileSync(space.path("peak.txt")) / 1024)]],
  );
}
