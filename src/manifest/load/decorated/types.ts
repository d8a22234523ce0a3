import { ts } from "ts-morph";
import { limits } from "../../../base/diagnostics/limits.ts";
import { quoted } from "../../../base/diagnostics/wording.ts";
import { isRecord } from "../../../base/files/tree.ts";
import type { Bindings } from "./bindings.ts";
import type { Modules, Unreadable } from "./modules.ts";
import type { Values } from "./values.ts";

/** A field's TypeScript type in the manifest's terms. */
export interface FieldType {
  /** A built-in type's name, or an enum's values. */
  readonly base: string | readonly string[];
  /** The alias or enum that names the values. */
  readonly declaration?: ts.TypeAliasDeclaration | ts.EnumDeclaration;
  readonly list?: boolean;
  readonly optional?: boolean;
}

const keywords = new Map([
  [ts.SyntaxKind.StringKeyword, "string"],
  [ts.SyntaxKind.NumberKeyword, "float"],
  [ts.SyntaxKind.BooleanKeyword, "bool"],
  [ts.SyntaxKind.BigIntKeyword, "int64"],
]);

const ownTypes = new Map([
  ["Int", "int"],
  ["Uuid", "uuid"],
  ["Url", "url"],
]);

export class Types {
  private readonly modules: Modules;
  private readonly bindings: Bindings;
  private readonly values: Values;
  private readonly aliases = new Map<ts.Node, FieldType>();

  constructor(modules: Modules, bindings: Bindings, values: Values) {
    this.modules = modules;
    this.bindings = bindings;
    this.values = values;
  }

  /** Throws Unreadable. */
  of(node: ts.TypeNode, depth = 0): FieldType {
    if (depth > limits.nesting) throw this.unsupported(node);
    const keyword = keywords.get(node.kind);
    if (keyword) return { base: keyword };
    if (ts.isParenthesizedTypeNode(node)) return this.of(node.type, depth + 1);
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
      return this.of(node.type, depth + 1);
    if (ts.isArrayTypeNode(node)) return this.listOf(node.elementType, depth);
    if (ts.isLiteralTypeNode(node) && ts.isStringLiteralLike(node.literal)) return { base: [node.literal.text] };
    if (ts.isUnionTypeNode(node)) return this.union(node, depth);
    if (ts.isTypeReferenceNode(node)) return this.reference(node, depth);
    return { base: this.fromConstant(node) };
  }

  /** The type of a field that has only an initial value. */
  inferred(initializer: ts.Expression): FieldType {
    const member = this.bindings.of(initializer, "value");
    if (member?.kind === "declaration" && ts.isEnumMember(member.node)) return this.enumType(member.node.parent);
    if (ts.isAsExpression(initializer) && !ts.isConstTypeReference(initializer.type)) return this.of(initializer.type);
    if (/^-?\d[\d_]*n$/.test(initializer.getText())) return { base: "int64" };
    const base = { string: "string", number: "float", boolean: "bool" }[
      typeof this.values.of(initializer).value as string
    ];
    if (base) return { base };
    throw this.modules.refuse(
      initializer,
      "The field's type cannot be told from this value.",
      "Write the type out.",
      "invalid-type",
    );
  }

  private listOf(item: ts.TypeNode, depth: number): FieldType {
    const type = this.of(item, depth + 1);
    if (type.list || type.optional) throw this.unsupported(item);
    return { ...type, list: true };
  }

  private union(node: ts.UnionTypeNode, depth: number): FieldType {
    const present = node.types.filter((member) => !/^(undefined|null)$/.test(member.getText()));
    const members = present.map((member) => this.of(member, depth + 1));
    const optional = present.length < node.types.length || members.some((member) => member.optional);
    if (members.length === 1) return { ...(members[0] as FieldType), optional };
    if (members.some(({ base, list }) => typeof base === "string" || list)) throw this.unsupported(node);
    return { base: [...new Set(members.flatMap(({ base }) => base))], optional };
  }

  private reference(node: ts.TypeReferenceNode, depth: number): FieldType {
    const binding = this.bindings.of(node.typeName, "type");
    const [argument] = node.typeArguments ?? [];
    if (!binding && argument && /^(Readonly)?Array$/.test(node.typeName.getText())) return this.listOf(argument, depth);
    const own = binding?.kind === "routegen" && ownTypes.get(binding.name ?? "");
    if (own) return { base: own };
    const declaration = binding?.kind === "declaration" && !argument ? binding.node : undefined;
    if (declaration && ts.isEnumDeclaration(declaration)) return this.enumType(declaration);
    if (declaration && ts.isEnumMember(declaration))
      return { base: [this.values.enumMember(declaration).value as string] };
    if (!declaration || !ts.isTypeAliasDeclaration(declaration)) throw this.unsupported(node);
    const type = this.aliases.get(declaration) ?? this.of(declaration.type, depth + 1);
    this.aliases.set(declaration, type);
    return typeof type.base === "string" || type.declaration ? type : { ...type, declaration };
  }

  private enumType(declaration: ts.EnumDeclaration): FieldType {
    return { base: declaration.members.map((member) => this.values.enumMember(member).value as string), declaration };
  }

  /** `(typeof LIST)[number]`, `keyof typeof MAP` and `(typeof MAP)[keyof typeof MAP]`. */
  private fromConstant(node: ts.TypeNode): string[] {
    const isKeys = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword;
    let query = isKeys
      ? node.type
      : ts.isIndexedAccessTypeNode(node) && /^(number|keyof\b)/.test(node.indexType.getText())
        ? node.objectType
        : node;
    while (ts.isParenthesizedTypeNode(query)) query = query.type;
    const binding = query !== node && ts.isTypeQueryNode(query) ? this.bindings.of(query.exprName, "value") : undefined;
    const initializer =
      binding?.kind === "declaration" && ts.isVariableDeclaration(binding.node) ? binding.node.initializer : undefined;
    const value = initializer && this.values.of(initializer).value;
    const items =
      Array.isArray(value) && !isKeys
        ? value
        : isRecord(value)
          ? isKeys
            ? Object.keys(value)
            : Object.values(value)
          : undefined;
    if (items?.every((item) => typeof item === "string")) return items;
    throw this.unsupported(node);
  }

  private unsupported(node: ts.Node): Unreadable {
    const hint =
      "Use string, number, boolean, bigint, Int, Uuid, Url, a union of strings, a string enum, or an array of one of these.";
    return this.modules.refuse(
      node,
      `${quoted(node.getText())} is not a type that a URL can carry.`,
      hint,
      "invalid-type",
    );
  }
}
