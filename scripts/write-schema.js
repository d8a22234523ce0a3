import { writeFileSync } from "node:fs";
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: ["src/manifest/load/json-schema.ts"],
  bundle: true,
  format: "esm",
  write: false,
});
const { jsonSchemaText } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`
);
writeFileSync("routes.schema.json", jsonSchemaText());
