import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.ts";

export const readPage = (page) => readFileSync(join(root, page), "utf8");

/** The text of the pages' code blocks in one language. */
export const codeBlocks = (language, pages) =>
  pages.flatMap((page) =>
    [...readPage(page).matchAll(/^```(\w+)\n(.*?)^```/gms)]
      .filter(([, name]) => name === language)
      .map(([, , code]) => code),
  );

export const recipe = (language) => codeBlocks(language, ["docs/recipes.md"])[0];
