import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import Handlebars from "handlebars";

function readText(path) {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
}

function templateModule(path) {
  // Views hand over text that is already quoted for its language, so Handlebars must not escape it again.
  const compiled = Handlebars.precompile(readText(path), { noEscape: true, knownHelpersOnly: true });
  return `import Handlebars from "handlebars/runtime.js";\nexport default Handlebars.template(${compiled});\n`;
}

function browserScript(path) {
  const credit =
    "/* Includes qrcode-generator (c) Kazuhiko Arase and fastest-levenshtein (c) Kasper Unn Weihe, both MIT. */";
  const options = {
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2020",
    write: false,
    banner: { js: credit },
  };
  return buildSync({ entryPoints: [path], ...options }).outputFiles[0].text;
}

/**
 * The JavaScript for imports that are not plain modules: a `.hbs` template, compiled ahead of time; any file as text
 * with `?raw`; and with `?bundle` a script for browsers, as text. Undefined for other imports.
 */
export function textModule(path, suffix) {
  if (suffix === "?raw") return `export default ${JSON.stringify(readText(path))};`;
  if (suffix === "?bundle") return `export default ${JSON.stringify(browserScript(path))};`;
  return path.endsWith(".hbs") ? templateModule(path) : undefined;
}

export const esbuildPlugin = {
  name: "text-modules",
  setup(build) {
    build.onLoad({ filter: /./ }, ({ path, suffix }) => {
      const contents = textModule(path, suffix);
      return contents === undefined ? undefined : { contents, loader: "js" };
    });
  },
};

export const vitePlugin = {
  name: "text-modules",
  enforce: "pre",
  load: (id) => (id.endsWith("?raw") ? undefined : textModule(...id.split(/(?=\?)/))),
};
