import { basename, dirname, isAbsolute, join, relative } from "node:path";
import { type Diagnostic, error } from "../base/diagnostics/diagnostic.ts";
import { quoted } from "../base/diagnostics/wording.ts";
import { decodeFile } from "../base/files/decode.ts";
import type { Files } from "../base/files/files.ts";
import { emit } from "../generate/emit.ts";
import type { EmitInput, Output } from "../generate/output.ts";
import type { Target } from "../manifest/model/targets.ts";
import { inEnvironment, type Project } from "./compile.ts";

export interface GeneratedFile {
  /** Relative to the current folder, or absolute. */
  readonly path: string;
  readonly text: string;
  readonly target: Target;
}

/** The text of every file that the targets stand for. Nothing is written. */
export async function generate(
  project: Project,
  targets: readonly Target[],
  files: Files,
  diagnostics: Diagnostic[],
): Promise<GeneratedFile[]> {
  // An emptied file must not replace working routers with empty ones.
  if (project.emptiness) {
    diagnostics.push({ ...project.emptiness, severity: "error" });
    return [];
  }
  const generated: GeneratedFile[] = [];
  for (const target of targets) {
    const { router } = inEnvironment(project, target.env);
    const input = { router: router.onPlatform(target.platform), target, manifestName: basename(project.path) };
    const outputs =
      target.kind === "custom" ? await custom(input, project, files, diagnostics) : await emit(input, diagnostics);
    for (const { path, text } of outputs) generated.push({ path: fromManifest(project, path), text, target });
  }
  return generated;
}

function fromManifest(project: Project, path: string): string {
  return isAbsolute(path) ? path : join(dirname(project.path), path);
}

/** A path from the command line as a target's `out`, which is relative to the manifest. */
export function asTargetPath(project: Project, path: string): string {
  return isAbsolute(path) ? path : relative(dirname(project.path), path);
}

async function custom(input: EmitInput, project: Project, files: Files, diagnostics: Diagnostic[]): Promise<Output[]> {
  const path = fromManifest(project, input.target.template);
  const bytes = files.read(path);
  if (!bytes)
    diagnostics.push(
      error(
        "invalid-target",
        input.target.place,
        `The template ${quoted(path)} does not exist.`,
        "Paths are relative to the manifest.",
      ),
    );
  const template = bytes && decodeFile(files.label(path), bytes, diagnostics);
  const text = template && (await import("../generate/custom.ts")).renderCustom(template, input, diagnostics);
  return text === undefined ? [] : [{ path: input.target.out, text }];
}
