import render from "../../../templates/android/manifest.hbs";
import { type Diagnostic, warning } from "../../base/diagnostics/diagnostic.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { baseSegments, type Model, type Source } from "../../manifest/model/model.ts";
import { notice } from "../../manifest/model/notice.ts";
import { claimableHosts, hostOf } from "../../manifest/model/origin.ts";
import { checkedXmlText } from "../maps/plist-text.ts";
import { type PathRule, pathRules } from "./android-paths.ts";
import { isVerifiable, isWeb, patternsOn, shapesOf } from "./shapes.ts";

interface Host {
  readonly host: string;
  readonly port: number | undefined;
}

export interface IntentFilter {
  readonly verified: boolean;
  readonly scheme: string;
  readonly hosts: readonly Host[];
  /** Escaped for the resource compiler, and not yet for XML. */
  readonly paths: readonly PathRule[];
}

export function androidManifest(model: Model, sources: readonly Source[], diagnostics: Diagnostic[]): string {
  return render({
    notice: notice(),
    activity: model.apps.android[0]?.activity ?? ".MainActivity",
    filters: intentFilters(model, sources, diagnostics).map((filter) => ({
      ...filter,
      paths: filter.paths.map(({ attribute, value }) => ({ attribute, value: checkedXmlText(value) })),
    })),
  });
}

/** A filter pools its `<data>`, so sources share one only if they have the same scheme and paths. */
export function intentFilters(model: Model, sources: readonly Source[], diagnostics: Diagnostic[]): IntentFilter[] {
  const filters = new Map<string, Omit<IntentFilter, "hosts"> & { hosts: Map<string, Host> }>();
  for (const source of sources) {
    // With a custom scheme the first segment may or may not stand in the host's place, and there is no site to protect.
    const hosts = claimableHosts(source);
    const paths = isWeb(source) ? rulesOn(model, source, diagnostics) : [];
    const key = JSON.stringify([source.scheme, hosts.length > 0, isVerifiable(source), paths]);
    // The resource compiler takes one level of backslashes.
    const escaped = paths.map(({ attribute, value }) => ({
      attribute,
      value: value.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\t", "\\t"),
    }));
    if (!filters.has(key))
      filters.set(key, { verified: isVerifiable(source), scheme: source.scheme, hosts: new Map(), paths: escaped });
    for (const host of hosts) filters.get(key)?.hosts.set(`${host}:${source.port}`, { host, port: source.port });
  }
  if (!model.caseSensitive && sources.some(isWeb)) {
    const message = "Android compares paths by case, so only links written as in the manifest reach the app.";
    diagnostics.push(
      warning("broad-claim", sources.find(isWeb)?.place, message, "Have the web server redirect other spellings."),
    );
  }
  return [...filters.values()]
    .sort((a, b) => Number(b.verified) - Number(a.verified))
    .map((filter) => ({ ...filter, hosts: [...filter.hosts.values()] }));
}

function rulesOn(model: Model, source: Source, diagnostics: Diagnostic[]): PathRule[] {
  const rules = new Map<string, PathRule>();
  for (const pattern of patternsOn(model, source)) {
    // Android cannot see the fragment, so such a source claims its page.
    const own = shapesOf(source.inFragment ? { ...pattern, segments: [] } : pattern, baseSegments(source)).flatMap(
      pathRules,
    );
    for (const rule of own) rules.set(`${rule.attribute} ${rule.value}`, rule);
    if (
      own.some(({ attribute, value }) => attribute === "pathPattern" && value === "/..*") &&
      !pattern.segments.every(({ kind }) => kind === "many")
    ) {
      const message = `Android's patterns cannot narrow ${quoted(pattern.path.canonical)}, so the app claims every page of ${hostOf(source)}.`;
      diagnostics.push(
        warning(
          "broad-claim",
          pattern.path.place,
          message,
          "Start the path with a literal segment, or leave the web source out of this route.",
        ),
      );
    }
  }
  // A pattern that ends in `..*` already takes whatever a longer one with the same start does.
  const all = [...rules.values()];
  const open = all
    .filter(({ attribute, value }) => attribute === "pathPattern" && value.endsWith("..*"))
    .map(({ value }) => value);
  return all.filter(
    ({ attribute, value }) => attribute === "path" || !open.some((start) => value !== start && value.startsWith(start)),
  );
}
