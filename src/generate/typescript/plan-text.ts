import type { MatchPlan, PlanCapture, PlanField, PlanPattern, PlanType } from "../../runtime/typescript/plan.ts";
import { typescriptString as quote } from "../quoting.ts";

/** The parts of a plan as TypeScript expressions. */
export interface PlanText {
  readonly caseSensitive: boolean;
  readonly constants: readonly string[];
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
  // Routes share equal fields and captures, which keeps a large plan within the processor's cache.
  const shared = new Map<string, string>();
  const share = (kind: string, code: string): string => {
    if (!shared.has(code)) shared.set(code, `${kind}${shared.size}`);
    return shared.get(code) as string;
  };
  const patternCounts = plan.routes.map(() => 0);
  for (const { route } of plan.patterns) patternCounts[route] = (patternCounts[route] as number) + 1;
  const routes = plan.routes.map(({ name, fields, builds, source }, i) => {
    const list = share("fields", `[${fields.map((field) => fieldText(field, typeText(field.type))).join(", ")}]`);
    return `route(${quote(name)}, ${list}, ${source}${patternCounts[i] === 1 ? "" : `, ${literal(builds)}`})`;
  });
  const patterns = plan.patterns.map((pattern) => patternText(pattern, (part) => share("capture", captureText(part))));
  return {
    caseSensitive: plan.caseSensitive,
    constants: [
      ...[...types].map(([type, name]) => `${name}: PlanType = ${literal(type)}`),
      ...[...shared].map(([code, name]) => `${name}${code === "[]" ? ": PlanField[]" : ""} = ${code}`),
    ],
    sources: plan.sources.map(literal),
    routes,
    patterns,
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

function patternText(
  { route, segments, sources, query }: PlanPattern,
  captureName: (part: PlanCapture) => string,
): string {
  const rest = query ? `, ${literal(sources)}, ${literal(query)}` : sources ? `, ${literal(sources)}` : "";
  return `pattern(${route}, [${segments.map((part) => (typeof part === "string" ? quote(part) : captureName(part))).join(", ")}]${rest})`;
}

function captureText({ field, many, prefix, suffix }: PlanCapture): string {
  return `capture(${field}${prefix || suffix ? `, false, ${quote(prefix)}, ${quote(suffix)}` : many ? ", true" : ""})`;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return typeof value === "string" ? quote(value) : String(value);
  return `{ ${Object.entries(value)
    .map(([key, item]) => `${key}: ${literal(item)}`)
    .join(", ")} }`;
}
