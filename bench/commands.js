import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { manifestText, table } from "./tables.js";
import { cli, figure, folder, median, printTable, root } from "./tools.js";

export const peakMemory =
  'process.on("exit", () => require("node:fs").writeFileSync("peak.txt", String(process.resourceUsage().maxRSS)));';
const parseOnly = `require(${JSON.stringify(join(root, "node_modules/yaml"))}).parse(require("node:fs").readFileSync("routes.yaml", "utf8"));`;

export function build() {
  const rows = [
    [100, false],
    [1000, false],
    [10000, false],
    [10000, true],
  ].map(([size, parameterFirst]) => {
    const space = folder(`build-${size}-${parameterFirst}`, {
      "routes.yaml": manifestText(table(size, parameterFirst)),
      "peak.cjs": peakMemory,
      "parse.cjs": parseOnly,
    });
    const rounds = Array.from({ length: size > 1000 ? 3 : 11 }, () => {
      rmSync(space.path("generated"), { recursive: true, force: true });
      return [space.seconds(process.execPath, [cli, "build"]), space.seconds(process.execPath, ["parse.cjs"])];
    });
    space.run(process.execPath, ["-r", "./peak.cjs", cli, "build"]);
    const [ours, parsing] = [0, 1].map((column) => median(rounds.map((round) => round[column])));
    return [
      `${size}${parameterFirst ? ", half starting with a parameter" : ""}`,
      figure(ours),
      figure(parsing),
      Math.round(readFileSync(space.path("peak.txt")) / 1024),
    ];
  });
  printTable(
    "`routegen build` of five targets, whole process",
    ["Routes", "Build, s", "`yaml.parse` alone, s", "Peak MB"],
    rows,
  );
}

export function check() {
  const hosts = Array.from({ length: 500 }, (_, i) => `shop${i}.site${i % 7}.example.com`);
  const paths = table(500)
    .filter((_, i) => i % 10 === 0)
    .map(({ path }) => path);
  const data = (names, attribute) => names.map((name) => `<data android:${attribute}="${name}"/>`).join("\n");
  const filter = (some) =>
    `<intent-filter android:autoVerify="true"><action android:name="android.intent.action.VIEW"/><category android:name="android.intent.category.DEFAULT"/><category android:name="android.intent.category.BROWSABLE"/><data android:scheme="https"/>${data(some, "host")}${data(paths, "pathPrefix")}</intent-filter>`;
  const manifest = (filters) =>
    `<manifest xmlns:android="http://schemas.android.com/apk/res/android"><application><activity>${filters}</activity></application></manifest>`;
  const space = folder("check", {
    aasa: JSON.stringify({ applinks: { details: [{ appID: "A.b", paths: paths.map((path) => `${path}/*`) }] } }),
    "App.entitlements": `<plist><dict><key>com.apple.developer.associated-domains</key><array>${hosts.map((host) => `<string>applinks:${host}</string>`).join("")}</array></dict></plist>`,
    "pooled.xml": manifest(filter(hosts)),
    "apart.xml": manifest(hosts.map((host) => filter([host])).join("\n")),
  });
  const time = (android) => {
    const args = [cli, "check", "--ios", "aasa", "App.entitlements", "--android", android, "--baseline", "b.json"];
    if (!space.run(process.execPath, [...args, "--update-baseline"]).includes("50 allowed"))
      throw new Error("Each pathPrefix should over-claim.");
    return figure(median([0, 1, 2].map(() => space.seconds(process.execPath, args))));
  };
  printTable(
    "`routegen check`, whole process",
    ["Input", "Seconds"],
    [
      ["500 hosts and 50 path rules, in one intent filter", time("pooled.xml")],
      ["The same, with a filter for each host", time("apart.xml")],
      ...largeManifestChecks(),
    ],
  );
}

function largeManifestChecks() {
  const apps = "apps: { ios: { appIDs: [ABCDE12345.a.b] }, android: { package: a.b, activity: .Main } }";
  const space = folder("check-large", { "routes.yaml": manifestText(table(1000)) + apps });
  space.run(process.execPath, [cli, "export", "--aasa", "-o", "aasa"]);
  space.run(process.execPath, [cli, "export", "--android-manifest", "-o", "android.xml"]);
  const seconds = (...args) =>
    figure(median([0, 1, 2, 3, 4].map(() => space.seconds(process.execPath, [cli, ...args]))));
  const time = (...args) => seconds("check", ...args);
  return [
    ["`build` of 1,000 routes, for comparison", seconds("build")],
    ["1,000 routes", time()],
    ["1,000 routes, `--against` themselves", time("--against", "routes.yaml")],
    [
      "1,000 routes and both generated link files",
      time("-m", "routes.yaml", "--ios", "aasa", "--android", "android.xml"),
    ],
  ];
}
