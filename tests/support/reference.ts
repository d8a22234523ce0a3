// A deliberately simple router. It shares no code with the runtimes: it tries every pattern, with regexes.

const lower = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function parse(type, text) {
  const whole = /^-?[0-9]+$/.test(text) ? BigInt(text) : undefined;
  const when = (holds, value = text) => (holds ? value : undefined);
  switch (type.kind) {
    case "int":
      return when(whole !== undefined && whole > -(2n ** 53n) && whole < 2n ** 53n, Number(whole));
    case "int64":
      return when(whole !== undefined && whole >= -(2n ** 63n) && whole < 2n ** 63n, whole);
    case "float":
      return when(/^-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?$/.test(text) && Number.isFinite(+text), +text || 0);
    case "bool":
      return when(
        ["true", "1", "yes", "false", "0", "no"].includes(lower(text)),
        ["true", "1", "yes"].includes(lower(text)),
      );
    case "uuid":
      return when(/^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/.test(lower(text)), lower(text));
    case "url":
      return when(
        /^[a-z][a-z0-9+.-]*:[^ \p{Cc}]*$/u.test(lower(text)) && !/^(javascript|data|file):/.test(lower(text)),
      );
    case "enum":
      return when(type.values.includes(text));
    case "pattern":
      return when(new RegExp(`^(?:${type.regex})$`, "u").test(text));
    default:
      return text;
  }
}

function split(text) {
  const [, path, query = "", fragment = ""] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(text);
  const segments = path.split("/").filter(Boolean).map(decoded);
  const items = query
    .split("&")
    .filter(Boolean)
    .map((item) => /^([^=]*)(?:=(.*))?$/s.exec(item.replaceAll("+", " ")).slice(1));
  return segments.includes(".") || segments.includes("..") ? undefined : { segments, items, fragment };
}

function afterOrigin(url, { form, scheme, host, port }) {
  if (form === "bare") return /^\/(?![/\\])/.test(url) ? url : undefined;
  if (!lower(url).startsWith(`${scheme}:`)) return undefined;
  const rest = url.slice(scheme.length + 1);
  const [, authority, path] = /^\/\/([^/?#]*)(.*)$/s.exec(rest) ?? [];
  if (form === "scheme" || form === "anyHost") return form === "anyHost" && authority !== undefined ? path : rest;
  const [, name, digits] = /^([^:@\\]*)(?::([0-9]*))?$/.exec(lower(authority ?? "@")) ?? [];
  const standard = { http: 80, https: 443 }[scheme];
  const isHost =
    form === "host"
      ? name === host
      : name?.endsWith(host) && /^[\w.~\u0080-\uffff-]+$/.test(name.slice(0, -host.length));
  return isHost && (digits ? Number(digits) : standard) === (port ?? standard) ? path : undefined;
}

function readOn(url, source, model) {
  const rest = afterOrigin(url, source);
  const link = rest === undefined ? undefined : split(rest);
  const fold = model.caseSensitive ? String : lower;
  if (!link || !source.base.every((part, i) => fold(link.segments[i] ?? "") === fold(part))) return undefined;
  const segments = link.segments.slice(source.base.length);
  if (!source.inFragment) return { ...link, segments };
  // The bare page belongs to a plain source of that site, if there is one.
  const page = source.url.replace("#", "");
  const pageIsTaken = model.sources.some((other) => !other.inFragment && readOn(page, other, model));
  return segments.length > 0 || (link.fragment === "" && pageIsTaken) ? undefined : split(link.fragment);
}

function matchPattern({ segments: parts, query, route }, link, source, model) {
  const params = {};
  const rest = [...link.segments];
  for (const [i, part] of parts.entries()) {
    const fold =
      !model.caseSensitive || (i === 0 && part.kind === "literal" && source.form === "scheme") ? lower : String;
    if (part.kind === "many") {
      const count = link.segments.length - parts.length + 1;
      if (count < (part.parameter ? 1 : 0)) return undefined;
      const taken = rest.splice(0, count);
      if (part.parameter) params[part.parameter.name] = part.parameter.list ? taken : taken.join("/");
      continue;
    }
    const text = rest.shift();
    if (text === undefined) return undefined;
    if (part.kind === "literal") {
      if (fold(text) !== fold(part.text)) return undefined;
      continue;
    }
    const inner = text.slice(part.prefix.length, Math.max(0, text.length - part.suffix.length));
    const value =
      inner && fold(part.prefix + inner + part.suffix) === fold(text)
        ? parse(part.parameter?.type ?? {}, inner)
        : undefined;
    if (value === undefined) return undefined;
    if (part.parameter) params[part.parameter.name] = value;
  }
  if (rest.length > 0) return undefined;
  const valuesOf = (key) => link.items.filter(([name]) => decoded(name) === key).map(([, value]) => value);
  const first = (key, type) =>
    valuesOf(key).length > 0
      ? parse(type, decoded(valuesOf(key)[0] ?? (type.kind === "bool" ? "true" : "")))
      : undefined;
  for (const { key, value } of query) {
    const found = first(key, value.type ?? {});
    if (found === undefined || (typeof value === "string" && found !== value)) return undefined;
    if (value.name) params[value.name] = found;
  }
  for (const { name, key, type, list, location, optional, fallback } of route.parameters) {
    if (location === "fragment" && link.fragment) params[name] = decoded(link.fragment);
    if (location === "query" && !list) params[name] = first(key, type);
    if (location === "query" && list) {
      const pieces = valuesOf(key).flatMap((value = "") =>
        value.split(["string", "url", "pattern"].includes(type.kind) ? "," : /,|%2[cC]/),
      );
      const items = pieces.filter(Boolean).map((piece) => parse(type, decoded(piece)));
      params[name] = items.length > 0 && !items.includes(undefined) ? items : undefined;
    }
    params[name] ??= list ? fallback?.map((text) => parse(type, text)) : fallback && parse(type, fallback[0]);
    if (params[name] === undefined && !optional) return undefined;
    if (params[name] === undefined) delete params[name];
  }
  return params;
}

/** Whether one pattern accepts a URL on a source, whoever wins it. */
export function referenceAccepts(model, pattern, source, url) {
  const link = readOn(url, source, model);
  return (
    link !== undefined && pattern.sources.includes(source) && matchPattern(pattern, link, source, model) !== undefined
  );
}

/** Every route that accepts the URL, best first. `order` holds the patterns, best first. */
export function referenceMatchAll({ model, order }, text) {
  const url = text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, "");
  const rank = ({ form, host, base, inFragment }) =>
    ["host", "subdomain", "scheme", "anyHost", "bare"].indexOf(form) * 1e6 -
    (form === "subdomain" ? host.length * 1e3 : 0) -
    base.length * 2 -
    Number(inFragment);
  const matches = [];
  for (const source of Buffer.byteLength(url) > 65536 ? [] : model.sources.toSorted((a, b) => rank(a) - rank(b))) {
    const link = readOn(url, source, model);
    for (const pattern of link ? order.filter(({ sources }) => sources.includes(source)) : []) {
      const params = matchPattern(pattern, link, source, model);
      if (params && !matches.some(({ name }) => name === pattern.route.name))
        matches.push({ name: pattern.route.name, params, source: source.name });
    }
  }
  return matches;
}

const encoded = (text, kept = "") =>
  [...Buffer.from(String(text))]
    .map((byte) =>
      /[\w.~-]/.test(String.fromCharCode(byte)) || kept.includes(String.fromCharCode(byte))
        ? String.fromCharCode(byte)
        : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
    )
    .join("");
const literal = (text) => encoded(text, "!$&'()*+,;=:@");
const shown = (params) =>
  JSON.stringify(
    Object.entries(params)
      .map(([name, value]) => [name, [value].flat().map(String)])
      .sort(),
  );

/** The canonical URL of a match on a source: the first spelling that reads back. Undefined if none does. */
export function referenceUrl(router, { name, params }, source) {
  const route = router.model.routes.find((candidate) => candidate.name === name);
  const captures = ({ segments }) => segments.filter(({ parameter }) => parameter).length;
  const patterns = route.paths.flatMap((path) =>
    route.patterns
      .filter((pattern) => pattern.path === path && pattern.canonical && pattern.sources.includes(source))
      .sort((a, b) => captures(a) - captures(b)),
  );
  const urls = (source.form === "subdomain" ? [] : patterns).flatMap(({ segments, query }) => {
    const needed = [...segments.map(({ parameter }) => parameter), ...query.map(({ value }) => value)].filter(
      (parameter) => parameter?.name,
    );
    if (needed.some((parameter) => params[parameter.name] === undefined)) return [];
    const path = segments.flatMap(({ kind, text, prefix, suffix, parameter }) => {
      const value = params[parameter?.name];
      if (kind === "many")
        return !parameter ? [] : (parameter.list ? value : value.split("/")).map((item) => encoded(item));
      return kind === "literal" ? literal(text) : parameter ? literal(prefix) + encoded(value) + literal(suffix) : "-";
    });
    const given = route.parameters.filter(
      (field) =>
        params[field.name] !== undefined &&
        JSON.stringify([params[field.name]].flat().map(String)) !== JSON.stringify(field.fallback),
    );
    const items = [
      ...query.map(({ key, value }) => `${encoded(key)}=${encoded(value.name ? params[value.name] : value)}`),
      ...given
        .filter(({ location }) => location === "query")
        .map(
          (field) =>
            `${encoded(field.key)}=${[params[field.name]]
              .flat()
              .map((item) => encoded(item))
              .join(",")}`,
        ),
    ];
    const fragment = given.find(({ location }) => location === "fragment");
    const start =
      source.form === "scheme"
        ? source.url + (/^[\w.~-]*$/.test(path[0] ?? "") ? "" : "/")
        : `${source.url.replace("*", "")}/`.replace(/^\/\/$/, "/");
    return (
      start +
      path.join("/") +
      (items.length > 0 ? `?${items.join("&")}` : "") +
      (fragment ? `#${encoded(params[fragment.name])}` : "")
    );
  });
  return urls.find(
    (url) =>
      shown(referenceMatchAll(router, url).find((match) => match.name === name)?.params ?? { missing: true }) ===
      shown(params),
  );
}
