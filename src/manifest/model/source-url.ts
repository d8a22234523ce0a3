import { quoted } from "../../base/diagnostics/wording.ts";
import type { Origin, Parameter } from "./model.ts";
import { type OriginProblem, parseOrigin, partText } from "./origin.ts";

const placeholder = /\{([A-Za-z_][\w-]*)\}/g;
/** Parentheses without a parameter in them are plain text. */
const optionalPart = /\((\/[^()]*\{[^()]*)\)/;
const MOST_OPTIONAL_PARTS = 3;

export function parameterNamesOfSource(url: string): string[] {
  return [...url.matchAll(placeholder)].map(([, name]) => name as string);
}

/** A source's URL with each way to take or leave its optional parts, the shortest first. */
export function parseSourceUrl(url: string, parameters: readonly Parameter[]): Origin[] | OriginProblem {
  const names = parameterNamesOfSource(url);
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice) return { problem: `${quoted(twice)} is used twice`, hint: "Rename one of them." };
  const pieces = url.split(optionalPart);
  if (pieces.length > 2 * MOST_OPTIONAL_PARTS + 1)
    return { problem: `it has more than ${MOST_OPTIONAL_PARTS} optional parts`, hint: "Move some into the routes." };
  // Every second piece is optional. Of two spellings that are equally long, the one with the earlier part goes first.
  const spellings = pieces.reduce(
    (starts, piece, i) => starts.flatMap((start) => (i % 2 === 0 ? start + piece : [start + piece, start])),
    [""],
  );
  const origins: Origin[] = [];
  for (const spelling of spellings) {
    const origin = withParameters(spelling, parameters);
    if ("problem" in origin) return origin;
    origins.push(origin);
  }
  return origins.sort((a, b) => a.base.length - b.base.length);
}

/** Reads the URL with a plain word in each parameter's place, and then puts the parameters back. */
function withParameters(url: string, parameters: readonly Parameter[]): Origin | OriginProblem {
  const word = (name: string): string => `0parameter${parameters.findIndex((each) => each.name === name)}0`;
  const byWord = new Map(parameters.map((parameter) => [word(parameter.name), parameter]));
  const spelled = (text: string): string =>
    text.replace(/0parameter\d+?0(?!\d)/g, (found) => partText(byWord.get(found) ?? found));
  const plain = parseOrigin(url.replace(placeholder, (_, name: string) => word(name)));
  if ("problem" in plain) return { problem: spelled(plain.problem), hint: spelled(plain.hint) };
  const restored = (parts: readonly unknown[]): (string | Parameter)[] =>
    parts.map((part) => byWord.get(part as string) ?? (part as string));
  const [labels, base] = [restored(plain.host.split(".")), restored(plain.base)];
  const isCaptured = labels.some((label) => typeof label !== "string");
  const whole = [...labels, ...base].filter((part) => typeof part !== "string");
  if (whole.length < parameterNamesOfSource(url).length || (isCaptured && plain.form === "subdomain"))
    return {
      problem: "a parameter must be a whole host, a whole label of a host without `*`, or a whole segment",
      hint: "Write `https://{server}`, `https://{tenant}.example.com` or `https://example.com(/{locale})`.",
    };
  const origin = { ...plain, base, url: spelled(plain.url) };
  if (!isCaptured) return origin;
  const ending = labels.slice(labels.findLastIndex((label) => typeof label !== "string") + 1);
  return { ...origin, form: labels.length > 1 ? "labels" : "server", labels, host: ["", ...ending].join(".") };
}
