import type { Difference, Severity } from "./difference.ts";
import type { Facts, Finding } from "./finding.ts";

interface PolicyRule {
  readonly name: string;
  readonly severity: Severity;
  /** A text here is the evidence, which the report gives after the reason. */
  when(facts: Facts): boolean | string | undefined;
  readonly reason?: string;
}

/** All that decides a severity. The first rule that applies wins. docs/check.md has the same table. */
export const policy: readonly PolicyRule[] = [
  { name: "explained", severity: "allowed", when: (facts) => facts.reason !== undefined },
  { name: "renamed", severity: "minor", when: (facts) => facts.isRename, reason: "old links still work" },
  {
    name: "changed-default",
    severity: "minor",
    when: (facts) => facts.isChangedDefault,
    reason: "no link carried that value",
  },
  { name: "callback", severity: "minor", when: (facts) => facts.callback, reason: "a sign-in or SDK callback" },
  {
    name: "local-host",
    severity: "minor",
    when: (facts) => facts.isLocalHost,
    reason: "iOS cannot be associated with a local host",
  },
  {
    name: "any-host",
    severity: "minor",
    when: (facts) => facts.isOnAnyHost,
    reason: "iOS cannot take links on every host",
  },
  {
    name: "foreign-host",
    severity: "minor",
    when: (facts) => facts.isForeignHost,
    reason: "an unverified host of another site, which opens the app only if the user allows it",
  },
  {
    name: "generated-filter",
    severity: "minor",
    when: (facts) => facts.isGeneratedSurplus,
    reason: "a generated filter cannot claim less",
  },
  { name: "no-route", severity: "minor", when: (facts) => facts.hasNoRoute, reason: "no route accepts them" },
  {
    name: "odd-spelling",
    severity: "minor",
    when: (facts) => facts.isOddSpelling,
    reason: "only in slashes, letter case, encoding or http",
  },
  { name: "inner-route", severity: "minor", when: (facts) => facts.isInner, reason: "the app may only use it inside" },
  {
    name: "not-found",
    severity: "minor",
    when: (facts) => facts.isNotFound,
    reason: "other code may open it; --complete-routes says that none does",
  },
  { name: "unknown", severity: "minor", when: (facts) => facts.doubt, reason: "not certain" },
  { name: "proven", severity: "error", when: () => true },
];

function ruleFor(facts: Facts): PolicyRule {
  return policy.find((rule) => rule.when(facts)) as PolicyRule;
}

export function isError({ facts }: Pick<Finding, "facts">): boolean {
  return ruleFor(facts).severity === "error";
}

export function judge({ facts, message, fix, ...found }: Finding): Difference {
  const { name, severity, when, reason } = ruleFor(facts);
  const why = [reason, when(facts)].filter((part) => typeof part === "string").join(": ");
  return {
    ...found,
    severity,
    policy: name,
    message: `${message}${why && ` (${why})`}.`,
    fix: severity === "error" || name === "not-found" ? fix : undefined,
    reason: facts.reason,
  };
}
