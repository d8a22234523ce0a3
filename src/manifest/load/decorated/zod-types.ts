import { ts } from "ts-morph";
import { limits } from "../../../base/diagnostics/limits.ts";
import type { Bindings } from "./bindings.ts";
import type { Values } from "./values.ts";

interface SchemaType {
  readonly base: string | readonly string[];
  readonly optional?: boolean;
}

const plainSchemas = new Map([
  ["string", "string"],
  ["number", "float"],
  ["int", "int"],
  ["bigint", "int64"],
  ["boolean", "bool"],
  ["uuid", "uuid"],
]);

/**
 * The type of `z.infer<typeof Schema>`, where the schema's text says it all. zod is neither needed nor run.
 * A schema with a check that routes cannot keep, such as `.min(3)`, gives none.
 */
export function zodType(node: ts.TypeReferenceNode, bindings: Bindings, values: Values): SchemaType | undefined {
  const [query] = node.typeArguments ?? [];
  if (!/\.(infer|input|output)$/.test(node.typeName.getText()) || !query || !ts.isTypeQueryNode(query))
    return undefined;
  const read = (schema: ts.Node, depth: number): SchemaType | undefined => {
    if (depth > limits.nesting) return undefined;
    if (!ts.isCallExpression(schema)) {
      const binding = bindings.of(schema, "value");
      const constant =
        binding?.kind === "declaration" && ts.isVariableDeclaration(binding.node) && binding.node.initializer;
      return constant ? read(constant, depth + 1) : undefined;
    }
    if (!ts.isPropertyAccessExpression(schema.expression)) return undefined;
    const { expression: owner, name } = schema.expression;
    const [argument] = schema.arguments;
    if (/^(z|zod)(\.coerce)?$/.test(owner.getText())) {
      const texts = argument && /^(enum|literal)$/.test(name.text) ? [values.of(argument).value].flat() : undefined;
      const base = texts?.every((text) => typeof text === "string") ? texts : plainSchemas.get(name.text);
      return base === undefined ? undefined : { base };
    }
    const inner = read(owner, depth + 1);
    if (!inner || /^(brand|describe|readonly)$/.test(name.text)) return inner;
    if (/^(optional|nullable|nullish)$/.test(name.text)) return { ...inner, optional: true };
    return /^(int|uuid)$/.test(name.text) ? { ...inner, base: name.text } : undefined;
  };
  return read(query.exprName, 0);
}
