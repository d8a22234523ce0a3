import type { PlanType } from "../../runtime/typescript/plan.ts";
import { parseValue, type ScalarValue } from "../../runtime/typescript/values.ts";
import type { PatternType, ValueType } from "./model.ts";

const planTypes = new WeakMap<ValueType, PlanType>();

/** A type as the runtimes take it. Each named type gives one object, however often it is asked for. */
export function planType(type: ValueType): PlanType {
  if (type.kind !== "enum" && type.kind !== "pattern") return type.kind;
  let planned = planTypes.get(type);
  if (!planned) {
    planned = type.kind === "enum" ? { values: type.values } : { automaton: flatten(type) };
    planTypes.set(type, planned);
  }
  return planned;
}

function flatten(type: PatternType): number[] {
  const { automaton, min, max } = type.counted ?? { automaton: type.automaton, min: 0, max: 0 };
  const offsets = [2];
  for (const { edges } of automaton) offsets.push((offsets.at(-1) as number) + 2 + 3 * edges.length);
  const states = automaton.flatMap(({ accepts, edges }) => [
    Number(accepts),
    edges.length,
    ...edges.flatMap(({ low, high, to }) => [low, high, offsets[to] as number]),
  ]);
  return [min, max, ...states];
}

/** What the generated routers make of `text`; undefined if they refuse it. */
export function readValue(type: ValueType, text: string): ScalarValue | undefined {
  return parseValue(planType(type), text);
}

/** What a value of the type looks like, to finish "… is not". */
export function describeType(type: ValueType): string {
  switch (type.kind) {
    case "enum":
      return `one of ${type.values.slice(0, 8).join(", ")}${type.values.length > 8 ? ", …" : ""}`;
    case "pattern":
      return `a ${type.name} (${type.regex})`;
    case "string":
      return "text";
    case "int":
      return "an int (a whole number within ±(2^53 − 1))";
    case "int64":
      return "an int64 (a whole number within 64 bits)";
    case "float":
      return "a float (a finite number such as 1.5 or 2e3)";
    case "bool":
      return "a bool (true, false, 1, 0, yes or no)";
    case "uuid":
      return "a uuid (8-4-4-4-12 hex digits)";
    case "date":
      return "a date (a real day, as YYYY-MM-DD)";
    case "url":
      return "a url (with a scheme other than javascript, data or file, and no spaces)";
  }
}
