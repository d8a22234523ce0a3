import type { Gap, Shape } from "./shapes.ts";

export interface PathRule {
  /** Both work on every version of Android. */
  readonly attribute: "path" | "pathPattern";
  readonly value: string;
}

/** How many `%2F` the values in the middle of a path may hold in all, by the number of such values. */
const SPARE_SLASHES = [0, 3, 2, 1];

/**
 * Rules that take every path of a shape, with and without a trailing slash. Android's `.*` stops at the first
 * occurrence of what follows it and never tries again. Where that could refuse a link, the rule ends in `.*` instead.
 */
export function pathRules({ segments }: Shape): PathRule[] {
  const pieces = segments
    .flatMap((segment) => ["/", ...segment])
    .flatMap((piece): (string | Gap)[] => (typeof piece === "string" ? piece.split("") : [piece]));
  const text = pieces.filter((piece) => typeof piece === "string").join("");
  // The manifest merger would read `${` as a placeholder, and Android lint refuses an empty path.
  if (text.length === pieces.length && !text.includes("${"))
    return [text, `${text}/`].filter(Boolean).map((value) => ({ attribute: "path", value }));
  const slashHolders = pieces.filter(
    (piece, i) => typeof piece === "object" && pieces[i + 1] === "/" && piece.canHold("/"),
  ).length;
  let globs = [{ text: "", spare: SPARE_SLASHES[Math.min(slashHolders, 3)] as number }];
  const append = (more: string): void => {
    globs = globs.map((glob) => ({ ...glob, text: glob.text + more }));
  };
  for (const [i, piece] of pieces.entries()) {
    const next = pieces[i + 1];
    if (typeof piece === "string") append(piece.replace(/[\\.*{]/, "\\$&"));
    else if (piece.length) append(".".repeat(piece.length));
    else if (piece.many || typeof next !== "string" || (next !== "/" && piece.canHold(next)))
      return globs.map((glob) => ({ attribute: "pathPattern", value: `${glob.text}..*` }));
    else {
      append("..*");
      // Android decodes `%2F` before it matches, so such a value looks like several segments.
      if (next === "/" && piece.canHold("/"))
        globs = globs.flatMap((glob) =>
          Array.from({ length: glob.spare + 1 }, (_, count) => ({
            text: glob.text + "/.*".repeat(count),
            spare: glob.spare - count,
          })),
        );
    }
  }
  return globs.flatMap((glob) => [glob.text, `${glob.text}/`]).map((value) => ({ attribute: "pathPattern", value }));
}
