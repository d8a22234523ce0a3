import { quoted } from "../../base/diagnostics/wording.ts";
import type { Tree } from "../../base/files/tree.ts";
import { scopeOf } from "../../platforms/link.ts";
import type { AppFiles } from "../app-files.ts";
import { itemsAt, textAt } from "../json.ts";
import { filled, fillVariables, type Lookup, unresolvedScheme } from "../variables.ts";

export function readEntitlements(tree: Tree, app: AppFiles, lookup: Lookup): void {
  app.domains ??= [];
  for (const { value, place } of itemsAt(tree, "com.apple.developer.associated-domains")) {
    // An entry may be one variable as a whole.
    if (!/^(applinks:|\$)/.test(String(value))) continue;
    const entry = fillVariables(String(value), place, lookup, app.notes);
    if (entry === undefined) app.unresolved.push({ scope: "web", on: "others" });
    const [, host, mode] = /^applinks:([^?]*)(?:\?mode=(.*))?/s.exec(entry ?? "") ?? [];
    if (host === undefined) continue;
    if (!/^(\*\.)?[^\s/:*]+$/.test(host)) {
      app.notes.push({
        place,
        message: `${quoted(host)} is left out: an associated domain is a host, without scheme, port or path.`,
        isWarning: true,
      });
      continue;
    }
    if (mode)
      app.notes.push({
        place,
        message: `With mode=${mode}, ${quoted(host)} only works on development or managed devices.`,
      });
    app.domains.push({ text: host.toLowerCase(), place });
  }
}

export function readInfoPlist(tree: Tree, app: AppFiles, lookup: Lookup): void {
  app.schemes ??= [];
  app.bundleId ??= filled(textAt(tree, "CFBundleIdentifier"), lookup);
  const declared = itemsAt(tree, "CFBundleURLTypes").flatMap((type) =>
    itemsAt(type, "CFBundleURLSchemes").map(({ value, place }) => ({
      value,
      place,
      title: textAt(type, "CFBundleURLName"),
    })),
  );
  for (const { value, place, title } of declared) {
    // With INFOPLIST_PREPROCESS, a bare name is a macro.
    const isMacro = lookup("INFOPLIST_PREPROCESS") === "YES" && /^[A-Z]+(_[A-Z\d]+)+$/.test(String(value));
    const written = isMacro ? `$(${value})` : String(value);
    const scheme = fillVariables(written, place, lookup, app.notes)?.toLowerCase();
    if (scheme === undefined) app.unresolved.push(...unresolvedScheme(written));
    if (!scheme) continue;
    if (/^[a-z][a-z\d+.-]*$/.test(scheme) && scopeOf(scheme) === "custom")
      app.schemes.push({ text: scheme, place, title });
    else app.notes.push({ place, message: `${quoted(scheme)} is left out: it is not a custom URL scheme.` });
  }
}
