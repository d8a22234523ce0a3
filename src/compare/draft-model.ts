import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { plainTree } from "../load/plain-tree.ts";
import type { Model } from "../model/model.ts";
import { resolveManifest } from "../resolve/manifest.ts";

/** The model of a manifest that exists only as data. Routes with errors are left out of it. */
export function draftModel(manifest: object, diagnostics: Diagnostic[] = []): Model {
  const tree = plainTree(JSON.parse(JSON.stringify(manifest)), { path: "", text: "" }, () => undefined);
  const model = resolveManifest([tree], diagnostics)?.model;
  return model ?? draftModel({});
}
