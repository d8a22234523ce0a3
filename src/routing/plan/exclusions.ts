import { withinLimits } from "../../base/diagnostics/limits.ts";
import {
  appliedExclusions,
  baseSegments,
  isWebOnly,
  type Model,
  type Pattern,
  type Source,
} from "../../manifest/model/model.ts";
import { isWebOrigin } from "../../manifest/model/origin.ts";
import { type Keyed, visitCandidatePairs } from "../url-sets/candidate-pairs.ts";
import { hostLanguage } from "../url-sets/host-languages.ts";
import { patternKeys } from "../url-sets/pattern-keys.ts";
import { patternUrls } from "../url-sets/pattern-urls.ts";
import { contains, exampleUrl, findUrl, intersect, type UrlSet } from "../url-sets/url-set.ts";

/** The patterns of exclusions that share links with one pattern of a route. */
export interface Standing {
  /** Those that take such links from it. */
  readonly applying: readonly Pattern[];
  /** Those that it is strictly narrower than. */
  readonly despite: readonly Pattern[];
}

interface Placed {
  readonly pattern: Pattern;
  readonly source: Source;
}

export function exclusionPatterns(model: Model): Pattern[] {
  return appliedExclusions(model).flatMap(({ patterns }) => patterns);
}

export function exclusionUrls(exclusion: Pattern, model: Model): UrlSet {
  return patternUrls(exclusion, exclusion.sources[0] as Source, model);
}

/** Only the patterns that some exclusion touches have an entry. */
export function settleExclusions(model: Model): Map<Pattern, Standing> {
  const exclusions = exclusionPatterns(model);
  const patterns = model.routes.flatMap((route) => (exclusions.length > 0 && !isWebOnly(route) ? route.patterns : []));
  const verdicts = new Map<Pattern, Map<Pattern, { isNarrower: boolean; isOwnSource: boolean }>>();
  visitCandidatePairs(patterns.flatMap(placed), exclusions.flatMap(placed), (own, exclusion) => {
    const isNarrower = withinLimits(() => narrowerThan(own, exclusion, model), false);
    if (isNarrower === undefined) return true;
    const known = verdicts.get(own.pattern) ?? new Map();
    const [earlier, isOwnSource] = [known.get(exclusion.pattern), own.source === exclusion.source];
    // Another source may read the same links differently. It only decides where the exclusion's own does not.
    if (isOwnSource || !earlier || (!earlier.isOwnSource && !isNarrower))
      known.set(exclusion.pattern, { isNarrower, isOwnSource });
    verdicts.set(own.pattern, known);
    return true;
  });
  return new Map(
    [...verdicts].map(([pattern, known]) => {
      const where = (isNarrower: boolean): Pattern[] =>
        exclusions.filter((exclusion) => known.get(exclusion)?.isNarrower === isNarrower);
      return [pattern, { applying: where(false), despite: where(true) }];
    }),
  );
}

function placed(pattern: Pattern): Keyed<Placed>[] {
  return pattern.sources.filter(isWebOrigin).map((source) => {
    const keys = source.inFragment
      ? patternKeys(baseSegments(source), [])
      : patternKeys([...baseSegments(source), ...pattern.segments], pattern.query);
    keys.set("scheme", source.scheme);
    if (source.form === "host") keys.set("host", source.host);
    return { item: { pattern, source }, keys };
  });
}

/** On the hosts that both are on. Undefined if they share no link. */
function narrowerThan(own: Placed, exclusion: Placed, model: Model): boolean | undefined {
  const urlsOf = ({ pattern, source }: Placed, other: Placed): UrlSet =>
    intersect(patternUrls(pattern, source, model), [[{ part: "host", language: hostLanguage(other.source) }]]);
  const [inner, outer] = [urlsOf(own, exclusion), urlsOf(exclusion, own)];
  if (exampleUrl(intersect(inner, outer)) === undefined) return undefined;
  const hasMore = (some: UrlSet, others: UrlSet): boolean =>
    findUrl(some, (_, point) => (others.some((box) => contains(box, point)) ? others : undefined)) !== undefined;
  return !hasMore(inner, outer) && hasMore(outer, inner);
}
