import { spawnSync } from "node:child_process";

// The example has a gap between iOS and Android on purpose, so its check must fail.
const steps = [
  { args: ["build", "fixtures/pokedex"], status: 0 },
  {
    args: ["export", "fixtures/pokedex", "--plist", "--platform", "ios", "-o", "fixtures/pokedex/generated/ios.plist"],
    status: 0,
  },
  { args: ["check", "fixtures/pokedex"], status: 1 },
];

for (const { args, status } of steps) {
  console.log(`\n$ routegen ${args.join(" ")}`);
  if (spawnSync(process.execPath, ["bin/routegen.js", ...args], { stdio: "inherit" }).status !== status)
    process.exit(1);
}
