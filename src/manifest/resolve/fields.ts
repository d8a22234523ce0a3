import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import type { Place } from "../../base/diagnostics/place.ts";
import { quoted, visible } from "../../base/diagnostics/wording.ts";
import { type Entry, entriesOf, partAt } from "../../base/files/tree.ts";
import { asList, type FieldSpec } from "../load/schema.ts";
import { builtInTypes, type Field, type Parameter, type ValueType } from "../model/model.ts";
import { describeType, readValue } from "../model/values.ts";
import { pascalCase } from "../model/words.ts";
import { checkName } from "./names.ts";
import type { TypeTable } from "./types.ts";

export interface FieldContext {
  /** Starts the names of inline types. */
  readonly owner: string;
  readonly types: TypeTable;
  readonly diagnostics: Diagnostic[];
}

/** A field as its entry declares it. */
export interface DeclaredField extends Field {
  readonly key: string;
  /** False where the type is `string` only because none is given. */
  readonly typed: boolean;
  readonly entry: Entry;
}

/** The entries of `params`, `query` or `returns`. A broken one is there as undefined. */
export function resolveFields(
  specs: Readonly<Record<string, FieldSpec | string | null>> | undefined,
  tree: Entry,
  context: FieldContext,
): Map<string, DeclaredField | undefined> {
  const fields = new Map<string, DeclaredField | undefined>();
  for (const [name, entry] of specs ? entriesOf(tree) : []) {
    const spec = specs?.[name] ?? {};
    const hasName = checkName(name, "parameter", entry.keyPlace, context.diagnostics);
    fields.set(
      name,
      hasName ? resolveField(name, typeof spec === "string" ? { type: spec } : spec, entry, context) : undefined,
    );
  }
  return fields;
}

function resolveField(name: string, spec: FieldSpec, entry: Entry, context: FieldContext): DeclaredField | undefined {
  const { types, diagnostics } = context;
  const [, typeName = "", brackets, mark] = /^(.*?)(\[\])?(\?)?$/s.exec(spec.type?.trim() ?? "") ?? [];
  const typePlace = partAt(entry, "type").place;
  const isInline = spec.enum !== undefined || spec.pattern !== undefined;
  if (/[?[\]]/.test(typeName) || (isInline && typeName !== "")) {
    const hint = isInline
      ? "Remove `type`; write `optional: true` or `list: true` for its marks."
      : "Write `T`, `T?`, `T[]` or `T[]?`.";
    const problem = isInline ? "cannot stand beside `enum` or `pattern`" : "is not a type";
    diagnostics.push(error("invalid-type", typePlace, `${quoted(spec.type ?? "")} ${problem}.`, hint));
    return undefined;
  }
  let type: ValueType | undefined = builtInTypes.string;
  if (isInline) type = types.declareInline(pascalCase(context.owner) + pascalCase(name), spec, entry);
  else if (typeName !== "") type = types.find(typeName, typePlace);
  if (!type) return undefined;
  const list = brackets !== undefined || spec.list === true;
  if (list && type.kind === "enum" && type.values.some((value) => value.includes(","))) {
    const message = `A value of ${quoted(type.name)} holds a comma, which separates the items of a list.`;
    diagnostics.push(error("invalid-type", typePlace, message, "Use a `pattern` type, whose items may hold commas."));
    return undefined;
  }
  const fallback =
    spec.default === undefined ? undefined : resolveDefault(spec.default, type, list, entry, diagnostics);
  return {
    name,
    type,
    list,
    optional: (mark !== undefined || spec.optional === true) && !fallback,
    fallback,
    description: spec.description,
    place: entry.keyPlace,
    key: spec.key ?? name,
    typed: isInline || typeName !== "",
    entry,
  };
}

function resolveDefault(
  written: string | string[],
  type: ValueType,
  list: boolean,
  entry: Entry,
  diagnostics: Diagnostic[],
): string[] {
  if (Array.isArray(written) && !list) {
    const message = "The default is a list, but the parameter is not.";
    diagnostics.push(
      error("invalid-default", partAt(entry, "default").place, message, "Give one value, or add `[]` to the type."),
    );
    return [];
  }
  return asList(written).map((text, i) => {
    const value = list && text === "" ? undefined : readValue(type, text);
    if (value === undefined) {
      const problem = list && text === "" ? "empty, and lists drop empty items" : `not ${visible(describeType(type))}`;
      const { place } = partAt(entry, "default", i);
      diagnostics.push(
        error(
          "invalid-default",
          place,
          `The default ${quoted(text)} is ${problem}.`,
          "Change the default or the type.",
        ),
      );
    }
    return String(value);
  });
}

type PlainField = Omit<DeclaredField, "typed" | "entry">;

/** A string that only a pattern names. */
export function plainField(name: string, place: Place): PlainField {
  const type = builtInTypes.string;
  return { name, type, list: false, optional: false, fallback: undefined, description: undefined, place, key: name };
}

export function toParameter(field: PlainField, location: Parameter["location"]): Parameter {
  const { name, type, list, optional, fallback, description, place, key } = field;
  return { name, type, list, optional, fallback, description, place, key, location };
}
