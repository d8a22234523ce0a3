import { timeNative } from "./native.js";
import { alikePaths } from "./tables.js";
import { figure, printTable } from "./tools.js";
import { timeTypeScript } from "./typescript.js";

export async function alike() {
  const rows = [];
  for (const kind of Object.keys(alikePaths)) {
    const tables = [10, 1000].map((size) => `${kind} ${size}`);
    const [typescript] = await timeTypeScript(["routegen"], tables);
    const native = ["swift", "kotlin"].map((language) => tables.map((table) => timeNative(language, table, 2).ours));
    rows.push([kind, ...[typescript, ...native].map((times) => times.map(figure).join(" / "))]);
  }
  printTable(
    "Routes that are alike, µs with 10 / 1,000 of them",
    ["They differ in", "TypeScript", "Swift", "Kotlin"],
    rows,
  );
}
