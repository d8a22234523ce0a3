import { esbuildPlugin } from "./text-modules.js";

// The options that esbuild's bundles share.

export const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  plugins: [esbuildPlugin],
  logLevel: "warning",
};

export const commonJs = {
  ...common,
  format: "cjs",
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
};

export const cli = {
  ...commonJs,
  entryPoints: ["src/cli/main.ts"],
  // This build of yaml is the same parser, without a look at the environment for every token.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  minifyWhitespace: true,
  minifySyntax: true,
};
