export { type FieldText, NO_PLACE, RouteError, sameItems };

// #ship
/** Thrown by `href` for values that no URL could carry. */
class RouteError extends Error {
  readonly route: string;
  /** The parameter at fault; `source` if the route has no URL on that source. */
  readonly parameter: string;

  constructor(route: string, parameter: string, problem: string) {
    super(`Cannot build a URL for ${route}: ${parameter} ${problem}.`);
    this.name = "RouteError";
    this.route = route;
    this.parameter = parameter;
  }
}

const NO_PLACE = "fits no path together with the other values";

/** A field's value as URL text, one entry for each item. Undefined if it is absent. */
type FieldText = readonly string[] | undefined;

function sameItems(a: FieldText, b: FieldText): boolean {
  return (a ?? []).length === (b ?? []).length && (a ?? []).every((item, i) => item === b?.[i]);
}
