import type { PlanSource } from "./plan.ts";
import { decode, decodeQuery, hasAt, hashStep, hashText, isDigit, sameText } from "./text.ts";

/** A URL as one source reads it. */
export interface ScannedLink {
  /** Decoded, without the source's base path. */
  readonly segments: string[];
  readonly hashes: number[];
  /** Decoded keys, each followed by its still encoded value. */
  readonly query: string[];
  /** Still encoded. */
  fragment: string;
}

const HASH = 0x23;
const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const SLASH = 0x2f;
const COLON = 0x3a;
const EQUALS = 0x3d;
const QUESTION = 0x3f;
const MAX_URL_BYTES = 65536;

/** The URL without surrounding white space, or undefined if it is too long to be a link. */
export function trimUrl(text: string): string | undefined {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  let bytes = end - start;
  if (bytes * 3 > MAX_URL_BYTES) {
    for (let i = start; i < end && bytes <= MAX_URL_BYTES; i++) {
      const code = text.charCodeAt(i);
      // Each half of a surrogate pair stands for two bytes.
      if (code >= 0x80) bytes += code < 0x800 || (code & 0xf800) === 0xd800 ? 1 : 2;
    }
    if (bytes > MAX_URL_BYTES) return undefined;
  }
  return end - start === text.length ? text : text.slice(start, end);
}

function isSpace(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= 0x0d);
}

/** Reads `url` as a link from `source`, or gives undefined if it is not one. */
export function scanLink(url: string, source: PlanSource, caseSensitive: boolean): ScannedLink | undefined {
  const start = pathStart(url, source);
  const link = start < 0 ? undefined : scanFrom(url, start);
  if (!link) return undefined;
  const { base } = source;
  if (base.length > 0) {
    if (!base.every((part, i) => sameText(link.segments[i] ?? "", part, !caseSensitive))) return undefined;
    link.segments.splice(0, base.length);
    link.hashes.splice(0, base.length);
  }
  if (source.fragment === "no") return link;
  if (link.segments.length > 0 || (source.fragment === "required" && link.fragment === "")) return undefined;
  return scanFrom(link.fragment, 0);
}

/** Where the path starts, or -1 if the scheme, host or port are not the source's. */
export function pathStart(url: string, source: PlanSource): number {
  const { form, scheme, host } = source;
  // Browsers take what follows two slashes, or a slash and a backslash, for a host.
  if (form === "bare") return url[0] === "/" && url[1] !== "/" && url[1] !== "\\" ? 0 : -1;
  if (!hasAt(url, 0, scheme, true)) return -1;
  let at = scheme.length;
  if (form === "scheme") return at;
  if (!hasAt(url, at, "//", false)) return form === "anyHost" ? at : -1;
  at += 2;
  if (form === "anyHost") {
    while (!endsSegment(url, at)) at++;
    return at;
  }
  if (form === "subdomain") {
    const hostStart = at;
    while (/[\w.~\u0080-\uffff-]/.test(url.charAt(at))) at++;
    at -= host.length;
    if (at <= hostStart) return -1;
  }
  if (!hasAt(url, at, host, true)) return -1;
  at += host.length;
  let port = source.defaultPort;
  if (at < url.length && url.charCodeAt(at) === COLON) {
    const portStart = ++at;
    while (isDigit(url.charCodeAt(at))) at++;
    if (at > portStart) port = Number(url.slice(portStart, at));
  }
  return port === source.port && endsSegment(url, at) ? at : -1;
}

export function endsSegment(url: string, at: number): boolean {
  if (at >= url.length) return true;
  const code = url.charCodeAt(at);
  return code === SLASH || code === QUESTION || code === HASH;
}

/** Splits path, query and fragment in one pass. Undefined if a segment is `.` or `..`. */
function scanFrom(url: string, start: number): ScannedLink | undefined {
  const link: ScannedLink = { segments: [], hashes: [], query: [], fragment: "" };
  let at = start;
  let stop = SLASH;
  while (stop === SLASH) {
    const from = at;
    let hash = 0;
    let escaped = false;
    for (stop = -1; at < url.length; at++) {
      const code = url.charCodeAt(at);
      if (code <= QUESTION) {
        if (code === SLASH || code === QUESTION || code === HASH) {
          stop = code;
          break;
        }
        if (code === PERCENT) escaped = true;
      }
      hash = hashStep(hash, code);
    }
    if (at > from) {
      const segment = escaped ? decode(url.slice(from, at)) : url.slice(from, at);
      if (segment.length <= 2 && (segment === "." || segment === "..")) return undefined;
      link.segments.push(segment);
      link.hashes.push(escaped ? hashText(segment) : hash);
    }
    at++;
  }
  if (stop === QUESTION) at = scanQuery(url, at, link.query) + 1;
  if (at < url.length) link.fragment = url.slice(at);
  return link;
}

/** Adds the query's keys and values to `query`, and gives the offset where it ends. */
function scanQuery(url: string, start: number, query: string[]): number {
  let from = start;
  let equals = -1;
  let escapedKey = false;
  for (let at = start; ; at++) {
    const code = at < url.length ? url.charCodeAt(at) : HASH;
    if (code === AMPERSAND || code === HASH) {
      if (at > from) {
        const key = url.slice(from, equals < 0 ? at : equals);
        query.push(escapedKey ? decodeQuery(key) : key, equals < 0 ? "" : url.slice(equals + 1, at));
      }
      if (code === HASH) return at;
      from = at + 1;
      equals = -1;
      escapedKey = false;
    } else if (equals < 0) {
      if (code === EQUALS) equals = at;
      else if (code === PERCENT || code === PLUS) escapedKey = true;
    }
  }
}

/** The first value of a query key, decoded. */
export function queryValue({ query }: ScannedLink, key: string): string | undefined {
  for (let i = 0; i < query.length; i += 2) {
    if (query[i] === key) return decodeQuery(query[i + 1] as string);
  }
  return undefined;
}

/** All values of a query key, still encoded and separated by commas. */
export function queryList({ query }: ScannedLink, key: string): string {
  let list = "";
  for (let i = 0; i < query.length; i += 2) {
    if (query[i] === key) list += `${query[i + 1]},`;
  }
  return list;
}
