import { basename, join } from "node:path";
import { CannotRun, type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import { type SourceFile, startOf } from "../../base/diagnostics/place.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { decodeFile } from "../../base/files/decode.ts";
import { type Files, filesUnder, readNamedFile } from "../../base/files/files.ts";
import { readPlist } from "../../base/files/read-plist.ts";
import type { Tree } from "../../base/files/tree.ts";
import { isBinaryPlist } from "../../manifest/load/read-data.ts";
import { carriesNotice } from "../../manifest/model/notice.ts";
import { readAndroidManifest } from "../android/manifest.ts";
import { navigationRoutes } from "../android/navigation-graph.ts";
import { Resources, readXml, type XmlFile } from "../android/resources.ts";
import type { AppFiles, Mobile, Note } from "../app-files.ts";
import { readJson } from "../json.ts";
import { scanSources } from "../routers/scan.ts";
import { fillVariables, type Lookup } from "../variables.ts";
import { dataKind } from "./data-kind.ts";

/** The app that a platform's files belong to. Undefined refuses them. */
export type AppFor = (platform: Mobile | undefined) => AppFiles | undefined;

const sourceNames: Readonly<Record<Mobile, RegExp>> = { ios: /\.(swift|mm?|h)$/i, android: /\.(kt|java)$/i };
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
      const platform = languageOf(path);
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
    const binary = isBinaryPlist(bytes) ? bytes : undefined;
    const file = binary ? { path, text: "" } : orRefuse(decodeFile(this.files.label(path), bytes, problems));
    const language = languageOf(path);
    const start = file.text.trimStart().charAt(0);
    if (/\.([cm]?tsx?|ya?ml)$/i.test(path)) this.app(undefined, path).manifests.push(path);
    else if (language) this.addSource(this.app(language, path), file, carriesNotice(bytes));
    else if (start === "[" || start === "{" || (start !== "" && /\.json$/i.test(path))) {
      const notes: Note[] = [];
      this.readData(path, readJson(file, notes), false).notes.push(...notes);
    } else if (binary || start === "<") {
      const xml = binary ? undefined : readXml(file);
      if (xml && xml.root.nodeName !== "plist") this.readAndroidXml(path, xml);
      else this.readData(path, orRefuse(readPlist(file, binary, problems)), true);
    } else if (/^(routes|include)\s*:/m.test(file.text)) this.app(undefined, path).manifests.push(path);
    else throw unknownKind(file);
  }

  private addSource(app: AppFiles, file: SourceFile, isGenerated: boolean): void {
    const message = "This file is routegen's own output and is left out; its manifest says the same.";
    if (isGenerated) app.notes.push({ place: startOf(file), message });
    else this.sources.set(app, (this.sources.get(app) ?? []).concat(file));
  }

  private readAndroidXml(path: string, xml: XmlFile): void {
    const { file, root } = xml;
    if (root.nodeName !== "manifest" && root.nodeName !== "navigation") throw unknownKind(file);
    const app = this.app("android", path);
    app.package ??=
      this.lookup("applicationId") ??
      (fillVariables(root.getAttribute("package") ?? "", startOf(file), this.lookup, []) || undefined);
    const resources = new Resources(
      path,
      this.files,
      (name) => this.lookup(name) ?? (name === "applicationId" ? app.package : undefined),
      app.notes,
    );
    const routes = root.nodeName === "navigation" ? navigationRoutes(xml, resources) : undefined;
    if (!routes) readAndroidManifest(xml, app, resources);
    else if (routes.length > 0) app.routes = [...(app.routes ?? []), ...routes];
    else app.notes.push({ place: startOf(file), message: "This navigation graph has no deep links." });
  }

  /** Gives the app that the data belongs to. */
  private readData(path: string, tree: Tree, isPlist: boolean): AppFiles {
    const kind = dataKind(path, tree, isPlist);
    if (!kind) throw unknownKind(tree.place.file);
    const app = this.app(kind.platform, path);
    if (kind.read) kind.read(tree, app, this.lookup);
    else app.manifests.push(path);
    return app;
  }

  private app(platform: Mobile | undefined, path: string): AppFiles {
    const app = this.appFor(platform);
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

function languageOf(path: string): Mobile | undefined {
  return (["ios", "android"] as const).find((platform) => sourceNames[platform].test(path));
}

function unknownKind(file: SourceFile): CannotRun {
  const hint =
    "Give a manifest, a route map, apple-app-site-association, entitlements, Info.plist, AndroidManifest.xml, assetlinks.json, a navigation graph, a TheRouter export or source code.";
  return new CannotRun(
    error("unreadable-file", startOf(file), `${quoted(file.path)} is not a kind of file that holds links.`, hint),
  );
}
