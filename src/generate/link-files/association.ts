import type { Model, Pattern, Source } from "../../manifest/model/model.ts";
import { notice } from "../../manifest/model/notice.ts";
import { needsFragment } from "../../manifest/model/origin.ts";
import { encodeLiteral } from "../../runtime/typescript/text.ts";
import { patternsOn, type Shape, shapesOf } from "./shapes.ts";

interface Component {
  "/": string;
  "?"?: Record<string, string> | undefined;
  "#"?: string;
  exclude?: true;
}

/**
 * Apple's `*` runs across slashes. So the longest paths come first, and before the paths of each length stands a
 * rule that excludes all longer ones: `/item/?*` then no longer takes `/item/1/edit`.
 */
export function association(model: Model, sources: readonly Source[]): object {
  const byLength = new Map<number, Map<string, Component>>();
  const add = (length: number, component: Component): void => {
    byLength.set(
      length,
      (byLength.get(length) ?? new Map<string, Component>()).set(JSON.stringify(component), component),
    );
  };
  for (const source of sources) {
    const page = `/${source.base.map(encodeLiteral).join("/")}`;
    for (const shape of patternsOn(model, source).flatMap((pattern) =>
      shapesOf(pattern, source.inFragment ? [] : source.base),
    )) {
      const length = shape.segments.flat().some((piece) => typeof piece === "object" && piece.many)
        ? Number.POSITIVE_INFINITY
        : shape.segments.length;
      if (!source.inFragment) add(length, { "/": glob(shape), "?": fixedQuery(shape.pattern) });
      else {
        // The route's own query follows its path inside the fragment.
        const fragment = glob(shape).replace(/\*?$/, "*");
        add(
          source.base.length,
          shape.segments.length === 0 && !needsFragment(source, model.sources)
            ? { "/": page }
            : { "/": page, "#": fragment },
        );
      }
    }
  }
  const components = [...byLength]
    .sort(([a], [b]) => b - a)
    .flatMap(([length, rules]): Component[] => {
      const needsFence = Number.isFinite(length) && [...rules.values()].some((rule) => rule["/"].includes("*"));
      return [...(needsFence ? [{ "/": "/?*".repeat(length + 1), exclude: true } as const] : []), ...rules.values()];
    });
  const defaults = model.caseSensitive ? undefined : { caseSensitive: false };
  return { comment: notice(), applinks: { details: [{ appIDs: model.apps.appIDs, defaults, components }] } };
}

function glob({ segments }: Shape): string {
  let text = "";
  for (const pieces of segments) {
    text += "/";
    for (const piece of pieces) {
      // Apple has no escape for `*`, and reads `$(` as a variable.
      if (typeof piece === "string") text += encodeLiteral(piece).replace(/\*|\$(?=\()/g, "?");
      // After a `*`, a run of `?` could start anywhere, and its automaton would be too large for `check`.
      else text += piece.length && !text.includes("*") ? "?".repeat(piece.length) : "?*";
    }
  }
  return text || "/";
}

/** Only text with a single spelling can be tested. */
function fixedQuery({ query }: Pattern): Record<string, string> | undefined {
  const fixed = query.flatMap(({ key, value }) =>
    typeof value === "string" && /^[\w.~-]+$/.test(key) && /^[\w.~-]+$/.test(value) ? [[key, value]] : [],
  );
  return fixed.length > 0 ? Object.fromEntries(fixed) : undefined;
}
