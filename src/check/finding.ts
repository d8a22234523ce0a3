import type { Difference } from "./difference.ts";

/** What the searches learned of a difference, beyond its URL. The policy judges by these alone. */
export interface Facts {
  /** The route's own reason for being on one platform. */
  readonly reason?: string | undefined;
  /** Every such link is an odd spelling of one on which the sides agree. */
  readonly isOddSpelling?: boolean;
  /** What the files do not settle, and how to settle it. */
  readonly doubt?: string | undefined;
  /** The evidence that it only serves a sign-in or an SDK. */
  readonly callback?: string | undefined;
  /** The route was not found on the other side, whose routes are only known in part. */
  readonly isNotFound?: boolean;
  /** Neither system hands the route's links over, and the app may only use it inside. */
  readonly isInner?: boolean;
  /** The rule takes its paths on every host, which only Android allows. */
  readonly isOnAnyHost?: boolean;
  /** Routes are known, and none accepts the link. */
  readonly hasNoRoute?: boolean;
  /** A generated Android filter takes it, and the generated Apple rule for the same route does not. */
  readonly isGeneratedSurplus?: boolean;
  /** Android does not verify the host, and nothing ties its site to the app. */
  readonly isForeignHost?: boolean;
  readonly isLocalHost?: boolean;
  readonly isRename?: boolean;
  readonly isChangedDefault?: boolean;
}

/** A difference that has not been judged yet. */
export interface Finding extends Omit<Difference, "severity" | "policy" | "reason"> {
  readonly facts: Facts;
}
