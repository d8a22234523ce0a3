// The decorators do nothing at run time: routegen reads them from the source text, which it never runs.

/** A whole number within ±(2^53 − 1). A plain `number` is a float, and `bigint` an int64. */
export type Int = number;
/** 8-4-4-4-12 hex digits. */
export type Uuid = string;
/** An absolute URL, never `javascript:`, `data:` or `file:`. */
export type Url = string;

export type Platform = "ios" | "android" | "web";
type OneOrMore<Item> = Item | readonly Item[];

export interface TypeOptions {
  readonly enum?: readonly string[];
  /** A regex that the whole value must match. */
  readonly pattern?: string | RegExp;
  readonly description?: string;
}

export interface FieldOptions extends TypeOptions {
  /** As YAML spells it: `int`, `Slug?`, `string[]`. */
  readonly type?: string;
  readonly optional?: boolean;
  readonly list?: boolean;
}

export interface TargetOptions {
  readonly out?: string;
  readonly platform?: Platform | "all";
  readonly dispatcher?: boolean;
  readonly access?: "public" | "package" | "internal";
  readonly prefix?: string;
  readonly uikit?: boolean;
  readonly package?: string;
  readonly host?: OneOrMore<string>;
  readonly template?: string;
}

export interface ManifestOptions {
  readonly version?: 1;
  /** Where links come from. The first is the default for building URLs. */
  readonly sources?: Readonly<Record<string, string>>;
  readonly caseSensitive?: boolean;
  readonly include?: OneOrMore<string>;
  readonly types?: Readonly<Record<string, TypeOptions>>;
  readonly targets?: Readonly<Record<string, OneOrMore<string | TargetOptions>>>;
  readonly apps?: {
    readonly ios?: { readonly appIDs?: OneOrMore<string> };
    readonly android?: {
      readonly package?: string;
      readonly activity?: string;
      readonly fingerprints?: OneOrMore<string>;
    };
  };
}

export interface RouteOptions {
  /** By default the class name without `Route`, in camel case. */
  readonly name?: string;
  readonly description?: string;
  readonly deprecated?: string | boolean;
  readonly sources?: OneOrMore<string>;
  readonly platforms?: OneOrMore<Platform>;
  readonly reason?: string;
  readonly priority?: number;
  readonly presentation?: "push" | "present" | "replace" | "action";
  readonly requires?: OneOrMore<string>;
  /** An action's result: a class whose fields are its values, or the fields as YAML spells them. */
  readonly returns?: (abstract new (...args: never[]) => object) | Readonly<Record<string, string | FieldOptions>>;
  /** The field that holds the text after `#`; the same as `@Param({ fragment: true })` on it. */
  readonly fragment?: string;
  readonly meta?: Readonly<Record<string, string>>;
}

export interface ParamOptions extends Omit<TypeOptions, "enum"> {
  /** The key in the URL, where it differs from the field's name. */
  readonly key?: string;
  /** A type of the manifest, such as one under `types`, in place of the field's own. */
  readonly type?: string;
  /** The field holds the text after `#`. */
  readonly fragment?: boolean;
}

/** Fits both standard decorators and `experimentalDecorators`. */
export type Decorator = (target: unknown, context?: unknown) => void;

const nothing: Decorator = () => {};

/** Gives the manifest's settings. Put it on any one class. */
export function Manifest(_options: ManifestOptions): Decorator {
  return nothing;
}

/** Declares a route. Fields named in the path are path parameters, and the others query parameters. */
export function Route(_path: OneOrMore<string>, _options?: RouteOptions): Decorator {
  return nothing;
}

/** Says what a field's type cannot. */
export function Param(_options?: ParamOptions): Decorator {
  return nothing;
}
