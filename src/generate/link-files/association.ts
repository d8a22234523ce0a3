import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { baseSegments, type Source } from "../../manifest/model/model.ts";
import { notice } from "../../manifest/model/notice.ts";
import { needsFragment } from "../../manifest/model/origin.ts";
import type { Router } from "../../routing/plan/router.ts";
import {
  type Component,
  type ExcludedShape,
  excludedShapes,
  inOrder,
  isLiteral,
  isPlain,
  mayOverlap,
  routeShapes,
  unspelled,
} from "./excluded-shapes.ts";
import { fixedQuery, glob, isOpenEnded, ofLength, type Shape, shapesOf } from "./shapes.ts";

export function association(router: Router, sources: readonly Source[], diagnostics: Diagnostic[]): object {
  const { apps, caseSensitive } = router.model;
  const defaults = caseSensitive ? undefined : { caseSensitive: false };
  const components = componentsOf(router, sources, diagnostics);
  const service = (ids: readonly string[]): object | undefined => (ids.length > 0 ? { apps: ids } : undefined);
  return {
    comment: notice(),
    applinks: components.length > 0 ? { details: [{ appIDs: apps.appIDs, defaults, components }] } : undefined,
    webcredentials: service(apps.webcredentials),
    appclips: service(apps.appclips),
  };
}

const including = (shape: Shape): Component[] => [{ "/": glob(shape), "?": fixedQuery(shape.pattern) }];

/**
 * Apple's `*` runs across slashes. So the longest paths come first, and before the paths of each length stands a
 * rule that excludes all longer ones: `/item/?*` then no longer takes `/item/1/edit`. An exclusion that this cannot
 * mislead stands once at the top, and any other among the paths of each length.
 */
function componentsOf(router: Router, sources: readonly Source[], diagnostics: Diagnostic[]): Component[] {
  const shapes = sources.flatMap((source) => (source.inFragment ? [] : routeShapes(router, source)));
  const pages = sources.flatMap((source) => (source.inFragment ? pageRules(router, source) : []));
  const exclusions = excludedShapes(router, sources, diagnostics);
  const atTop = exclusions.filter((shape) => isPlain(shape) && shape.exempt.every(isLiteral));
  const among = exclusions.filter(
    (shape) => !atTop.includes(shape) && shapes.some((other) => mayOverlap(shape, other)),
  );
  const top = inOrder(atTop, including);
  const longest = [...shapes, ...among].reduce((most, { segments }) => Math.max(most, segments.length), 0);
  const open = shapes.filter(isOpenEnded);
  const atLeast = <Some extends Shape>(shape: Some): Some => ({
    ...shape,
    ...(among.length > 0 && ofLength(shape, longest + 1)),
  });
  const openExclusions = among.filter((shape) => isOpenEnded(shape) && open.some((other) => mayOverlap(shape, other)));
  for (const shape of openExclusions.filter((each) => !isAnchored(each))) diagnostics.push(unspelled(shape));
  const groups = [
    [
      ...inOrder(openExclusions.filter(isAnchored).map(atLeast), (shape) =>
        isOpenEnded(shape) ? including(atLeast(shape)) : [],
      ),
      ...open.map(atLeast).flatMap(including),
    ],
  ];
  for (let length = pages.reduce((most, page) => Math.max(most, page.length), longest); length >= 0; length--) {
    const fitted = (shape: Shape): Shape[] =>
      [among.length > 0 || !isOpenEnded(shape) ? (ofLength(shape, length) ?? []) : []].flat();
    const own = shapes.flatMap(fitted);
    const excluded = among
      .flatMap((shape): ExcludedShape[] => fitted(shape).map((each) => ({ ...shape, ...each })))
      .filter((shape) => own.some((other) => mayOverlap(shape, other)));
    const rules = [
      ...inOrder(excluded, (shape) => fitted(shape).flatMap(including)),
      ...own.flatMap(including),
      ...pages.filter((page) => page.length === length).map(({ rule }) => rule),
    ];
    const needsFence = rules.some((rule) => rule["/"].includes("*"));
    groups.push([...(needsFence ? [{ "/": "/?*".repeat(length + 1), exclude: true } as const] : []), ...rules]);
  }
  return [...new Map([...top, ...groups.flat()].map((rule) => [JSON.stringify(rule), rule])).values()];
}

/** Whether its text keeps its place in a path of any length: no wildcard stands between it and the nearer end. */
function isAnchored({ segments }: Shape): boolean {
  const outline = segments.flat().map((piece) => (typeof piece === "string" ? "t" : piece.many ? "M" : "g"));
  return /^t*g*Mg*t*$/.test(outline.join(""));
}

function pageRules(router: Router, source: Source): { length: number; rule: Component }[] {
  return routeShapes(router, source).flatMap((shape) =>
    shapesOf({ ...shape.pattern, segments: [] }, baseSegments(source)).map((page) => {
      const isBare = shape.segments.length === 0 && !needsFragment(source, router.model.sources);
      // The route's own query follows its path inside the fragment.
      const rule = { "/": glob(page), "#": isBare ? undefined : glob(shape).replace(/\*?$/, "*") };
      return { length: page.segments.length, rule };
    }),
  );
}
