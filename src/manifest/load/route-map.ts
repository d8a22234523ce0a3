import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import { asEntry, type Entry, entriesOf, isRecord, mapTree, partAt, type Tree } from "../../base/files/tree.ts";

/** A route map lists its routes, where a manifest names them by key. */
export function isRouteMap(value: unknown): boolean {
  return isRecord(value) && value.version !== undefined && Array.isArray(value.routes) && isRecord(value.sources);
}

/** Rearranges a route map as the manifest that it stands for, so that one reader checks both. */
export function routeMapAsManifest(map: Tree, diagnostics: Diagnostic[]): Tree {
  const keyedByName = (list: Entry, convert: (entry: [string, Entry]) => [string, Entry]): Entry => {
    if (!Array.isArray(list.value)) return list;
    const entries = new Map<string, Entry>();
    for (const item of list.children?.values() ?? []) {
      const { value: name, place } = partAt(item, "name");
      if (typeof name !== "string") {
        diagnostics.push(error("missing-key", place, "This entry has no `name`.", "Export the route map again."));
      } else if (entries.has(name)) {
        diagnostics.push(
          error("duplicate-name", place, `${quoted(name)} is defined twice.`, "Export the route map again."),
        );
      } else {
        const rest = entriesOf(item).filter(([key]) => key !== "name");
        entries.set(name, asEntry(mapTree(rest.map(convert), item.place), place));
      }
    }
    return asEntry(mapTree(entries, list.place), list.keyPlace);
  };
  const convertRouteEntry = ([key, entry]: [string, Entry]): [string, Entry] => {
    if (key === "params" || key === "query" || key === "returns") return [key, keyedByName(entry, (field) => field)];
    return [key === "paths" ? "path" : key, entry];
  };
  const entries = entriesOf(map).map(([key, entry]): [string, Entry] => {
    return [key, key === "routes" ? keyedByName(entry, convertRouteEntry) : entry];
  });
  return mapTree(entries, map.place);
}
