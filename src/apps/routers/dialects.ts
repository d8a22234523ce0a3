import type { Place } from "../../base/diagnostics/place.ts";
import { escapeLiteral, escapeQuery } from "../../manifest/pattern/print.ts";
import { decode, decodeQuery } from "../../runtime/typescript/text.ts";
import type { FoundRoute } from "../app-files.ts";

// What several libraries' patterns share, respelled so that they mean the same to routegen.

export type Respelled = Pick<FoundRoute, "written" | "place" | "origins" | "path" | "remark">;

/** Splits off scheme and host, and rewrites what `special` finds in the path. All else is literal text. */
export function respell(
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

export function parameter(name = ""): string {
  return `{${/[a-z\d]/i.test(name) ? name : "value"}}`;
}

export function literalRoute(written: string, place: Place): Respelled {
  return respell(written, place, undefined, String);
}

/** Crossroad, ModuleRoute and TheRouter on iOS: `:name`. */
export function colonRoute(written: string, place: Place): Respelled {
  return respell(written, place, /(?<=\/):([\w-]+)/g, ([, name]) => parameter(name));
}

export const anyText = (): { type: string; isRequired: boolean } => ({ type: "string", isRequired: false });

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
