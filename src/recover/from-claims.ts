import { listed, quoted } from "../base/diagnostics/wording.ts";
import { neighbours } from "../check/search/neighbours.ts";
import { parseOrigin } from "../manifest/model/origin.ts";
import { escapeLiteral, escapeQuery } from "../manifest/pattern/print.ts";
import { ANY_TEXT, type Claim, SOME_TEXT } from "../platforms/rule.ts";
import type { Draft } from "./draft.ts";

const wildcards = new RegExp(`[${ANY_TEXT}${SOME_TEXT}]`);

/** The nearest route to a claim, or undefined if its links have no start that a source can spell. */
export function draftFromClaim(claim: Claim): Draft | undefined {
  const [sketch = "", ...items] = claim.sketch.split("\n");
  const secure = claim.origins.filter(
    (origin) => !origin.startsWith("http:") || !claim.origins.includes(origin.replace("http:", "https:")),
  );
  // On a custom scheme, a plain host is simply the first segment.
  const [, scheme, first] =
    (claim.scope === "custom" && secure.length === 1 && /^(.*:\/\/)([\w-]+)$/.exec(secure[0] as string)) || [];
  const origins = (scheme ? [scheme] : secure).filter((origin) => !("problem" in parseOrigin(origin)));
  if (origins.length === 0) return undefined;
  const { path, remarks } = pathOf(first ? `/${first}/${sketch}` : sketch);
  const query = items.flatMap((text, i) =>
    i % 2 === 0 ? `${escapeQuery(text)}=${escapeQuery(items[i + 1] ?? "")}` : [],
  );
  const excluded = neighbours(claim.unless, claim.urls).map(({ label }) => quoted(label));
  if (excluded.length > 0)
    remarks.push(
      `routes cannot exclude links, so ${listed(excluded, "and", 6)} ${excluded.length > 1 ? "are" : "is"} not kept`,
    );
  if (claim.hostOnly) remarks.push("only the host is known, from the entitlements");
  const comments =
    remarks.length > 0 ? [`Approximates ${quoted(claim.label)}: ${[...new Set(remarks)].join("; ")}.`] : [];
  return { path: path + (query.length > 0 ? `?${query.join("&")}` : ""), origins, comments, place: claim.place };
}

function pathOf(sketch: string): { path: string; remarks: string[] } {
  const remarks: string[] = [];
  const segments = sketch.split("/").filter((segment) => !/^\.{0,2}$/.test(segment));
  let count = 0;
  const name = (): string => (++count === 1 ? "id" : `id${count}`);
  const parts = segments.map((segment, i) => {
    const isLast = i === segments.length - 1;
    const [prefix = "", ...others] = segment.split(wildcards);
    const suffix = others.at(-1) ?? "";
    if (others.length === 0) return escapeLiteral(segment);
    if (isLast && segment === ANY_TEXT) return "**";
    if (isLast && segment === SOME_TEXT + ANY_TEXT) return "*rest";
    if (isLast && segment === prefix + ANY_TEXT && /\w$/.test(prefix)) {
      remarks.push(`it also took links that go on right after ${quoted(prefix)}`);
      return `${escapeLiteral(prefix)}/**`;
    }
    remarks.push("a wildcard is taken as one segment of any length");
    const anyDepth = isLast && i === 0 && segment.startsWith(ANY_TEXT) ? "**/" : "";
    return `${anyDepth}${escapeLiteral(prefix)}{${name()}}${escapeLiteral(suffix)}`;
  });
  return { path: `/${parts.join("/")}`, remarks };
}
