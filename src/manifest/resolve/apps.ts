import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { type Entry, partAt, type TreePath } from "../../base/files/tree.ts";
import { checkShape } from "../load/check-shape.ts";
import { appsSchema, asList } from "../load/schema.ts";
import { appSyntax } from "../model/app-ids.ts";
import type { Apps } from "../model/model.ts";

export function resolveApps(entry: Entry | undefined, diagnostics: Diagnostic[]): Apps {
  const { ios, android } = (entry && checkShape(appsSchema, entry, "`apps`", diagnostics)) ?? {};
  const checked = (text: string, shape: RegExp, what: string, hint: string, ...path: TreePath): string => {
    if (!shape.test(text))
      diagnostics.push(
        error("invalid-value", partAt(entry as Entry, ...path).place, `${quoted(text)} is not ${what}.`, hint),
      );
    return text;
  };
  const appIDs = asList(ios?.appIDs ?? []).map((id, i) => {
    const hint = "Write the ten-character team ID, a dot and the bundle ID: `ABCDE12345.com.example.app`.";
    return checked(id, appSyntax.appID, "an app ID", hint, "ios", "appIDs", i);
  });
  const fingerprints = asList(android?.fingerprints ?? []).map((written, i) => {
    const hint = "Write all 32 bytes, as `keytool -list -v` prints them after `SHA256:`.";
    const spelled = written.toUpperCase().replace(/^[\dA-F]{64}$/, (digits) => digits.replace(/..(?!$)/g, "$&:"));
    return checked(spelled, appSyntax.fingerprint, "a SHA-256 fingerprint", hint, "android", "fingerprints", i);
  });
  return {
    appIDs,
    fingerprints,
    package:
      android?.package &&
      checked(
        android.package,
        appSyntax.package,
        "an application ID",
        "Write one like `com.example.app`.",
        "android",
        "package",
      ),
    activity:
      android?.activity &&
      checked(
        android.activity,
        appSyntax.activity,
        "a class name",
        "Write one like `.MainActivity`.",
        "android",
        "activity",
      ),
  };
}
