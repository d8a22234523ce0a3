import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/place.ts";

/** Turns a file's bytes into text: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends. */
export function decodeFile(path: string, bytes: Uint8Array, diagnostics: Diagnostic[]): SourceFile | undefined {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  const file = { path, text };
  const nul = text.indexOf("\0");
  const bad = text.includes("\ufffd") && !isValid(bytes, encoding) ? text.indexOf("\ufffd") : -1;
  if (nul < 0 && bad < 0) return file;
  const message =
    nul >= 0
      ? "This is not a text file, or it is saved as UTF-32."
      : `This character is not valid ${encoding.toUpperCase()}; the file may be in a legacy code page such as Windows-1252.`;
  const place = { file, offset: nul >= 0 ? nul : bad, length: 1 };
  diagnostics.push(error("syntax-error", place, message, "Save the file as UTF-8."));
  return undefined;
}

/** For files whose own tools pass over bad bytes, such as a Latin-1 name in a build script's comment. */
export function decodeLeniently(path: string, bytes: Uint8Array, diagnostics: Diagnostic[]): SourceFile | undefined {
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  return decodeFile(path, new TextEncoder().encode(text), diagnostics);
}

export function detectEncoding([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows as a zero beside the first ASCII character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
