import { ts } from "ts-morph";
import { limits } from "../../../base/diagnostics/limits.ts";
import { quoted } from "../../../base/diagnostics/wording.ts";
import { asEntry, type Entry, entriesOf, isRecord, listTree, mapTree, type Tree } from "../../../base/files/tree.ts";
import type { Modules, Unreadable } from "../../../base/script/modules.ts";
import { type Bindings, hasFlag, propertyName } from "./bindings.ts";

const LONGEST_TEXT = 100_000;

/** Works out constant expressions. Nothing is ever run. */
export class Values {
  private readonly modules: Modules;
  private readonly bindings: Bindings;
  private readonly known = new Map<ts.Node, Tree>();
  private depth = 0;

  constructor(modules: Modules, bindings: Bindings) {
    this.modules = modules;
    this.bindings = bindings;
  }

  /** Throws Unreadable at the innermost expression that is not constant. */
  of(node: ts.Expression): Tree {
    let tree = this.known.get(node);
    if (tree) return tree;
    if (this.depth >= 4 * limits.nesting)
      throw this.modules.refuse(
        node,
        "This constant refers to itself, or is nested too deeply.",
        "Write its value out.",
      );
    this.depth++;
    try {
      tree = this.evaluate(node);
    } finally {
      this.depth--;
    }
    const size = typeof tree.value === "string" || Array.isArray(tree.value) ? tree.value.length : 0;
    if (size > LONGEST_TEXT) throw this.modules.refuse(node, "This constant is too large.", "Shorten it.");
    this.known.set(node, tree);
    return tree;
  }

  /** An object literal's entries. `special` may read some of them in its own way. */
  object(node: ts.ObjectLiteralExpression, special?: (key: string, value: ts.Expression) => Tree | undefined): Tree {
    const entries = node.properties.flatMap((property): [string, Entry][] => {
      if (ts.isSpreadAssignment(property)) {
        const spread = this.of(property.expression);
        if (!isRecord(spread.value)) throw this.notStatic(property);
        return entriesOf(spread);
      }
      if (!ts.isPropertyAssignment(property) && !ts.isShorthandPropertyAssignment(property))
        throw this.notStatic(property);
      const { name } = property;
      const key = ts.isComputedPropertyName(name) ? this.text(name.expression) : (propertyName(name) ?? "");
      const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      return [[key, asEntry(special?.(key, value) ?? this.of(value), this.modules.placeOf(name))]];
    });
    return mapTree(entries, this.modules.placeOf(node));
  }

  enumMember(member: ts.EnumMember): Tree {
    const tree = member.initializer && this.of(member.initializer);
    if (typeof tree?.value === "string") return tree;
    throw this.modules.refuse(
      member,
      "Only enums of strings can be used.",
      'Give each member a value, as in `Red = "red"`.',
      "invalid-type",
    );
  }

  private evaluate(node: ts.Expression): Tree {
    const place = this.modules.placeOf(node);
    const inner = unwrapped(node);
    if (inner !== node) return this.of(inner);
    if (ts.isObjectLiteralExpression(node)) return this.object(node);
    if (ts.isArrayLiteralExpression(node))
      return listTree(
        node.elements.flatMap((element) => this.items(element)),
        place,
      );
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
      return this.reference(node);
    if (ts.isCallExpression(node) && node.expression.getText() === "Object.freeze" && node.arguments[0])
      return this.of(node.arguments[0]);
    return { value: this.scalar(node), place };
  }

  private scalar(node: ts.Expression): unknown {
    if (ts.isStringLiteralLike(node)) {
      if (/[\ud800-\udfff]/u.test(node.text))
        throw this.modules.refuse(node, "This text holds half of a surrogate pair.", "Write the whole character.");
      return node.text;
    }
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isBigIntLiteral(node)) return String(BigInt(node.text.slice(0, -1)));
    if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
      return node.kind === ts.SyntaxKind.TrueKeyword;
    if (node.kind === ts.SyntaxKind.NullKeyword) return null;
    if (ts.isRegularExpressionLiteral(node)) {
      if (!/\/u?$/.test(node.text))
        throw this.modules.refuse(
          node,
          "A pattern takes no flags.",
          "Spell out both cases, as in `[a-zA-Z]`.",
          "invalid-type",
        );
      return node.text.slice(1, node.text.lastIndexOf("/"));
    }
    if (ts.isTemplateExpression(node))
      return node.head.text + node.templateSpans.map((span) => this.text(span.expression) + span.literal.text).join("");
    if (
      ts.isTaggedTemplateExpression(node) &&
      node.tag.getText() === "String.raw" &&
      ts.isNoSubstitutionTemplateLiteral(node.template)
    )
      return node.template.rawText;
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
      const { value } = this.of(node.operand);
      if (typeof value === "number") return -value;
      if (ts.isBigIntLiteral(node.operand)) return `-${value}`;
    }
    if (ts.isBinaryExpression(node)) return this.arithmetic(node);
    throw this.notStatic(node);
  }

  private arithmetic(node: ts.BinaryExpression): unknown {
    const operator = node.operatorToken.getText();
    if (!["+", "-", "*"].includes(operator)) throw this.notStatic(node);
    const [left, right] = [this.of(node.left).value, this.of(node.right).value];
    if (typeof left === "number" && typeof right === "number")
      return operator === "+" ? left + right : operator === "-" ? left - right : left * right;
    if (operator === "+") return this.text(node.left) + this.text(node.right);
    throw this.notStatic(node);
  }

  private items(element: ts.Expression): Tree[] {
    if (!ts.isSpreadElement(element)) return [this.of(element)];
    const list = this.of(element.expression);
    if (!Array.isArray(list.value)) throw this.notStatic(element);
    return [...(list.children?.values() ?? [])];
  }

  private text(node: ts.Expression): string {
    const { value } = this.of(node);
    if (typeof value === "object")
      throw this.modules.refuse(node, `${quoted(node.getText())} is not text.`, "Use a string or a number here.");
    return String(value);
  }

  private reference(node: ts.Identifier | ts.PropertyAccessExpression | ts.ElementAccessExpression): Tree {
    const binding = this.bindings.of(node, "value");
    if (binding?.kind === "declaration") return this.declared(binding.node, node);
    if (ts.isIdentifier(node)) {
      if (node.text === "undefined") return { value: null, place: this.modules.placeOf(node) };
      throw this.notStatic(node);
    }
    const key = ts.isPropertyAccessExpression(node) ? node.name.text : this.text(node.argumentExpression);
    const owner = this.bindings.of(node.expression, "value");
    if (owner?.kind === "declaration" && ts.isClassDeclaration(owner.node)) {
      const member = owner.node.members.find(({ name }) => name && propertyName(name) === key);
      if (member) return this.declared(member, node);
    }
    if (!owner && ts.isIdentifier(leftmost(node)) && !this.bindings.of(leftmost(node), "value"))
      throw this.notStatic(node);
    const { children, value } = this.of(node.expression);
    const part = children?.get(Array.isArray(value) ? Number(key) : key);
    if (!part) throw this.notStatic(node);
    return part;
  }

  private declared(declaration: ts.Declaration, use: ts.Node): Tree {
    if (ts.isEnumMember(declaration)) return this.enumMember(declaration);
    if (ts.isExportAssignment(declaration)) return this.of(declaration.expression);
    const isConstant =
      (ts.isVariableDeclaration(declaration) && (declaration.parent.flags & ts.NodeFlags.Const) !== 0) ||
      (ts.isPropertyDeclaration(declaration) &&
        hasFlag(declaration, ts.ModifierFlags.Static) &&
        hasFlag(declaration, ts.ModifierFlags.Readonly));
    const { initializer } = declaration as ts.VariableDeclaration;
    if (isConstant && initializer) return this.of(initializer);
    throw this.notStatic(use);
  }

  private notStatic(node: ts.Node): Unreadable {
    const hint = "routegen never runs a manifest. Use literals, `const` values, string enums and template strings.";
    return this.modules.refuse(node, `${quoted(node.getText())} cannot be known without running the code.`, hint);
  }
}

function unwrapped(node: ts.Expression): ts.Expression {
  const wraps =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return wraps ? node.expression : node;
}

function leftmost(node: ts.Expression): ts.Expression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) ? leftmost(node.expression) : node;
}
