import { domainToASCII } from "node:url";
import { quoted } from "../../base/diagnostics/wording.ts";
import { decode, encodeLiteral } from "../../runtime/typescript/text.ts";
import type { Origin } from "./model.ts";

export interface OriginProblem {
  readonly problem: string;
  readonly hint: string;
}

const defaultPorts = new Map([
  ["http", 80],
  ["https", 443],
]);

export function defaultPort(scheme: string): number | undefined {
  return defaultPorts.get(scheme);
}

export function parseOrigin(text: string): Origin | OriginProblem {
  const parts = /^(?:([a-z][a-z\d+.-]*):\/\/([^/?#]*)|(?=\/(?!\/)))([^?#]*)(#\/?)?$/i.exec(text);
  if (!parts) {
    const hint = /^[a-z][a-z\d+.-]*(:\/?)?$/i.test(text)
      ? `Write ${quoted(text.includes(".") && !text.includes(":") ? `https://${text}` : `${text.split(":")[0]}://`)}.`
      : "Write `app://`, `app://host`, `https://example.com/base`, `https://example.com/#` or `/`, with no query.";
    return { problem: "it is not the start of a URL", hint };
  }
  const [, writtenScheme = "", writtenAuthority = "", path = "", hash] = parts;
  const scheme = writtenScheme.toLowerCase();
  const authority = parseAuthority(scheme, writtenAuthority);
  if ("problem" in authority) return authority;
  const base = path.split("/").filter(Boolean).map(decode);
  if (base.some((segment) => /^\.\.?$|^:|[*{}<>\\\s\p{Cs}]/u.test(segment))) {
    return {
      problem: "its base path is not plain text",
      hint: "Move parameters and wildcards into the routes' paths.",
    };
  }
  if (authority.form === "scheme" && (base.length > 0 || hash)) {
    return {
      problem: "it has a path or fragment but no host",
      hint: `Write \`${scheme}://\` or \`${scheme}://host\`.`,
    };
  }
  const basePath = base.map((segment) => `/${encodeLiteral(segment)}`).join("");
  // `/index.html#` and `/app/#` are different pages to a web server, so the slash stays as written.
  const ending = hash ? (path.endsWith("/") || base.length === 0 ? "/#" : "#") : "";
  const host = { subdomain: `*${authority.host}`, anyHost: "*" }[authority.form as string] ?? authority.host;
  const start = scheme ? `${scheme}://${host}${authority.port === undefined ? "" : `:${authority.port}`}` : "";
  return { ...authority, scheme, base, inFragment: hash !== undefined, url: start + basePath + ending || "/" };
}

function parseAuthority(scheme: string, text: string): Pick<Origin, "form" | "host" | "port"> | OriginProblem {
  if (scheme === "") return { form: "bare", host: "", port: undefined };
  if (text === "" || text === "*") {
    if (!defaultPorts.has(scheme)) return { form: text ? "anyHost" : "scheme", host: "", port: undefined };
    return {
      problem: "a web link needs a host",
      hint: `Write \`${scheme}://example.com\` or \`${scheme}://*.example.com\`.`,
    };
  }
  const parts = /^(\*(?=\.))?(\.?[\w~-]+(?:\.[\w~-]+)*|\[[\da-f:.]+\])(?::(\d{1,5}))?$/i.exec(text);
  if (!parts || text.startsWith(".") || Number(parts[3]) > 65535) {
    const ascii = /\P{ASCII}/u.test(text) ? domainToASCII(text) : "";
    const hint = ascii
      ? `Links arrive with the host in ASCII: write ${quoted(ascii)}.`
      : "A host is letters, digits, `-` and `.`, with an optional leading `*.` and an optional `:port`.";
    return { problem: `${quoted(text)} is not a host`, hint };
  }
  const port = parts[3] === undefined ? undefined : Number(parts[3]);
  return {
    form: parts[1] ? "subdomain" : "host",
    host: (parts[2] as string).toLowerCase(),
    port: port === defaultPorts.get(scheme) ? undefined : port,
  };
}

export function sameAuthority(a: Origin, b: Origin): boolean {
  return a.form === b.form && a.scheme === b.scheme && a.host === b.host && a.port === b.port;
}

/** How a URL built on this origin starts, or undefined if it names no single host. */
export function urlPrefix(origin: Origin): string | undefined {
  if (origin.form === "subdomain") return undefined;
  const url = origin.form === "anyHost" ? origin.url.replace("*", "") : origin.url;
  return origin.form === "scheme" || url === "/" ? url : `${url}/`;
}

const formOrder: readonly Origin["form"][] = ["host", "subdomain", "scheme", "anyHost", "bare"];

/** The order in which sources are tried: exact host, longer host ending, longer base, fragment form. */
export function bySpecificity(a: Origin, b: Origin): number {
  return (
    formOrder.indexOf(a.form) - formOrder.indexOf(b.form) ||
    (a.form === "subdomain" ? b.host.length - a.host.length : 0) ||
    b.base.length - a.base.length ||
    Number(b.inFragment) - Number(a.inFragment)
  );
}

/** Whether a fragment source leaves its bare page to a plain source, which can then read the page's query. */
export function needsFragment(origin: Origin, all: readonly Origin[]): boolean {
  const coversHost = (other: Origin): boolean =>
    sameAuthority(other, origin) ||
    (other.scheme === origin.scheme &&
      (other.form === "subdomain"
        ? other.port === origin.port && origin.host.endsWith(other.host)
        : other.host === ""));
  return all.some(
    (other) => !other.inFragment && coversHost(other) && other.base.every((part, i) => part === origin.base[i]),
  );
}

/** `example.com` or `*.example.com`. */
export function hostOf({ form, host }: Origin): string {
  return form === "subdomain" ? `*${host}` : host;
}
