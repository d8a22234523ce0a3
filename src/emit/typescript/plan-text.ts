import type { MatchPlan, PlanCapture, PlanField, PlanPattern, PlanType } from "../../runtime/typescript/plan.ts";
import { typescriptString as quote } from "../quoting.ts";

/** The parts of a plan as TypeScript expressions. */
export interface PlanText {
  readonly caseSensitive: boolean;
  readonly types: readonly { readonly name: string; readonly code: string }[];
  readonly sources: readonly string[];
  readonly routes: readonly string[];
  readonly patterns: readonly string[];
  readonly trie: readonly string[];
}

export function planText(plan: MatchPlan): PlanText {
  const types = new Map<Exclude<PlanType, string>, string>();
  const typeText = (type: PlanType): string => {
    if (typeof type === "string") return `"${type}"`;
    if (!types.has(type)) types.set(type, `type${types.size}`);
    return types.get(type) as string;
  };
  const routes = plan.routes.map(({ name, fields, builds, source }) => {
    return `route(${quote(name)}, [${fields.map((field) => fieldText(field, typeText(field.type))).join(", ")}], ${literal(builds)}, ${source})`;
  });
  return {
    caseSensitive: plan.caseSensitive,
    types: [...types].map(([type, name]) => ({ name, code: literal(type) })),
    sources: plan.sources.map(literal),
    routes,
    patterns: plan.patterns.map(patternText),
    trie: `${plan.trie.join(", ")},`.match(/\S.{0,110},(?= |$)|\S+/g) ?? [],
  };
}

function fieldText({ name, place, key, list, required, fallback }: PlanField, type: string): string {
  const options = [
    place !== "path" && `place: "${place}"`,
    key !== name && `key: ${quote(key)}`,
    list && "list: true",
    required && "required: true",
    fallback && `fallback: ${literal(fallback)}`,
  ].filter(Boolean);
  return `field(${quote(name)}, ${type}${options.length > 0 ? `, { ${options.join(", ")} }` : ""})`;
}

function patternText({ route, segments, sources, query }: PlanPattern): string {
  const rest = query ? `, ${literal(sources)}, ${literal(query)}` : sources ? `, ${literal(sources)}` : "";
  return `pattern(${route}, [${segments.map(partText).join(", ")}]${rest})`;
}

function partText(part: string | PlanCapture): string {
  if (typeof part === "string") return quote(part);
  const { field, many, prefix, suffix } = part;
  return `capture(${field}${prefix || suffix ? `, false, ${quote(prefix)}, ${quote(suffix)}` : many ? ", true" : ""})`;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return typeof value === "string" ? quote(value) : String(value);
  return `{ ${Object.entries(value)
    .map(([key, item]) => `${key}: ${literal(item)}`)
    .join(", ")} }`;
}
