import { readFileSync } from "node:fs";
import Handlebars from "handlebars";

/** The JavaScript module for a Handlebars template, compiled ahead of time. */
export function templateModule(path) {
  const source = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  // Views hand over text that is already quoted for its language, so Handlebars must not escape it again.
  const compiled = Handlebars.precompile(source, { noEscape: true, knownHelpersOnly: true });
  return `import Handlebars from "handlebars/runtime.js";\nexport default Handlebars.template(${compiled});\n`;
}

/** Lets esbuild import `.hbs` templates, and any file as text with `?raw`, as Vitest does. */
export const textModules = {
  name: "text-modules",
  setup(build) {
    build.onLoad({ filter: /./ }, ({ path, suffix }) => {
      if (suffix === "?raw") return { contents: readFileSync(path, "utf8").replaceAll("\r\n", "\n"), loader: "text" };
      return path.endsWith(".hbs") ? { contents: templateModule(path), loader: "js" } : undefined;
    });
  },
};
