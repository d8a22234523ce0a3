import { withinLimits } from "../../base/diagnostics/limits.ts";
import { listed, quoted } from "../../base/diagnostics/wording.ts";
import type { Model, Pattern, Route } from "../../manifest/model/model.ts";
import type { Conflict } from "./precedence.ts";
import { relate } from "./relate.ts";

/** The one `priority` that settles a route's conflicts and changes the winner of no other URL, if there is one. */
export function priorityAdvice(route: Route, conflicts: readonly Conflict[], model: Model): string | undefined {
  const colliding = conflicts.map(({ first, second }) => (first.route === route ? first : second));
  const paths = [...new Set(colliding.map(({ path }) => path))];
  const outcome = (priority: number): string => (priority < route.priority ? "lose" : "win");
  const others = model.routes.flatMap((other) => (other === route ? [] : other.patterns));
  return withinLimits(() => {
    const whole = safePriority(route.patterns, others, model);
    if (whole !== undefined) {
      return `Give ${quoted(route.name)} \`priority: ${whole}\` to let it ${outcome(whole)}, or narrow a parameter's type.`;
    }
    const moved = route.patterns.filter(({ path }) => paths.includes(path));
    const apart = safePriority(moved, others, model);
    if (apart === undefined) return undefined;
    const spelled = listed(
      paths.map(({ written }) => quoted(written)),
      "and",
      3,
    );
    return `Move ${spelled} to a route of its own with \`priority: ${apart}\`, to let it ${outcome(apart)}. On all of ${quoted(route.name)}, a priority would hide a path.`;
  }, undefined);
}

function safePriority(patterns: readonly Pattern[], others: readonly Pattern[], model: Model): number | undefined {
  const current = (patterns[0] as Pattern).route.priority;
  const overlaps = patterns.flatMap((pattern) =>
    others.flatMap((other) => {
      const verdict = relate(pattern, other, model)?.verdict;
      return verdict ? [{ priority: other.route.priority, verdict }] : [];
    }),
  );
  const wins = (own: number, { priority, verdict }: (typeof overlaps)[number]): boolean | undefined => {
    if (own !== priority) return own > priority;
    return verdict === "first" ? true : verdict === "second" ? false : undefined;
  };
  return [current - 1, current + 1].find((candidate) =>
    overlaps.every((overlap) => {
      const after = wins(candidate, overlap);
      return after !== undefined && after === (wins(current, overlap) ?? after);
    }),
  );
}
