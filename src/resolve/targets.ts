import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { quoted } from "../diagnostics/wording.ts";
import { checkShape } from "../load/check-shape.ts";
import { targetsSchema } from "../load/schema.ts";
import { type Entry, entriesOf, partAt } from "../load/tree.ts";
import { defaultTarget, standardTargetKinds, type Target } from "../model/targets.ts";

export function resolveTargets(tree: Entry, diagnostics: Diagnostic[]): Target[] {
  const specs = tree.value === undefined || tree.value === null ? {} : checkShape(targetsSchema, tree, "`targets`", diagnostics);
  if (entriesOf(tree).length === 0) return standardTargetKinds.map(defaultTarget);
  return standardTargetKinds.flatMap((kind): Target[] => {
    if (!tree.children?.has(kind)) return [];
    const entry = partAt(tree, kind);
    const written = specs?.[kind] ?? {};
    const { platform, ...options } = typeof written === "string" ? { out: written, platform: undefined } : written;
    const standard = defaultTarget(kind);
    const target = {
      ...standard,
      ...options,
      platform: platform === "all" ? undefined : (platform ?? standard.platform),
      place: partAt(entry, "out").place,
    };
    const refuse = (key: string, message: string, hint: string): void => {
      diagnostics.push(error("invalid-target", partAt(entry, key).place, message, hint));
    };
    if (/(^|\/)\.{0,2}$/.test(target.out)) {
      refuse("out", `${quoted(target.out)} is not a file name.`, `Name the file, as in \`${standard.out}\`.`);
    }
    if (target.kind === "swift" && !/^([A-Za-z][A-Za-z\d_]*)?$/.test(target.prefix)) {
      refuse("prefix", `${quoted(target.prefix)} cannot start a Swift type name.`, "Use letters and digits, as in `Shop`.");
    }
    if (target.kind === "kotlin" && !/^(?!(java|kotlin)(\.|$))[A-Za-z]\w*(\.[A-Za-z]\w*)*$/.test(target.package)) {
      refuse("package", `${quoted(target.package)} is not a package name that an app may use.`, "Write one like `com.example.routes`.");
    }
    return [target];
  });
}
