import { wordsAutomaton } from "../../base/automata/automaton.ts";
import { combine, regexAutomaton } from "../../base/automata/construct.ts";
import {
  isRequired,
  type Model,
  type Origin,
  type Pattern,
  type Segment,
  type Source,
} from "../../manifest/model/model.ts";
import { needsFragment } from "../../manifest/model/origin.ts";
import { automatonOf, type Language, wordsLanguage } from "./language.ts";
import { anySegment, orAbsent, type PathShape, pathLanguage, pathShape, segmentLanguage } from "./path-languages.ts";
import { firstValueLanguage, listLanguage, typeLanguage } from "./type-languages.ts";
import type { Box, Condition, UrlSet } from "./url-set.ts";

/** What a pattern demands of the query, by key. Optional parameters demand nothing. */
export function requiredQuery({ query, route }: Pick<Pattern, "query" | "route">): Map<string, Language> {
  const required = new Map<string, Language>();
  for (const { key, value } of query) {
    required.set(
      key,
      firstValueLanguage(typeof value === "string" ? wordsLanguage([value]) : typeLanguage(value.type)),
    );
  }
  for (const parameter of route.parameters) {
    if (parameter.location !== "query" || !isRequired(parameter)) continue;
    const { key, list, type } = parameter;
    required.set(key, list ? listLanguage(type) : firstValueLanguage(typeLanguage(type)));
  }
  return required;
}

/** Every URL that the pattern accepts on the source, whichever route wins it. */
export function patternUrls(pattern: Pattern, source: Source, model: Pick<Model, "caseSensitive" | "sources">): UrlSet {
  const ignoreCase = !model.caseSensitive;
  const scheme: Condition = { part: "scheme", language: wordsLanguage([source.scheme]) };
  const query = [...requiredQuery(pattern)].map(([key, language]): Condition => {
    return { part: source.inFragment ? `#?${key}` : `?${key}`, language };
  });
  const box = (host: Language, shape: PathShape, preferred: readonly string[] = []): Box => {
    const path = pathLanguage(shape);
    return [
      scheme,
      { part: "host", language: host },
      { part: "path", language: { ...path, samples: [...preferred, ...path.samples] } },
      ...query,
    ];
  };
  const base = source.base.map((text): Segment => ({ kind: "literal", text }));
  if (source.inFragment) {
    const inner = pathLanguage(pathShape(pattern.segments, ignoreCase));
    const route = inner.has("") ? withoutEmptyText(inner) : inner;
    const language = inner.has("") && !needsFragment(source, model.sources) ? orAbsent(route) : route;
    // A site's own page is written `/#`, not `#`.
    const page = box(hostLanguage(source), pathShape(base, ignoreCase), base.length === 0 ? ["/"] : []);
    return [[...page, { part: "#path", language }]];
  }
  const segments = [...base, ...pattern.segments];
  const shape = pathShape(segments, ignoreCase);
  if (source.form !== "scheme") return [box(hostLanguage(source), shape)];

  // The first segment may stand in the host's place, and a literal one ignores case either way.
  const [first] = segments;
  const head = first?.kind === "literal" ? [segmentLanguage(first, true), ...shape.head.slice(1)] : shape.head;
  const hostless = box(wordsLanguage([""]), { ...shape, head });
  if (head[0]) return [box(head[0], { ...shape, head: head.slice(1) }), hostless];
  if (!shape.tail) return [hostless];
  const wildcardTakesNone = shape.tail[0] ? box(shape.tail[0], { head: shape.tail.slice(1) }) : hostless;
  return [wildcardTakesNone, box(segmentLanguage(anySegment, false), shape), hostless];
}

/** An empty fragment counts as none. */
function withoutEmptyText(language: Language): Language {
  return {
    key: `${language.key} not empty`,
    samples: language.samples.map((sample) => sample || "/"),
    has: (text) => text !== "" && language.has(text),
    build: () => combine({ nonEmpty: automatonOf(language) }),
  };
}

export const anyHost: Language = {
  key: "any host",
  samples: ["", "abc", "xyz"],
  has: () => true,
  build: () => [{ accepts: true, edges: [{ low: 0, high: 0x10ffff, to: 0 }] }],
};

export function hostLanguage({ form, host, port }: Pick<Origin, "form" | "host" | "port">): Language {
  const name = port === undefined ? host : `${host}:${port}`;
  if (form === "anyHost") return anyHost;
  if (form !== "subdomain") return wordsLanguage([name], true);
  return {
    key: `*${name}`,
    samples: [`www${name}`, `abc${name}`],
    has: (text) => text.toLowerCase().endsWith(name) && /^[\w.~-]+$/.test(text.slice(0, -name.length)),
    build: () => combine({ sequence: [regexAutomaton("[\\w.~-]+"), wordsAutomaton([name], true)] }),
  };
}
