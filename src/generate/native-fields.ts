import type { EnumType, Field, ValueType } from "../manifest/model/model.ts";
import { caseNames } from "../manifest/names/identifiers.ts";

/** How one native language spells types and values. */
export interface Spelling {
  readonly scalars: Readonly<Record<Exclude<ValueType["kind"], "enum">, string>>;
  enumName(type: EnumType): string;
  caseName(value: string): string;
  /** `text` is canonical URL text. */
  scalarValue(kind: Exclude<ValueType["kind"], "enum">, text: string): string;
  enumValue(typeName: string, caseName: string): string;
  listType(item: string): string;
  listValue(items: string): string;
  readonly absent: string;
}

/** Spells fields in Swift or Kotlin. */
export class FieldSpeller {
  private readonly spelling: Spelling;
  private readonly cases = new Map<EnumType, string[]>();

  constructor(spelling: Spelling) {
    this.spelling = spelling;
  }

  casesOf(type: EnumType): string[] {
    if (!this.cases.has(type)) this.cases.set(type, caseNames(type.values, this.spelling.caseName));
    return this.cases.get(type) as string[];
  }

  type({ type, list, optional }: Field): string {
    const scalar = type.kind === "enum" ? this.spelling.enumName(type) : this.spelling.scalars[type.kind];
    return (list ? this.spelling.listType(scalar) : scalar) + (optional ? "?" : "");
  }

  /** ` = value` for a field that callers may leave out. */
  defaultClause({ type, list, optional, fallback }: Field): string {
    if (!fallback) return optional ? ` = ${this.spelling.absent}` : "";
    const items = fallback.map((text) => {
      if (type.kind !== "enum")
        return this.spelling.scalarValue(type.kind, type.kind === "float" && /^-?\d+$/.test(text) ? `${text}.0` : text);
      return this.spelling.enumValue(
        this.spelling.enumName(type),
        this.casesOf(type)[type.values.indexOf(text)] as string,
      );
    });
    return ` = ${list ? this.spelling.listValue(items.join(", ")) : items[0]}`;
  }
}
