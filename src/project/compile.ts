import { type Diagnostic, hasErrors } from "../base/diagnostics/diagnostic.ts";
import type { Files } from "../base/files/files.ts";
import { readManifest } from "../manifest/load/read-manifest.ts";
import type { Target } from "../manifest/model/targets.ts";
import { checkCollisions } from "../manifest/names/collisions.ts";
import { checkSpellings } from "../manifest/resolve/doubts.ts";
import { type Manifest, resolveManifest } from "../manifest/resolve/manifest.ts";
import { analyse } from "../routing/conflicts/analyse.ts";
import type { Router } from "../routing/plan/router.ts";

/** A manifest without errors, with its precedence settled. */
export interface Project {
  readonly path: string;
  readonly router: Router;
  readonly targets: readonly Target[];
  readonly emptiness: Manifest["emptiness"];
}

/** Gives what can be understood of a manifest even if it has errors, so that one run reports them all. */
export async function loadManifest(
  path: string,
  files: Files,
  diagnostics: Diagnostic[],
): Promise<Manifest | undefined> {
  const trees = await readManifest(path, files, diagnostics);
  return trees && resolveManifest(trees, diagnostics);
}

export function analyseManifest({ model }: Manifest, diagnostics: Diagnostic[]): Router {
  checkCollisions(model, diagnostics);
  checkSpellings(model, diagnostics);
  return analyse(model, diagnostics);
}

/** Undefined if the manifest has errors. Throws CannotRun if it cannot be read. */
export async function compile(path: string, files: Files, diagnostics: Diagnostic[]): Promise<Project | undefined> {
  const own: Diagnostic[] = [];
  const manifest = await loadManifest(path, files, own);
  const router = manifest && analyseManifest(manifest, own);
  // An error may be why there are no routes.
  if (manifest?.emptiness && !hasErrors(own)) own.push(manifest.emptiness);
  for (const diagnostic of own) diagnostics.push(diagnostic);
  return manifest && router && !hasErrors(own)
    ? { path, router, targets: manifest.targets, emptiness: manifest.emptiness }
    : undefined;
}
