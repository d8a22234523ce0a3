import {
  buildableSources,
  isRequired,
  type Model,
  type Parameter,
  type Pattern,
  type Route,
  type Source,
} from "../../manifest/model/model.ts";
import { bySpecificity, defaultPort, needsFragment, urlPrefix } from "../../manifest/model/origin.ts";
import { planType } from "../../manifest/model/values.ts";
import {
  capture,
  field,
  type MatchPlan,
  type PlanField,
  type PlanPattern,
  type PlanSource,
  pattern,
  route,
} from "../../runtime/typescript/plan.ts";
import { hashText } from "../../runtime/typescript/text.ts";
import { buildTrie } from "./trie.ts";

export function sourcesInMatchOrder(model: Model): Source[] {
  return model.sources.toSorted(bySpecificity);
}

/** `order` holds the model's patterns, best first. */
export function buildPlan(model: Model, order: readonly Pattern[]): MatchPlan {
  const sources = sourcesInMatchOrder(model);
  const routeNumbers = new Map(model.routes.map((item, i) => [item, i]));
  const ranks = new Map(order.map((item, i) => [item, i]));
  const patterns = order.map((item) => planPattern(item, routeNumbers.get(item.route) as number, sources));
  return {
    caseSensitive: model.caseSensitive,
    sources: sources.map((source) => planSource(source, sources)),
    routes: model.routes.map((item) => {
      const builds = buildOrder(item).map((build) => ranks.get(build) as number);
      return route(
        item.name,
        item.parameters.map(planField),
        sources.indexOf(buildableSources(item)[0] as Source),
        builds,
      );
    }),
    patterns,
    trie: buildTrie(patterns, hashText),
  };
}

function planSource(source: Source, all: readonly Source[]): PlanSource {
  const { name, form, scheme, host, port, base, inFragment } = source;
  const standardPort = defaultPort(scheme) ?? -1;
  return {
    name,
    form,
    scheme: scheme && `${scheme}:`,
    host,
    port: port ?? standardPort,
    defaultPort: standardPort,
    base,
    fragment: !inFragment ? "no" : needsFragment(source, all) ? "required" : "optional",
    prefix: urlPrefix(source) ?? "",
  };
}

function planField(parameter: Parameter): PlanField {
  const { name, type, location, key, list, fallback } = parameter;
  // The patterns already see to it that a required path parameter is there.
  const required = location === "query" && isRequired(parameter);
  return field(name, planType(type), { place: location, key, list, required, fallback });
}

function planPattern(item: Pattern, routeNumber: number, sources: readonly Source[]): PlanPattern {
  const numberOf = (parameter: Parameter | undefined): number => item.route.parameters.indexOf(parameter as Parameter);
  const segments = item.segments.map((segment) => {
    if (segment.kind === "literal") return segment.text;
    const captured = numberOf(segment.parameter);
    return segment.kind === "many" ? capture(captured, true) : capture(captured, false, segment.prefix, segment.suffix);
  });
  const query = item.query.map(({ key, value }) => [key, typeof value === "string" ? value : numberOf(value)] as const);
  const own = item.sources.length < sources.length ? item.sources.map((source) => sources.indexOf(source)) : undefined;
  return pattern(
    routeNumber,
    segments,
    own?.sort((a, b) => a - b),
    query.length > 0 ? query : undefined,
  );
}

/** Path by path, and within a path the fewest parameters first, so that a default value is left out. */
function buildOrder({ patterns, paths }: Route): Pattern[] {
  const captures = ({ segments }: Pattern): number =>
    segments.filter((s) => s.kind !== "literal" && s.parameter).length;
  return patterns
    .filter(({ canonical }) => canonical)
    .sort((a, b) => paths.indexOf(a.path) - paths.indexOf(b.path) || captures(a) - captures(b));
}
