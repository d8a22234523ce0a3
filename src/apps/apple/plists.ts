import { quoted } from "../../base/diagnostics/wording.ts";
import type { Tree } from "../../base/files/tree.ts";
import { scopeOf } from "../../platforms/link.ts";
import type { AppFiles } from "../app-files.ts";
import { itemsAt, textAt } from "../json.ts";
import { fillVariables, type Lookup, mayBeOwnScheme } from "../variables.ts";

export function readEntitlements(tree: Tree, app: AppFiles, lookup: Lookup): void {
  app.domains ??= [];
  for (const { value, place } of itemsAt(tree, "com.apple.developer.associated-domains")) {
    // An entry may be one variable as a whole.
    if (!/^(applinks:|\$)/.test(String(value))) continue;
    const entry = fillVariables(String(value), place, lookup, app.notes);
    if (entry === undefined) app.unresolved.push({ scope: "web", on: undefined });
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
  const bundleId = fillVariables(textAt(tree, "CFBundleIdentifier") ?? "", tree.place, lookup, []);
  if (bundleId) app.bundleId ??= bundleId;
  for (const { value, place } of itemsAt(tree, "CFBundleURLTypes").flatMap((type) =>
    itemsAt(type, "CFBundleURLSchemes"),
  )) {
    const scheme = fillVariables(String(value), place, lookup, app.notes)?.toLowerCase();
    if (scheme === undefined && mayBeOwnScheme(String(value))) app.unresolved.push({ scope: "custom", on: undefined });
    if (scheme === undefined) continue;
    if (/^[a-z][a-z\d+.-]*$/.test(scheme) && scopeOf(scheme) === "custom") app.schemes.push({ text: scheme, place });
    else app.notes.push({ place, message: `${quoted(scheme)} is left out: it is not a custom URL scheme.` });
  }
}
