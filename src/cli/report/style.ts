import colours from "picocolors";

export const formats = ["text", "json", "github", "xcode"] as const;
export type Format = (typeof formats)[number];

export type Style = ReturnType<typeof colours.createColors>;

export function styleFor(useColour: boolean): Style {
  return colours.createColors(useColour);
}

/** Columns that a terminal gives the text: two for East Asian letters and emoji, none for combining marks. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;
  return [...text.replace(/\p{M}/gu, "").replace(wide, "..")].length;
}

/** Rows as lines with aligned columns. A very long cell does not widen its column. */
export function aligned(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, Math.min(60, displayWidth(cell)));
  }
  const padded = (cell: string, i: number): string =>
    cell + " ".repeat(Math.max(0, (widths[i] ?? 0) - displayWidth(cell)));
  return rows.map((row) => (indent + row.map(padded).join("  ")).trimEnd());
}
