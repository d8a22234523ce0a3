import type { PlanSource } from "./plan.ts";
import { sourceValues } from "./source-values.ts";
import { decode, decodeQuery, hasAt, hashStep, hashText, isDigit } from "./text.ts";

export {
  emptyLink,
  endsSegment,
  fragmentAsQuery,
  pathStart,
  queryList,
  queryValue,
  type ScannedLink,
  scanLink,
  segmentIs,
  segmentTexts,
  trimUrl,
};

// #ship
/** A URL as one source reads it. Its pieces are offsets, so that matching copies only the values that it returns. */
interface ScannedLink {
  /** The URL, followed by the decoded text of any segment or query key that has escapes. */
  text: string;
  /** Start, end and hash of each segment, without the source's base path. Only `count` segments are in use. */
  readonly segments: number[];
  count: number;
  /** Start and end of each query key and of its still encoded value. Only `queryLength` numbers are in use. */
  readonly query: number[];
  queryLength: number;
  /** Whether any query value may need decoding. */
  hasEscapes: boolean;
  /** Still encoded. */
  fragment: string;
  // #if sourceValues
  /** The texts of the source's parameters. */
  values?: Map<string, string> | undefined;
  // #endif
}

function emptyLink(): ScannedLink {
  return { text: "", segments: [], count: 0, query: [], queryLength: 0, hasEscapes: false, fragment: "" };
}

const HASH = 0x23;
const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const DOT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const EQUALS = 0x3d;
const QUESTION = 0x3f;
const MAX_URL_BYTES = 65536;

/** The URL without surrounding white space, or undefined if it is too long to be a link. */
function trimUrl(text: string): string | undefined {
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

/** Reads `url` into `link`, and says whether it is a link from `source`. */
function scanLink(url: string, source: PlanSource, caseSensitive: boolean, link: ScannedLink): boolean {
  const start = pathStart(url, source);
  if (start < 0 || !scanFrom(url, start, link)) return false;
  const { base } = source;
  // #if sourceValues
  const authority = source.values && url.slice(source.scheme.length + 2, start);
  link.values =
    source.values && sourceValues(source, authority ?? "", segmentTexts(link, 0, Math.min(base.length, link.count)));
  if (source.values && !link.values) return false;
  // #endif
  if (base.length > 0) {
    for (let i = 0; i < base.length; i++) {
      // #if sourceValues
      if (base[i] === "") continue;
      // #endif
      if (i >= link.count || !segmentIs(link, i, base[i] as string, !caseSensitive)) return false;
    }
    link.segments.copyWithin(0, 3 * base.length, 3 * link.count);
    link.count -= base.length;
  }
  if (source.fragment === "no") return true;
  return (
    link.count === 0 && (link.fragment !== "" || source.fragment === "optional") && scanFrom(link.fragment, 0, link)
  );
}

function segmentIs({ text, segments }: ScannedLink, index: number, word: string, ignoreCase: boolean): boolean {
  const start = segments[3 * index] as number;
  const end = segments[3 * index + 1] as number;
  return (
    end - start === word.length && (text.slice(start, end) === word || (ignoreCase && hasAt(text, start, word, true)))
  );
}

function segmentTexts({ text, segments }: ScannedLink, from: number, to: number): string[] {
  const texts: string[] = [];
  for (let i = from; i < to; i++) texts.push(text.slice(segments[3 * i], segments[3 * i + 1]));
  return texts;
}

/** Where the path starts, or -1 if the scheme, host or port are not the source's. */
function pathStart(url: string, source: PlanSource): number {
  const { form, scheme, host } = source;
  // Browsers take what follows two slashes, or a slash and a backslash, for a host.
  if (form === "bare") return url[0] === "/" && url[1] !== "/" && url[1] !== "\\" ? 0 : -1;
  // Most links start exactly as built ones do. In V8, lastIndexOf tests that faster than startsWith.
  const isPlainHost = form === "host" && source.base.length === 0 && source.fragment === "no";
  if (isPlainHost && url.lastIndexOf(source.prefix, 0) === 0) return source.prefix.length - 1;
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

function endsSegment(url: string, at: number): boolean {
  if (at >= url.length) return true;
  const code = url.charCodeAt(at);
  return code === SLASH || code === QUESTION || code === HASH;
}

/** Splits path, query and fragment in one pass. False if a segment is `.` or `..`. */
function scanFrom(url: string, start: number, link: ScannedLink): boolean {
  const { segments } = link;
  const length = url.length;
  let decoded = "";
  let used = 0;
  let at = start;
  let stop = SLASH;
  for (; stop === SLASH; at++) {
    let from = at;
    let hash = 0;
    let escaped = false;
    for (stop = -1; at < length; at++) {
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
    let to = at;
    if (to === from) continue;
    if (escaped || (to - from <= 2 && url.charCodeAt(from) === DOT)) {
      const segment = decode(url.slice(from, to));
      if (segment === "." || segment === "..") return false;
      from = length + decoded.length;
      to = from + segment.length;
      hash = hashText(segment);
      decoded += segment;
    }
    segments[used++] = from;
    segments[used++] = to;
    segments[used++] = hash;
  }
  link.text = decoded === "" ? url : url + decoded;
  link.count = used / 3;
  link.queryLength = 0;
  if (stop === QUESTION) at = scanQuery(url, at, link) + 1;
  link.fragment = at < length ? url.slice(at) : "";
  return true;
}

/** Notes the query's keys and values, and gives the offset where it ends. */
function scanQuery(url: string, start: number, link: ScannedLink): number {
  const { query } = link;
  let from = start;
  let equals = -1;
  let escapedKey = false;
  link.hasEscapes = false;
  for (let at = start; ; at++) {
    const code = at < url.length ? url.charCodeAt(at) : HASH;
    if (code > EQUALS) continue;
    if (code === AMPERSAND || code === HASH) {
      let keyEnd = equals < 0 ? at : equals;
      if (escapedKey) {
        const key = decodeQuery(url.slice(from, keyEnd));
        from = link.text.length;
        keyEnd = from + key.length;
        link.text += key;
      }
      query[link.queryLength++] = from;
      query[link.queryLength++] = keyEnd;
      query[link.queryLength++] = equals < 0 ? at : equals + 1;
      query[link.queryLength++] = at;
      if (code === HASH) return at;
      from = at + 1;
      equals = -1;
      escapedKey = false;
    } else if (code === PERCENT || code === PLUS) {
      link.hasEscapes = true;
      escapedKey ||= equals < 0;
    } else if (code === EQUALS && equals < 0) equals = at;
  }
}

// #if fragmentQuery
function fragmentAsQuery({ fragment }: ScannedLink): ScannedLink {
  const link = { ...emptyLink(), text: fragment };
  scanQuery(fragment, 0, link);
  return link;
}

// #endif
/** Where in `link.query` the next item with that key is, from `from` on, or -1. */
function findItem({ text, query, queryLength }: ScannedLink, key: string, from: number): number {
  for (let i = from; i < queryLength; i += 4) {
    const start = query[i] as number;
    if ((query[i + 1] as number) - start === key.length && hasAt(text, start, key, false)) return i;
  }
  return -1;
}

/** The first value of a query key, decoded. A flag that stands without `=` is on. */
function queryValue(link: ScannedLink, key: string, isFlag = false): string | undefined {
  const item = findItem(link, key, 0);
  if (item < 0) return undefined;
  const value = link.text.slice(link.query[item + 2], link.query[item + 3]);
  if (isFlag && link.text[(link.query[item + 2] as number) - 1] !== "=") return "1";
  return link.hasEscapes ? decodeQuery(value) : value;
}

/** All values of a query key, still encoded and separated by commas. */
function queryList(link: ScannedLink, key: string): string {
  let list = "";
  for (let item = findItem(link, key, 0); item >= 0; item = findItem(link, key, item + 4)) {
    list += `${link.text.slice(link.query[item + 2], link.query[item + 3])},`;
  }
  return list;
}
