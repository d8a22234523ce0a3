import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { counted, visible } from "../../base/diagnostics/wording.ts";
import { compile } from "../../project/compile.ts";
import { Disk } from "../../system/disk.ts";
import { type CommonOptions, manifestPath } from "../manifest-path.ts";
import { CLEAN, FINDINGS, print, report } from "../terminal.ts";

export async function validate(options: CommonOptions): Promise<number> {
  const disk = new Disk();
  const diagnostics: Diagnostic[] = [];
  const project = await compile(manifestPath(options, disk), disk, diagnostics, options.env);
  report(diagnostics, options.format);
  if (project && options.format === "text")
    print([`${visible(project.path)}: ${counted(project.router.model.routes.length, "route")}, no conflicts.`]);
  return project ? CLEAN : FINDINGS;
}
