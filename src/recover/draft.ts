import type { Place } from "../base/diagnostics/place.ts";
import type { Platform } from "../manifest/model/model.ts";

/** A route on its way into a recovered manifest. */
export interface Draft {
  /** What its name is made from, if the app has a word for it. */
  readonly nameHint?: string | undefined;
  readonly path: string;
  readonly aliases?: readonly string[] | undefined;
  readonly origins: readonly string[];
  readonly params?: Readonly<Record<string, string | object>> | undefined;
  readonly query?: Readonly<Record<string, string | object>> | undefined;
  /** Undefined for all. */
  readonly platforms?: readonly Platform[] | undefined;
  /** Its place in the order of its library's routes on one platform, where that library goes by order. */
  readonly order?:
    | { readonly among: string; readonly rank: number; readonly index: number; readonly mayDecline: boolean }
    | undefined;
  readonly comments: readonly string[];
  readonly place: Place;
}

export interface NamedDraft extends Draft {
  readonly name: string;
  readonly priority: number;
}
