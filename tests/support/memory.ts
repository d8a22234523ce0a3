import { posix } from "node:path";
import { transformSync } from "esbuild";
import { diagnosticRecords } from "../../src/cli/report/diagnostics.ts";
import { defaultTarget } from "../../src/manifest/model/targets.ts";
import { compile } from "../../src/project/compile.ts";
import { generate } from "../../src/project/generate.ts";

/** Files that exist only in memory. Objects are read as JSON. */
export function memoryFiles(contents) {
  const relative = (path) => posix.relative(process.cwd(), posix.resolve(path));
  return {
    read(path) {
      const content = Object.hasOwn(contents, relative(path)) ? contents[relative(path)] : undefined;
      if (content === undefined || content instanceof Uint8Array) return content;
      return Buffer.from(typeof content === "string" ? content : JSON.stringify(content, null, 2));
    },
    list(folder) {
      const start = relative(folder) === "" ? "" : `${relative(folder)}/`;
      const inside = Object.keys(contents)
        .filter((path) => path.startsWith(start))
        .map((path) => path.slice(start.length).split("/"));
      const entries = new Map(inside.map(([name, next]) => [name, { name, isFolder: next !== undefined }]));
      return entries.size > 0 ? [...entries.values()] : undefined;
    },
    identity: relative,
    label: relative,
  };
}

/** Compiles the first of some files. */
export async function compileFiles(contents) {
  const found = [];
  const files = memoryFiles(contents);
  const project = await compile(Object.keys(contents)[0], files, found);
  const diagnostics = diagnosticRecords(found);
  return {
    project,
    router: project?.router,
    diagnostics,
    codes: diagnostics.map(({ code }) => code),
    /** The files of a target, by name. */
    async emit(kind, options = {}) {
      if (!project) throw new Error(JSON.stringify(diagnostics, null, 2));
      const problems = [];
      const generated = await generate(project, [{ ...defaultTarget(kind), ...options }], files, problems);
      if (generated.length === 0) throw new Error(problems[0].message);
      return Object.fromEntries(generated.map(({ path, text }) => [posix.basename(path), text]));
    },
    async text(kind, options) {
      return Object.values(await this.emit(kind, options))[0];
    },
  };
}

export const compileManifest = (manifest) => compileFiles({ "routes.yaml": manifest });

/** The generated TypeScript module, running. */
export async function loadModule(compiled, options) {
  const module = { exports: {} };
  new Function(
    "module",
    transformSync(await compiled.text("typescript", options), { loader: "ts", format: "cjs" }).code,
  )(module);
  return module.exports;
}
