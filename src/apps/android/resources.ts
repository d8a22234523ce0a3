import { basename, dirname, join } from "node:path";
import { CannotRun, type Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Place, SourceFile } from "../../base/diagnostics/place.ts";
import { decodeFile } from "../../base/files/decode.ts";
import type { Files } from "../../base/files/files.ts";
import { childElements, type Element, parseXml, placeOf, xmlError } from "../../base/files/xml.ts";
import type { Located, Note } from "../app-files.ts";
import { fillVariables, type Lookup, missingVariable } from "../variables.ts";

export interface XmlFile {
  readonly file: SourceFile;
  readonly root: Element;
}

export const ANDROID = "http://schemas.android.com/apk/res/android";
export const APP = "http://schemas.android.com/apk/res-auto";
export const TOOLS = "http://schemas.android.com/tools";

/** Throws CannotRun. */
export function readXml(file: SourceFile): XmlFile {
  try {
    return { file, root: parseXml(file.text) };
  } catch (cause) {
    throw new CannotRun(xmlError(cause, file, "well-formed XML", "Correct it."));
  }
}

/** The values that a module's XML files refer to: `--var`, and the resources beside its manifest. */
export class Resources {
  readonly notes: Note[];
  private readonly files: Files;
  private readonly folders: readonly string[];
  private readonly given: Lookup;
  private values: Map<string, string> | undefined;

  /** `path` is a manifest, or a file under `res`. */
  constructor(path: string, files: Files, given: Lookup, notes: Note[]) {
    const sourceSet = basename(dirname(dirname(path))) === "res" ? dirname(dirname(dirname(path))) : dirname(path);
    // A flavour's or build type's manifest also sees the resources of `main`.
    this.folders = [...new Set([join(sourceSet, "res"), join(sourceSet, "../main/res")])];
    this.files = files;
    this.given = given;
    this.notes = notes;
  }

  /** An attribute with its variables filled in and one level of backslashes removed, as the build does. */
  attribute(element: Element, name: string, file: SourceFile, namespace = ANDROID): Located | "unknown" | undefined {
    const node = element.getAttributeNodeNS(namespace, name);
    if (!node) return undefined;
    const place: Place = placeOf(node.lineNumber ? node : element, file);
    const text = fillVariables(node.value, place, this.lookup, this.notes);
    return text === undefined ? "unknown" : { text: namespace === ANDROID ? withoutEscapes(text) : text, place };
  }

  /** An Android attribute as it is written, if it holds a variable that has no value. */
  unknownText(element: Element, name: string): string | undefined {
    const written = element.getAttributeNS(ANDROID, name);
    return written && missingVariable(written, this.lookup) !== undefined ? written : undefined;
  }

  navigationGraph(reference: string): XmlFile | undefined {
    return this.folders
      .map((folder) => this.open(join(folder, "navigation", `${reference.replace(/^@navigation\//, "")}.xml`)))
      .find(Boolean);
  }

  private readonly lookup: Lookup = (name) => this.given(name) ?? this.value(name);

  private value(name: string): string | undefined {
    if (!this.values) {
      const paths = this.folders
        .toReversed()
        .flatMap((folder) =>
          (this.files.list(join(folder, "values")) ?? []).map((entry) => join(folder, "values", entry.name)),
        );
      const elements = paths.filter((path) => path.endsWith(".xml")).flatMap((path) => this.resourcesIn(path));
      this.values = new Map(
        elements.map((element) => [
          element.getAttribute("name") ?? "",
          (element.textContent ?? "").trim().replace(/^"(.*)"$/s, "$1"),
        ]),
      );
    }
    return this.values.get(name);
  }

  /** A resource file that does not parse only costs its own values. */
  private resourcesIn(path: string): Element[] {
    try {
      const root = this.open(path)?.root;
      return root
        ? childElements(root).filter(({ nodeName }) => ["string", "bool", "integer", "item"].includes(nodeName))
        : [];
    } catch (cause) {
      if (!(cause instanceof CannotRun)) throw cause;
      this.notes.push({
        place: cause.diagnostics[0]?.place,
        message: `These resources are left out. ${cause.message}`,
      });
      return [];
    }
  }

  private open(path: string): XmlFile | undefined {
    const bytes = this.files.read(path);
    const problems: Diagnostic[] = [];
    const file = bytes && decodeFile(this.files.label(path), bytes, problems);
    if (problems.length > 0) throw new CannotRun(...problems);
    return file && readXml(file);
  }
}

function withoutEscapes(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|(.)|$)/gis, (_, digits?: string, char = "") =>
    digits ? String.fromCharCode(Number.parseInt(digits, 16)) : ({ n: "\n", t: "\t" }[char as string] ?? char),
  );
}
