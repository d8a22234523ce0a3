import { copyFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { manifestText } from "./tables.js";
import { cli, figure, generated, median, printTable, root } from "./tools.js";

const withSwift = join(root, "scripts/with-swift");
const kotlinHome = join(root, "node_modules/kotlin-compiler");

function measure(title, baseline, prepare) {
  const rows = [100, 1000].map((size) => {
    const launch = prepare(generated(size));
    const runs = Array.from({ length: 5 }, () => launch().split(" ").map(Number));
    const [first, ours, theirs] = [0, 1, 2].map((column) => runs.map((run) => run[column]));
    return [size, Math.min(...ours), Math.min(...theirs), median(first)].map((value, i) =>
      i === 0 ? value : figure(value),
    );
  });
  printTable(title, ["Routes", "routegen, µs", `${baseline} and a split, µs`, "First match, ms"], rows);
}

export function swift() {
  measure("Swift -O", "`URLComponents`", (space) => {
    copyFileSync(join(root, "bench/Bench.swift"), space.path("main.swift"));
    space.run(withSwift, ["swiftc", "-O", "-wmo", "Routes.swift", "main.swift", "-o", "bench"]);
    return () => space.run(withSwift, ["./bench"]);
  });
}

export function kotlin() {
  measure("Kotlin", "`java.net.URI`", (space) => {
    space.run(join(kotlinHome, "bin/kotlinc"), [
      "-J-Xmx2g",
      space.path("Routes.kt"),
      join(root, "bench/Bench.kt"),
      "-d",
      space.path("classes"),
    ]);
    return () =>
      space.run("java", ["-cp", ["classes", join(kotlinHome, "lib/kotlin-stdlib.jar")].join(delimiter), "BenchKt"]);
  });
}

export function swiftc() {
  const space = generated(1000);
  const types = { int: "Int", "int?": "Int?", string: "String", "string?": "String?", uuid: "UUID" };
  const structs = space.routes.map(({ name, path, params, query }) => {
    const fields = [
      ...[...path.matchAll(/:(\w+)/g)].map(([, key]) => [key, params[key] ?? "string"]),
      ...Object.entries(query),
    ].map(([key, type]) => [key, types[type]]);
    const properties = fields.map(([key, type]) => `public var ${key}: ${type}\n`).join("");
    return `public struct R${name}: Hashable, Sendable {\n${properties}public init(${fields.map((field) => field.join(": "))}) {\n${fields.map(([key]) => `self.${key} = ${key}\n`).join("")}}\n}\n`;
  });
  writeFileSync(space.path("Plain.swift"), `import Foundation\n${structs.join("")}`);
  // A guard on every route gives the dispatcher the most to say.
  writeFileSync(
    space.path("routes.yaml"),
    manifestText(space.routes).replaceAll("    path:", "    requires: [login]\n$&"),
  );
  space.run(process.execPath, [cli, "build", "--out", "."]);
  const time = (...files) =>
    figure(
      space.seconds(withSwift, [
        "swiftc",
        "-Onone",
        "-wmo",
        "-c",
        "-parse-as-library",
        "-module-name",
        "App",
        ...files,
        "-o",
        "out.o",
      ]),
    );
  printTable(
    "swiftc -Onone on 1,000 routes",
    ["Input", "Seconds"],
    [
      ["The same structs with only synthesised `Hashable`", time("Plain.swift")],
      ["`Routes.swift`", time("Routes.swift")],
      ["With `Router.swift`, and a guard on every route", time("Routes.swift", "Router.swift")],
    ],
  );
}
