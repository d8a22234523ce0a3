import { workspace } from "./workspace.ts";

/** A workspace with npm packages. They are fetched here, so that installing the project does not download them. */
export function withPackages(specs, files) {
  const space = workspace({ "package.json": {}, ...files });
  space.tool("npm", ["install", "--no-audit", "--no-fund", ...specs]);
  return space;
}
