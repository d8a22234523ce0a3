import render from "../../../templates/plist/document.hbs";
import { notice } from "../../manifest/model/notice.ts";
import { fitsXml, xmlText } from "../quoting.ts";

/** Thrown for text that an output format has no way to hold. */
export class UnwritableText extends Error {
  readonly text: string;

  constructor(text: string) {
    super("XML cannot hold control characters.");
    this.text = text;
  }
}

export function checkedXmlText(text: string): string {
  if (/^[\w ./:-]*$/.test(text)) return text;
  if (!fitsXml(text)) throw new UnwritableText(text);
  return xmlText(text);
}

/** Plain data as an XML property list, without its undefined values. Throws UnwritableText. */
export function plistText(value: object): string {
  return render({ notice: notice(), body: element(value, "") });
}

function element(value: unknown, indent: string): string {
  if (typeof value === "string") return `${indent}<string>${checkedXmlText(value)}</string>\n`;
  if (typeof value === "boolean") return `${indent}<${value}/>\n`;
  if (typeof value === "number")
    return Number.isSafeInteger(value) ? `${indent}<integer>${value}</integer>\n` : `${indent}<real>${value}</real>\n`;
  const inner = `${indent}\t`;
  let body = "";
  if (Array.isArray(value)) for (const item of value) body += element(item, inner);
  else {
    for (const key in value as object) {
      const item = (value as Record<string, unknown>)[key];
      if (item !== undefined) body += `${inner}<key>${checkedXmlText(key)}</key>\n${element(item, inner)}`;
    }
  }
  const tag = Array.isArray(value) ? "array" : "dict";
  return body ? `${indent}<${tag}>\n${body}${indent}</${tag}>\n` : `${indent}<${tag}/>\n`;
}
