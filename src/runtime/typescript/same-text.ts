import { hasAt } from "./text.ts";

export { sameText };

// #ship
function sameText(a: string, b: string, ignoreCase: boolean): boolean {
  return a === b || (ignoreCase && a.length === b.length && hasAt(a, 0, b, true));
}
