import { basename, join } from "node:path";
import { CannotRun, type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { type SourceFile, startOf } from "../diagnostics/place.ts";
import { quoted } from "../diagnostics/wording.ts";
import { decodeFile } from "../load/decode.ts";
import { type Files, filesUnder, readNamedFile } from "../load/files.ts";
import { isBinaryPlist } from "../load/read-data.ts";
import { readPlist } from "../load/read-plist.ts";
import { isRecord, type Tree } from "../load/tree.ts";
import { carriesNotice } from "../model/notice.ts";
import { readAndroidManifest } from "./android-manifest.ts";
import { Resources, readXml } from "./android-xml.ts";
import type { AppFiles } from "./app-files.ts";
import { readEntitlements, readInfoPlist } from "./apple-plists.ts";
import { readAssetLinks } from "./asset-links.ts";
import { readAssociation } from "./association.ts";
import { readJson } from "./json.ts";
import { navigationRoutes } from "./navigation.ts";
import { scanSources } from "./source/scan.ts";
import { readTheRouterMap } from "./the-router.ts";
import { fillVariables, type Lookup } from "./variables.ts";

export type Mobile = "ios" | "android";

/** The app that a platform's files belong to. Undefined refuses them. */
export type AppFor = (platform: Mobile | undefined, path: string) => AppFiles | undefined;

const sourceNames: Readonly<Record<Mobile, RegExp>> = { ios: /\.(swift|mm?|h)$/, android: /\.(kt|java)$/ };
const linkFileNames: Readonly<Record<Mobile, RegExp>> = {
  ios: /(\.entitlements|Info\.plist|apple-app-site-association(\.json)?)$/,
  android: /(^|\/)(AndroidManifest\.xml|assetlinks\.json|routeMap\.json|res\/navigation\/[^/]+\.xml)$/,
};
/** Other people's code, build output and tests. */
const foreignFolder = /^(Pods|Carthage|DerivedData|build|vendor|test|androidTest|\w*Tests|.+\.(xc)?framework)$/;

/** Reads files and folders, telling their kinds apart by content. Throws CannotRun. */
export function readAppFiles(
  paths: readonly string[],
  platforms: readonly Mobile[],
  appFor: AppFor,
  files: Files,
  lookup: Lookup,
): void {
  const reader = new AppReader(appFor, files, lookup);
  const seen = new Set<string>();
  for (const path of paths) {
    const found = files.read(path) || !files.list(path) ? [path] : filesInFolder(path, platforms, files);
    for (const each of found.filter((file) => !seen.has(files.identity(file)) && seen.add(files.identity(file))))
      reader.read(each, each !== path);
  }
  for (const [app, sources] of reader.sources) scanSources(sources, app);
}

function filesInFolder(folder: string, platforms: readonly Mobile[], files: Files): string[] {
  const isWanted = (path: string): boolean =>
    platforms.some(
      (platform) => sourceNames[platform].test(path) || linkFileNames[platform].test(`${basename(folder)}/${path}`),
    );
  const found = filesUnder(files, folder, Number.POSITIVE_INFINITY, (name) => foreignFolder.test(name)).filter(
    isWanted,
  );
  if (found.length > 0) return found.map((path) => join(folder, path));
  throw new CannotRun(
    error(
      "unreadable-file",
      undefined,
      `${quoted(folder)} holds no link files and no ${platforms.map((name) => (name === "ios" ? "Swift, Objective-C" : "Kotlin, Java")).join(", ")} source.`,
      "Name the app's folder, or its files.",
    ),
  );
}

class AppReader {
  readonly sources = new Map<AppFiles, SourceFile[]>();
  private readonly appFor: AppFor;
  private readonly files: Files;
  private readonly lookup: Lookup;

  constructor(appFor: AppFor, files: Files, lookup: Lookup) {
    this.appFor = appFor;
    this.files = files;
    this.lookup = lookup;
  }

  /** A file that was only found in a folder costs a note if it is unreadable, not the run. */
  read(path: string, wasFound: boolean): void {
    try {
      this.readFile(path, readNamedFile(this.files, path));
    } catch (cause) {
      const platform = (["ios", "android"] as const).find((name) => sourceNames[name].test(path));
      if (!(cause instanceof CannotRun && wasFound && platform)) throw cause;
      this.app(platform, path).notes.push({
        place: cause.diagnostics[0]?.place,
        message: `This file is left out. ${cause.message}`,
      });
    }
  }

  private readFile(path: string, bytes: Uint8Array): void {
    const problems: Diagnostic[] = [];
    const orRefuse = <Value>(value: Value | undefined): Value => {
      if (value === undefined) throw new CannotRun(...problems);
      return value;
    };
    if (isBinaryPlist(bytes))
      return this.readData(path, orRefuse(readPlist({ path, text: "" }, bytes, problems)), true);
    if (/\.([cm]?tsx?|ya?ml)$/i.test(path)) return void this.app(undefined, path).manifests.push(path);
    const file = orRefuse(decodeFile(this.files.label(path), bytes, problems));
    const language = (["ios", "android"] as const).find((platform) => sourceNames[platform].test(path));
    if (language) {
      const app = this.app(language, path);
      if (!carriesNotice(bytes)) this.sources.set(app, (this.sources.get(app) ?? []).concat(file));
      else
        app.notes.push({
          place: startOf(file),
          message: "This file is routegen's own output and is left out; its manifest says the same.",
        });
    } else if (/^\s*[[{]/.test(file.text)) {
      const notes: AppFiles["notes"] = [];
      this.readData(path, readJson(file, notes), false, notes);
    } else if (!/^\s*</.test(file.text)) {
      if (!/^(routes|include)\s*:/m.test(file.text)) throw unknownKind(file);
      this.app(undefined, path).manifests.push(path);
    } else if (readXml(file).root.nodeName === "plist")
      this.readData(path, orRefuse(readPlist(file, undefined, problems)), true);
    else this.readAndroidXml(path, file);
  }

  private readAndroidXml(path: string, file: SourceFile): void {
    const xml = readXml(file);
    if (xml.root.nodeName !== "manifest" && xml.root.nodeName !== "navigation") throw unknownKind(file);
    const app = this.app("android", path);
    app.package ??=
      this.lookup("applicationId") ??
      (fillVariables(xml.root.getAttribute("package") ?? "", startOf(file), this.lookup, []) || undefined);
    const resources = new Resources(
      path,
      this.files,
      (name) => this.lookup(name) ?? (name === "applicationId" ? app.package : undefined),
      app.notes,
    );
    if (xml.root.nodeName === "manifest") return readAndroidManifest(xml, app, resources);
    const routes = navigationRoutes(xml, resources);
    if (routes.length > 0) app.routes = [...(app.routes ?? []), ...routes];
    else app.notes.push({ place: startOf(file), message: "This navigation graph has no deep links." });
  }

  private readData(path: string, tree: Tree, isPlist: boolean, notes: AppFiles["notes"] = []): void {
    const items: unknown[] = Array.isArray(tree.value) ? tree.value : [tree.value];
    const hasKey = (key: RegExp): boolean =>
      items.some((item) => isRecord(item) && Object.keys(item).some((name) => key.test(name)));
    const app = (platform: Mobile | undefined): AppFiles => {
      const found = this.app(platform, path);
      found.notes.push(...notes);
      return found;
    };
    if (Array.isArray(tree.value)) {
      if (hasKey(/^(relation|include)$/) || (items.length === 0 && path.includes("assetlinks")))
        return readAssetLinks(tree, app("android"));
      if (hasKey(/^path$/) || items.length === 0)
        return readTheRouterMap(tree, app(hasKey(/^className$/) ? "android" : hasKey(/^class$/) ? "ios" : undefined));
    } else if (hasKey(/^(routes|include)$/)) return void app(undefined).manifests.push(path);
    else if (hasKey(/^(applinks|webcredentials|activitycontinuation|appclips)$/))
      return readAssociation(tree, app("ios"));
    else if (isPlist && (hasKey(/^CFBundle/) || path.endsWith("Info.plist")))
      return readInfoPlist(tree, app("ios"), this.lookup);
    else if (
      isPlist &&
      (hasKey(/^(com\.apple\.|aps-environment|keychain-access-groups)/) || path.endsWith(".entitlements"))
    )
      return readEntitlements(tree, app("ios"), this.lookup);
    throw unknownKind(tree.place.file);
  }

  private app(platform: Mobile | undefined, path: string): AppFiles {
    const app = this.appFor(platform, path);
    if (app) return app;
    throw new CannotRun(
      error(
        "usage",
        undefined,
        `${quoted(path)} is an ${platform === "ios" ? "iOS" : "Android"} file.`,
        `Give it after --${platform}.`,
      ),
    );
  }
}

function unknownKind(file: SourceFile): CannotRun {
  const hint =
    "Give a manifest, a route map, apple-app-site-association, entitlements, Info.plist, AndroidManifest.xml, assetlinks.json, a navigation graph, a TheRouter export or source code.";
  return new CannotRun(
    error("unreadable-file", startOf(file), `${quoted(file.path)} is not a kind of file that holds links.`, hint),
  );
}
