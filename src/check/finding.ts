import type { Difference } from "./difference.ts";

/** What the searches learned of a difference, beyond its URL. The policy judges by these alone. */
export interface Facts {
  /** The route's own reason for being on one platform. */
  readonly reason?: string | undefined;
  /** Every such link is an odd spelling of one on which the sides agree. */
  readonly isOddSpelling?: boolean;
  /** A side's files do not settle whether the link opens there. */
  readonly isInDoubt?: boolean;
  readonly isCallback?: boolean;
  /** Routes are known, and none accepts the link. */
  readonly hasNoRoute?: boolean;
  /** A generated Android filter takes it, and the generated Apple rule for the same route does not. */
  readonly isGeneratedSurplus?: boolean;
  readonly isLocalHost?: boolean;
  readonly isRename?: boolean;
  readonly isChangedDefault?: boolean;
}

/** A difference that has not been judged yet. */
export interface Finding extends Omit<Difference, "severity" | "reason"> {
  readonly facts: Facts;
}
