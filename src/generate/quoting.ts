// Every piece of a user's text passes through here on its way into generated code.

/** Controls, line separators and the marks that reorder text on screen. */
const invisible = "\\u0000-\\u001f\\u007f-\\u009f\\u2028\\u2029\\u202a-\\u202e\\u2066-\\u2069\\ufeff\\ufffe\\uffff";
const shortEscapes: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  '"': '\\"',
  "\\": "\\\\",
  $: "\\$",
};

function hex(char: string): string {
  return char.charCodeAt(0).toString(16).padStart(4, "0");
}

function quoter(special: string, unicode: (digits: string) => string): (text: string) => string {
  const unsafe = new RegExp(`[${special}${invisible}]`, "g");
  return (text) => `"${text.replace(unsafe, (char) => shortEscapes[char] ?? unicode(hex(char)))}"`;
}

export const typescriptString = quoter('"\\\\', (digits) => `\\u${digits}`);
export const swiftString = quoter('"\\\\', (digits) => `\\u{${digits}}`);
/** Also right for Dart. */
export const kotlinString = quoter('"\\\\$', (digits) => `\\u${digits}`);

const invisibleInComment = new RegExp(`[${invisible}]`, "g");

/** Text as lines that are safe behind `//`. */
export function commentLines(text: string): string[] {
  if (/^[ -~]*[!-~]$/.test(text)) return [text];
  return text.split(/\r\n|[\n\r\u0085\u2028\u2029]/).map((line) => line.replace(invisibleInComment, " ").trimEnd());
}

/** A JSDoc or KDoc comment, with each line indented and ended. Empty for no text. `tag` is a deprecation. */
export function blockComment(
  text: string | undefined,
  indent: string,
  language: "typescript" | "kotlin",
  tag?: string,
): string {
  const safe = (line: string): string => {
    // Kotlin's comments nest, and a word that starts with `@` would be read as a tag.
    const closed = line.replaceAll("*/", "*\\/").replace(/(^|\s)@/g, "$1\\@");
    return language === "kotlin" ? closed.replaceAll("/*", "/\\*") : closed;
  };
  const lines = text ? commentLines(text).map(safe) : [];
  if (tag !== undefined) lines.push(`@deprecated ${commentLines(tag).map(safe).join(" ")}`.trimEnd());
  if (lines.length < 2) return lines.map((line) => `${indent}/** ${line} */\n`).join("");
  return `${indent}/**\n${lines.map((line) => `${indent} *${line && " "}${line}\n`).join("")}${indent} */\n`;
}

/** A `///` comment, with each line indented and ended. Empty for no text. */
export function slashComment(text: string | undefined, indent: string): string {
  return text
    ? commentLines(text)
        .map((line) => `${indent}///${line && " "}${line}\n`)
        .join("")
    : "";
}

/** Whether XML 1.0 can hold the text at all. */
export function fitsXml(text: string): boolean {
  return !/[^\t\n\r -\ufffd]/.test(text);
}

const entities: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For XML and HTML, in text and in attributes. Parsers would turn a raw CR into LF. */
export function xmlText(text: string): string {
  return text.replace(/[&<>"\r]/g, (char) => entities[char] ?? "&#13;");
}

/** Text for one line or table cell of Markdown. An entity also keeps `@name` and `#1` from notifying anyone. */
export function markdownText(text: string): string {
  return commentLines(text)
    .join(" ")
    .replace(/[\\`*_[\]|~$!]|^[+-]|(?<=^\d+)[.)]/g, "\\$&")
    .replace(/[&<>@#]/g, (char) => entities[char] ?? `${char}&#8203;`);
}

/** A code span that is safe in a table cell. */
export function markdownCode(text: string): string {
  const line = commentLines(text).join(" ").replaceAll("|", "\\|");
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line}\``;
}

/** One of routegen's messages, whose backticks become code spans. */
export function markdownMessage(text: string): string {
  return text
    .split(/`([^`]+)`/)
    .map((part, i) => (i % 2 === 1 ? markdownCode(part) : part.replace(/\S(.*\S)?/s, markdownText)))
    .join("");
}
