import type { Place } from "../../base/diagnostics/place.ts";
import { escapeLiteral, escapeQuery } from "../../manifest/pattern/print.ts";
import { decode, decodeQuery } from "../../runtime/typescript/text.ts";
import type { FoundRoute } from "../app-files.ts";
import { regexRoute } from "./regex-route.ts";

// Each library's patterns, respelled so that they mean the same to routegen.

type Respelled = Pick<FoundRoute, "written" | "place" | "origins" | "path" | "remark">;

/** Splits off scheme and host, and rewrites what `special` finds in the path. All else is literal text. */
function respell(
  written: string,
  place: Place,
  special: RegExp | undefined,
  rewrite: (found: string[]) => string,
): Respelled {
  const [, origin, rest = ""] = /^(https?:\/\/[^/?#(]*|[a-z][a-z\d+.-]*:\/\/)?([^?#]*)/is.exec(written) ?? [];
  if (origin && /^https?:/i.test(origin) && !/\/\/(\*\.)?[\w.-]+(:\d+)?$/.test(origin))
    return { written, place, origins: [], path: undefined, remark: "its host is not fixed" };
  if (!origin && written.includes("://") && !written.split("://")[0]?.includes("?"))
    return { written, place, origins: [], path: undefined, remark: "its scheme is not fixed" };
  const text = rest.replace(/^\/*/, "/").replace(/(?<=.)\/+$/, "");
  let path = "";
  let at = 0;
  const literal = (end: number): string =>
    text
      .slice(at, end)
      .split("/")
      .map((part) => escapeLiteral(decode(part)))
      .join("/");
  for (const found of special ? text.matchAll(special) : []) {
    path += literal(found.index) + rewrite([...found]);
    at = found.index + found[0].length;
  }
  return { written, place, origins: origin ? [origin.toLowerCase()] : [], path: path + literal(text.length) };
}

function parameter(name = ""): string {
  return `{${/[a-z\d]/i.test(name) ? name : "value"}}`;
}

export function literalRoute(written: string, place: Place): Respelled {
  return respell(written, place, undefined, String);
}

/** Crossroad, ModuleRoute and TheRouter on iOS: `:name`. */
export function colonRoute(written: string, place: Place): Respelled {
  return respell(written, place, /(?<=\/):([\w-]+)/g, ([, name]) => parameter(name));
}

/** JLRoutes and Routes: `:name`, `(/optional)`, and a last `*` for any further segments. */
export function optionalPartsRoute(written: string, place: Place): Respelled {
  return respell(written, place, /(?<=[/(]):([\w-]+)|[()]|(?<=\/)\*$/g, ([whole = "", name]) =>
    name ? parameter(name) : whole === "*" ? "**" : whole,
  );
}

/** FSQRoutes: `*` is one segment even at the end, and `**` any number. */
export function asteriskRoute(written: string, place: Place): Respelled {
  return respell(written, place, /(?<=\/)(?::([\w-]+)|(\*)$|\*\*?(?=\/|$))/g, ([whole = "", name, last]) =>
    name ? parameter(name) : last ? "{segment}" : whole,
  );
}

/** PathTo: `:name`, `{/optional}`, and a last `*name` for any further segments. A name fills its whole segment. */
export function pathToRoute(written: string, place: Place): Respelled {
  const route = respell(written, place, /\{\/?([:*]?)([^{}]*)\}|\/([:*])([^/{]*)/g, (found) => {
    const [, optionalMark, inner = "", mark = optionalMark, name = inner] = found;
    const variable = parameter(name.replace(/\W+/g, "_"));
    if (mark === "*") return `(/*${variable.slice(1, -1)})`;
    const segment = `/${mark === ":" ? variable : escapeLiteral(decode(name))}`;
    return optionalMark === undefined ? segment : `(${segment})`;
  });
  const isDead = /[/{]\*[^/{]*(\/+[^/]|\{)/.test(written);
  return isDead ? { ...route, path: undefined, remark: "PathTo never matches a wildcard that is not last" } : route;
}

/** URLNavigator: `<type:name>`. Of several that fit, the one with the most literal segments wins. */
export function angleRoute(written: string, place: Place): Respelled & Pick<FoundRoute, "rank"> {
  let remark: string | undefined;
  const route = respell(written, place, /<(?:(\w+):)?([\w-]+)>/g, ([, type = "string", name]) => {
    const inner = parameter(name).slice(1, -1);
    if (["int", "float", "uuid", "path"].includes(type)) return `<${type}:${inner}>`;
    if (type !== "string") remark = `the converter \`${type}\` is taken as any text`;
    return `{${inner}}`;
  });
  return { remark, ...route, rank: written.split("/").filter((segment) => segment && !segment.startsWith("<")).length };
}

/** Jetpack Navigation and DeepLinkDispatch: `{name}` and `.*`, in the path and in the query. */
export function braceRoute(
  written: string,
  place: Place,
  argument: (name: string) => { type: string; isRequired: boolean },
): Respelled & Pick<FoundRoute, "params" | "query"> {
  const params: Record<string, string | object> = {};
  let remark: string | undefined;
  const route = respell(
    written.replace(/:\/\/(\.\*|\{\w+\})(?=\.)/, "://*"),
    place,
    /\{([\w-]+)(?:\(([^)]*)\))?\}|(\/)?\.\*(\/|$)?|<[\w-]+>/g,
    ([whole = "", name, choices, before, after]) => {
      if (name) {
        const type = choices ? { enum: choices.split("|").filter(Boolean) } : argument(name).type;
        if (type !== "string") params[name] = type;
        return parameter(name);
      }
      if (before && (after || written.split("?")[0]?.endsWith(whole))) return `/**${after ?? ""}`;
      remark = `\`${whole.replaceAll("/", "")}\` is taken as text within one segment`;
      return `${before ?? ""}{text}${after ?? ""}`;
    },
  );
  const query: Record<string, string> = {};
  const fixed: string[] = [];
  for (const [key, value] of new URLSearchParams(/\?([^#]*)/.exec(written)?.[1])) {
    const name = /\{([\w-]+)\}/.exec(value)?.[1];
    if (name) query[key] = argument(name).type + (argument(name).isRequired ? "" : "?");
    else fixed.push(`${escapeQuery(key)}=${escapeQuery(decodeQuery(value))}`);
  }
  return {
    remark,
    ...route,
    written,
    params,
    query,
    path: route.path && route.path + (fixed.length > 0 ? `?${fixed.join("&")}` : ""),
  };
}

/** Jetpack Navigation ignores case, and a link without a scheme is a web link. */
export function navigationRoute(written: string, place: Place, argument: Parameters<typeof braceRoute>[2]): FoundRoute {
  const hasScheme = /^[^/?]*:\/\//.test(written);
  const route = braceRoute(hasScheme ? written : `https://${written}`, place, argument);
  const origins = hasScheme
    ? route.origins
    : route.origins.flatMap((origin) => [origin, origin.replace("https", "http")]);
  return { ...route, written, origins, library: "Jetpack Navigation", ignoresCase: true };
}

/** TheRouter on Android: plain text, or an unanchored regex if it holds a backslash. */
export function theRouterAndroidRoute(written: string, place: Place): Omit<FoundRoute, "library"> {
  return written.includes("\\") ? regexRoute(written, place) : literalRoute(written, place);
}
