import type { Place } from "../../base/diagnostics/place.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { childElements, type Element, placeOf } from "../../base/files/xml.ts";
import { androidRule } from "../../platforms/android/glob.ts";
import type { Filter, FoundRoute, Located } from "../app-files.ts";
import { navigationRoute } from "../routers/libraries/jetpack-navigation.ts";
import { ANDROID, APP, type Resources, type XmlFile } from "./resources.ts";

interface DeepLink extends Located {
  readonly element: Element;
  readonly destination: Element;
}

const argumentTypes = new Map([
  ["integer", "int"],
  ["long", "int64"],
  ["float", "float"],
  ["boolean", "bool"],
]);

/** The routes of a Jetpack navigation graph and those that it includes. */
export function navigationRoutes(graph: XmlFile, resources: Resources): FoundRoute[] {
  return deepLinks(graph, resources, new Set()).map(({ text, place, destination }) => {
    const types = new Map<string, string>();
    const optional = new Set<string>();
    for (const argument of childElements(destination, "argument")) {
      const name = argument.getAttributeNS(ANDROID, "name") ?? "";
      types.set(name, argumentTypes.get(argument.getAttributeNS(APP, "argType") ?? "") ?? "string");
      if (argument.hasAttributeNS(ANDROID, "defaultValue") || argument.getAttributeNS(APP, "nullable") === "true")
        optional.add(name);
    }
    const name = destination.getAttributeNS(ANDROID, "id")?.replace(/^.*\//, "");
    return {
      ...navigationRoute(text, place, (key) => ({
        type: types.get(key) ?? "string",
        isRequired: types.has(key) && !optional.has(key),
      })),
      name,
    };
  });
}

/** The intent filters that the manifest merger makes of a `<nav-graph>`. */
export function navigationFilters(reference: string, place: Place, resources: Resources): Filter[] {
  return included(reference, place, resources, new Set()).flatMap(({ text, place, element }): Filter[] => {
    const [, scheme, authority = "", written = ""] = /^(?:([^:/]+):\/\/)?([^/?#]*)([^?#]*)/.exec(text) ?? [];
    const action = element.getAttributeNS(APP, "action");
    if (element.hasAttributeNS(APP, "mimeType") || (action !== null && action !== "android.intent.action.VIEW"))
      return [];
    const path = written.replace(/\{[^}]*\}/g, ".*") || "/";
    const wildcard = path.indexOf(".*");
    const [kind, value] =
      wildcard < 0
        ? (["", path] as const)
        : wildcard === path.length - 2
          ? (["Prefix", path.slice(0, -2)] as const)
          : (["Pattern", path] as const);
    return [
      {
        place,
        autoVerify: element.getAttributeNS(ANDROID, "autoVerify") === "true",
        schemes: (scheme ? [scheme] : ["https", "http"]).map((name) => ({ text: name, place })),
        hosts: authority ? [{ text: authority.replace(/^(\.\*|\{[^}]*\})/, "*"), place }] : [],
        paths: [{ label: `deepLink ${text}`, place, rule: androidRule(kind, value) }],
        specificParts: undefined,
        groups: [],
      },
    ];
  });
}

function included(reference: string, place: Place, resources: Resources, seen: Set<string>): DeepLink[] {
  if (seen.has(reference)) return [];
  seen.add(reference);
  const graph = resources.navigationGraph(reference);
  if (!graph)
    resources.notes.push({
      place,
      message: `${quoted(reference)} is not under res/navigation here, so its links are left out.`,
    });
  return graph ? deepLinks(graph, resources, seen) : [];
}

function deepLinks({ file, root }: XmlFile, resources: Resources, seen: Set<string>): DeepLink[] {
  const own = [...root.getElementsByTagName("deepLink")].flatMap((element) => {
    const uri = resources.attribute(element, "uri", file, APP);
    return typeof uri === "object" ? [{ ...uri, element, destination: element.parentNode as Element }] : [];
  });
  const others = [...root.getElementsByTagName("include")].flatMap((element) =>
    included(element.getAttributeNS(APP, "graph") ?? "", placeOf(element, file), resources, seen),
  );
  return [...own, ...others];
}
