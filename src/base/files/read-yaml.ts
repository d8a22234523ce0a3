import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  type ParsedNode,
  parseAllDocuments,
  type Scalar,
  type YAMLMap,
} from "yaml";
import { type Diagnostic, error, hasErrors, warning } from "../diagnostics/diagnostic.ts";
import { limits } from "../diagnostics/limits.ts";
import { type Place, type SourceFile, startOf } from "../diagnostics/place.ts";
import { quoted, suggestion, withSeparators } from "../diagnostics/wording.ts";
import { asEntry, definedTwice, type Entry, entriesOf, isRecord, listTree, mapTree, type Tree } from "./tree.ts";
import { explainYamlErrors, nestingError } from "./yaml-errors.ts";

/** Reads YAML or JSON. Undefined if the file is too broken to say more about. */
export function readYaml(file: SourceFile, diagnostics: Diagnostic[]): Tree | undefined {
  // The library's check for repeated keys takes quadratic time, so the converter below makes its own.
  const documents = [...parseAllDocuments(file.text, { uniqueKeys: false, prettyErrors: false })];
  const errors = documents.flatMap((document) => document.errors);
  if (errors.length > 0) {
    diagnostics.push(...explainYamlErrors(file, errors));
    return undefined;
  }
  const [first, second] = documents.flatMap(({ contents }) => (contents && !isBlank(contents) ? [contents] : []));
  if (!first) return mapTree([], startOf(file));
  const converter = new TreeConverter(file);
  if (second) {
    const hint = "Remove the `---` above this line, or move what follows into a file under `include`.";
    converter.problems.push(
      error("syntax-error", converter.placeOf(second), "A second YAML document starts here.", hint),
    );
  }
  const tree = converter.convert(first, 0);
  for (const problem of [...converter.problems, ...converter.findings]) diagnostics.push(problem);
  return hasErrors(converter.problems) ? undefined : tree;
}

function isBlank(node: ParsedNode): boolean {
  return isScalar(node) && node.value === null && node.source === "";
}

class TreeConverter {
  /** These leave a tree that cannot be trusted. */
  readonly problems: Diagnostic[] = [];
  /** These do not. */
  readonly findings: Diagnostic[] = [];
  private readonly file: SourceFile;
  private readonly anchors = new Map<string, { tree: Tree; size: number }>();
  private size = 0;
  private aliased = 0;

  constructor(file: SourceFile) {
    this.file = file;
  }

  placeOf({ range }: ParsedNode): Place {
    return { file: this.file, offset: range[0], length: range[1] - range[0] };
  }

  convert(node: ParsedNode, depth: number, textOnly = false): Tree {
    const place = this.placeOf(node);
    if (isAlias(node)) return this.convertAlias(node, place);
    if (depth > limits.nesting) return this.refuse(nestingError(place));
    const sizeBefore = this.size++;
    let tree: Tree;
    if (isScalar(node)) tree = this.convertScalar(node, place, textOnly);
    else if (isMap(node)) tree = this.convertMap(node, place, depth);
    else
      tree = listTree(
        node.items.map((item) => this.convert(item, depth + 1, true)),
        place,
      );
    if (node.anchor) this.anchors.set(node.anchor, { tree, size: this.size - sizeBefore });
    return tree;
  }

  /** Text stays as written: `007` and `1.0` are strings, and so is `null` as a key or a list item. */
  private convertScalar({ value, source, type, comment }: Scalar.Parsed, place: Place, textOnly: boolean): Tree {
    if (type === "PLAIN" && comment !== undefined) this.checkHash(place, source === "");
    if (value === null && (source === "" || !textOnly)) return { value, place };
    if (typeof value === "string" && /[\ud800-\udfff]/u.test(value)) {
      const message = "This text holds half of a surrogate pair.";
      return this.refuse(error("invalid-value", place, message, "Write the whole character."));
    }
    return { value: value !== null && String(value) === source ? value : source, place };
  }

  /** `default: #fff` and `Issue #1` lose their ends to a comment, which is seldom what was meant. */
  private checkHash({ offset, length }: Place, isEmpty: boolean): void {
    const comment = /^( *)(#[^\s#]\S*)/.exec(this.file.text.slice(offset + length, offset + length + 200));
    if (!comment) return;
    const [, gap = "", word = ""] = comment;
    const place = { file: this.file, offset: offset + length + gap.length, length: word.length };
    const message = `YAML reads ${quoted(word)} as a comment, so the value ${isEmpty ? "is empty" : "ends before it"}.`;
    const hint = "Put the whole value in quotes. If it is a comment, put a space after the `#`.";
    this.findings.push((isEmpty ? error : warning)("unquoted-hash", place, message, hint));
  }

  private convertAlias({ source }: Alias, place: Place): Tree {
    const anchor = this.anchors.get(source);
    if (!anchor) {
      const message = `YAML reads ${quoted(`*${source}`)} as an alias, and no anchor of that name ends above it.`;
      const hint = `If it is a pattern, start it with a slash: ${quoted(`/*${source}`)}.`;
      return this.refuse(error("syntax-error", place, message, suggestion(source, this.anchors.keys(), hint)));
    }
    const wasWithinLimit = this.aliased <= limits.aliasedValues;
    this.size += anchor.size;
    this.aliased += anchor.size;
    if (this.aliased <= limits.aliasedValues) return anchor.tree;
    const message = `Aliases stand for more than ${withSeparators(limits.aliasedValues)} values.`;
    if (wasWithinLimit) this.refuse(error("limit-exceeded", place, message, "Nest fewer aliases in each other."));
    return { value: null, place };
  }

  private convertMap({ items, flow }: YAMLMap.Parsed, place: Place, depth: number): Tree {
    if (flow && items.length === 1 && items[0]?.value === null) {
      const written = this.file.text.slice(place.offset, place.offset + place.length);
      const hint = "If it is a pattern, put it in quotes. If it is a map, write `key: value`.";
      return this.refuse(error("syntax-error", place, `YAML reads ${quoted(written)} as a map with no value.`, hint));
    }
    const entries = new Map<string, Entry>();
    const written = new Set<string>();
    for (const item of items) {
      const key = this.convert(item.key, depth + 1, true);
      const value = item.value ? this.convert(item.value, depth + 1) : { value: null, place: key.place };
      const name = String(key.value ?? "");
      if (key.children) {
        const hint = "If this is a pattern or a name, put it in quotes.";
        this.refuse(error("syntax-error", key.place, "A key must be text, not a map or a list.", hint));
      } else if (name === "<<" && isScalar(item.key) && item.key.type === "PLAIN") this.merge(value, entries);
      else if (written.has(name)) {
        this.findings.push(definedTwice(name, key.place, (entries.get(name) as Entry).keyPlace));
      } else {
        written.add(name);
        entries.set(name, asEntry(value, key.place));
      }
    }
    return mapTree(entries, place);
  }

  private merge(source: Tree, entries: Map<string, Entry>): void {
    for (const map of Array.isArray(source.value) ? (source.children?.values() ?? []) : [source]) {
      if (!isRecord(map.value) && this.problems.length === 0) {
        this.refuse(error("syntax-error", map.place, "`<<` can only merge maps.", "Give it the alias of a map."));
      }
      for (const [key, entry] of entriesOf(map)) if (!entries.has(key)) entries.set(key, entry);
    }
  }

  private refuse(problem: Diagnostic): Tree {
    this.problems.push(problem);
    return { value: null, place: problem.place as Place };
  }
}
