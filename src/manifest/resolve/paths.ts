import { type Diagnostic, error } from "../../base/diagnostics/diagnostic.ts";
import { type Place, placeWithin } from "../../base/diagnostics/place.ts";
import { quoted } from "../../base/diagnostics/wording.ts";
import type { Parameter, Pattern, Route, RoutePath, Segment, Source } from "../model/model.ts";
import { type Expansion, expandPattern, type SegmentSyntax } from "../pattern/expand.ts";
import { parsePattern } from "../pattern/parse.ts";
import { printPattern } from "../pattern/print.ts";
import { PatternError, type PatternSyntax, type Span, takesMany } from "../pattern/syntax.ts";
import { joinWholeUrl, splitWholeUrl } from "./whole-urls.ts";

export interface ParsedPath {
  readonly path: RoutePath;
  /** Set for a whole URL. */
  readonly source: Source | undefined;
  readonly syntax: PatternSyntax;
  readonly expansions: readonly Expansion[];
}

/** Whole URLs are written on the top level's sources. Each stands for the one in the same place of `sources`. */
export interface PathSources {
  readonly writtenSources: readonly Source[];
  readonly sources: readonly Source[];
}

export function parsePath(
  written: string,
  place: Place,
  { writtenSources, sources }: PathSources,
  diagnostics: Diagnostic[],
): ParsedPath | undefined {
  try {
    const whole = splitWholeUrl(written, writtenSources);
    const syntax = parsePattern(written, whole?.start);
    const expansions = expandPattern(syntax, { offset: 0, length: written.length });
    const source = whole && sources[writtenSources.findIndex(({ url }) => url === whole.origin.url)];
    const printed = printPattern(syntax);
    const canonical = whole ? joinWholeUrl(source ?? whole.origin, printed, sources) : printed;
    return { path: { canonical, written, place }, source, syntax, expansions };
  } catch (cause) {
    if (!(cause instanceof PatternError)) throw cause;
    const code = cause.overLimit ? "limit-exceeded" : "invalid-pattern";
    const message = `In ${quoted(written)}, ${cause.message}.`;
    diagnostics.push(error(code, spanPlace({ written, place }, cause.span), message, cause.hint));
    return undefined;
  }
}

export function spanPlace({ written, place }: Pick<RoutePath, "written" | "place">, span: Span): Place {
  return placeWithin(place, written, span.offset, span.length);
}

export function patternsOf({ path, source, syntax, expansions }: ParsedPath, route: Route): Pattern[] {
  const parameter = (name: string): Parameter => route.parameters.find((p) => p.name === name) as Parameter;
  const toSegment = ({ prefix, placeholder, more, suffix }: SegmentSyntax): Segment => {
    if (!placeholder) return { kind: "literal", text: prefix };
    const captured = placeholder.kind === "parameter" ? parameter(placeholder.name) : undefined;
    if (takesMany(placeholder)) return { kind: "many", parameter: captured };
    const others = more.map(({ before, token }) => ({ before, parameter: parameter(token.name) }));
    return { kind: "one", parameter: captured, prefix, suffix, more: others.length > 0 ? others : undefined };
  };
  const query = syntax.query.map(({ key, value }) => ({
    key,
    value: typeof value === "string" ? value : parameter(value.name),
  }));
  const sources = source ? [source] : route.sources;
  return expansions.map(({ segments, canonical }) => ({
    route,
    path,
    segments: segments.map(toSegment),
    query,
    sources,
    canonical,
  }));
}
