import * as z from "zod/mini";
import { manifestSchema } from "./schema.ts";

/** The text of routes.schema.json. */
export function jsonSchemaText(): string {
  const { $schema, ...schema } = z.toJSONSchema(manifestSchema("checked"), { target: "draft-7", io: "output" });
  return `${JSON.stringify({ $schema, title: "routegen manifest", ...schema }, null, 2)}\n`;
}
