import type { PlanMatch } from "../match.ts";
import { encodeValue } from "../text.ts";
import { urlSyntax } from "../values.ts";
import { itemValue, type PlanReading } from "./readings.ts";
import { RouteFailure, type RouteOutcome } from "./types.ts";

export { callbackFor };

// #ship
/** The x-callback-url that reports an action's outcome, if the link asks for one that is safe to open. */
function callbackFor(
  reading: PlanReading,
  outcome: RouteOutcome<PlanMatch>,
  returns: readonly string[],
): string | undefined {
  const [key, items] = callbackItems(outcome, returns);
  const base = itemValue(reading, key);
  if (base === undefined || !urlSyntax.test(base)) return undefined;
  return items.length === 0
    ? base
    : base.replace(/^[^#]*/, (start) => `${start}${start.includes("?") ? "&" : "?"}${items.join("&")}`);
}

function callbackItems(
  { status, reason, result, error }: RouteOutcome<PlanMatch>,
  returns: readonly string[],
): [key: string, items: string[]] {
  if (reason === "cancelled" && status === "failed") return ["x-cancel", []];
  if (status !== "handled") {
    const [code, message] =
      error instanceof RouteFailure
        ? [error.code, error.message]
        : status === "unmatched"
          ? [400, "The action's parameters are invalid, or it is not available."]
          : status === "blocked"
            ? [403, "The action is not allowed."]
            : [500, "The action failed."];
    return ["x-error", [`errorCode=${code}`, `errorMessage=${encodeValue(message)}`]];
  }
  const values = new Map(Object.entries(Object(result)));
  const items = returns.flatMap((name) => {
    const value = values.get(name);
    return value === undefined || value === null
      ? []
      : `${encodeValue(name)}=${[value]
          .flat()
          .map((item) => encodeValue(String(item)))
          .join(",")}`;
  });
  return ["x-success", items];
}
