import type { Difference, Severity } from "./difference.ts";
import type { Facts, Finding } from "./finding.ts";

interface PolicyRule {
  readonly name: string;
  readonly severity: Severity;
  applies(facts: Facts): unknown;
}

/** All that decides a severity. The first rule that applies wins. */
export const policy: readonly PolicyRule[] = [
  { name: "explained", severity: "allowed", applies: ({ reason }) => reason },
  { name: "renamed", severity: "minor", applies: ({ isRename }) => isRename },
  { name: "changed-default", severity: "minor", applies: ({ isChangedDefault }) => isChangedDefault },
  { name: "local-host", severity: "minor", applies: ({ isLocalHost }) => isLocalHost },
  { name: "generated-filter", severity: "minor", applies: ({ isGeneratedSurplus }) => isGeneratedSurplus },
  { name: "callback", severity: "minor", applies: ({ isCallback }) => isCallback },
  { name: "no-route", severity: "minor", applies: ({ hasNoRoute }) => hasNoRoute },
  { name: "odd-spelling", severity: "minor", applies: ({ isOddSpelling }) => isOddSpelling },
  { name: "unknown", severity: "minor", applies: ({ isInDoubt }) => isInDoubt },
  { name: "proven", severity: "error", applies: () => true },
];

export function severityOf({ facts }: Pick<Finding, "facts">): Severity {
  return (policy.find((rule) => rule.applies(facts)) as PolicyRule).severity;
}

export function judge({ facts, ...found }: Finding): Difference {
  return { ...found, severity: severityOf({ facts }), reason: facts.reason };
}
