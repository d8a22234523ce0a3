import { type Call, type Code, labelled, listItems, splitAt } from "../source/code.ts";
import type { Token } from "../source/tokens.ts";
import { angleRoute, asteriskRoute, colonRoute, literalRoute, optionalPartsRoute, pathToRoute } from "./dialects.ts";
import type { Finder, Library } from "./finder.ts";
import { regexRoute } from "./regex-route.ts";

function firstUnlabelled({ arguments: [first] }: Call): readonly Token[] | undefined {
  return first?.label === undefined ? first?.tokens : undefined;
}

function methodCalls(code: Code, name: string): Call[] {
  return code.calls(name).filter(({ at }) => code.text(at - 1) === ".");
}

function takesHandler(code: Code, call: Call): boolean {
  return code.text(call.end) === "{" || call.arguments.length > 1;
}

function priorityIn(tokens: readonly Token[] | undefined): number {
  return Number(tokens?.map(({ text }) => text).join("")) || 0;
}

/** The keys of a dictionary literal. */
function keysOf(tokens: readonly Token[] | undefined): Token[][] | undefined {
  return tokens && listItems(tokens)?.map((item) => splitAt(item, ":")[0] ?? []);
}

const urlNavigator: Library = (finder) => {
  const { code } = finder;
  return ["register", "handle"]
    .flatMap((name) => methodCalls(code, name))
    .flatMap((call) => {
      const pattern = firstUnlabelled(call);
      const text = finder.text(pattern);
      const isOwn =
        text === undefined
          ? /navigator/i.test(code.text(call.at - 2)) && pattern?.at(-1)?.text !== "self"
          : text.includes("://") || /navigator/i.test(code.text(call.at - 2));
      return isOwn && takesHandler(code, call) ? finder.routes("URLNavigator", pattern, angleRoute) : [];
    });
};

/** The link sources that a Crossroad `accepting:` names. */
function crossroadSources(finder: Finder, tokens: readonly Token[], code = finder.code, depth = 0): string[] {
  return tokens
    .flatMap((token, i) => {
      if (token.text === "customURLScheme" && tokens[i + 1]?.text === "(")
        return `${finder.text(tokens.slice(i + 2, i + 3), code)}://`;
      if (token.kind === "string") return finder.text([token], code)?.match(/^https?:\/\/.*[^/]/)?.[0] ?? [];
      const named = token.kind === "word" && depth < 3 ? finder.constants.resolve([token], code) : undefined;
      return named && named.tokens[0] !== token ? crossroadSources(finder, named.tokens, named.code, depth + 1) : [];
    })
    .filter((origin) => origin !== "undefined://");
}

const crossroadOrSchemeRouter: Library = (finder) => {
  const { code } = finder;
  const scheme = finder
    .filesWith("URLSchemeRouter")
    .flatMap((file) =>
      file.calls("URLSchemeRouter").flatMap((call) => finder.text(labelled(call, "scheme"), file) ?? []),
    );
  const scopes = ["DefaultRouter", "Router", "group"]
    .flatMap((name) => code.calls(name))
    .filter((call) => labelled(call, "accepting", "accepts"));
  return methodCalls(code, "route").flatMap((call) => {
    const pattern = firstUnlabelled(call);
    const isOwn =
      code.mentions("Crossroad", "DefaultRouter", "URLSchemeRouter") || /^\/|:\/\//.test(finder.text(pattern) ?? "");
    if (!isOwn || !takesHandler(code, call)) return [];
    if (code.mentions("URLSchemeRouter"))
      return finder.routes("URLSchemeRouter", pattern, literalRoute, { origins: scheme.map((name) => `${name}://*`) });
    const enclosing = scopes
      .filter(({ end }) => code.text(end) === "{" && end < call.at && call.at < code.closing(end))
      .sort((a, b) => b.at - a.at);
    const origins = [call, ...enclosing]
      .map((scope) => crossroadSources(finder, labelled(scope, "accepting", "accepts") ?? []))
      .find((found) => found.length > 0);
    return finder.routes("Crossroad", pattern, colonRoute, { origins: [...new Set(origins)], rank: 0 });
  });
};

/** The scheme of `[JLRoutes routesForScheme:@"x"]`, `JLRoutes(forScheme: "x")` or `router["x"]`, also through a variable. */
function receiverScheme(finder: Finder, at: number): string[] {
  const { code } = finder;
  const end = code.text(at - 1) === "." ? at - 1 : at;
  const nearby = code.tokens.slice(Math.max(0, end - 4), end);
  const receiver = nearby.at(-1)?.kind === "word" ? finder.constants.resolve(nearby.slice(-1), code).tokens : nearby;
  const [mark, colon, value] = receiver.slice(-4);
  const isScheme =
    /^(routesForScheme|forScheme)$/.test(mark?.text ?? "") || (colon?.text === "[" && value?.kind === "string");
  const scheme = isScheme && value ? finder.text([value]) : undefined;
  return scheme ? [`${scheme}://`] : [];
}

const jlRoutes: Library = (finder) => {
  const { code } = finder;
  const found = (library: string, at: number, pattern: readonly Token[] | undefined, priority?: readonly Token[]) =>
    finder.routes(library, pattern, optionalPartsRoute, {
      origins: receiverScheme(finder, at),
      rank: priorityIn(priority),
    });
  const messages = ["addRoute", "addRoutes"]
    .flatMap((name) => code.occurrences(name))
    .flatMap((at) => {
      const pattern = code.messageArgument(at);
      const next = at + 2 + (pattern?.length ?? 0);
      if (!/^(priority|handler)$/.test(code.text(next))) return [];
      return found("JLRoutes", at, pattern, code.text(next) === "priority" ? code.messageArgument(next) : undefined);
    });
  const calls = ["addRoute", "addRoutes"]
    .flatMap((name) => methodCalls(code, name))
    .filter((call) => takesHandler(code, call));
  const subscripts = code.mentions("JLRoutes", "Routes")
    ? code.tokens.flatMap((token, at) => {
        const isAssigned =
          token.parts &&
          code.text(at - 1) === "[" &&
          /^\]=[\^{]$/.test(code.text(at + 1) + code.text(at + 2) + code.text(at + 3));
        return isAssigned ? found("JLRoutes", at - 1, [token]) : [];
      })
    : [];
  return [
    ...messages,
    ...calls.flatMap((call) => found("JLRoutes", call.at, firstUnlabelled(call), labelled(call, "priority"))),
    ...methodCalls(code, "add").flatMap((call) =>
      found("Routes", call.at, labelled(call, "pattern", "patterns"), labelled(call, "priority")),
    ),
    ...subscripts,
  ];
};

const fsqRoutes: Library = (finder) => {
  const { code } = finder;
  const maps = new Map<Token | undefined, { tokens: readonly Token[]; origins: string[] }>();
  for (const [name, origin] of [
    ["registerNativeSchemes", (text: string) => `${text}://`],
    ["registerUniversalLinkHosts", (text: string) => `https://${text}`],
  ] as const) {
    const messages = code.occurrences(name).flatMap((at) => {
      const first = code.messageArgument(at);
      return first ? [[first, code.messageArgument(at + 2 + first.length)] as const] : [];
    });
    for (const [first, second = []] of [
      ...messages,
      ...code.calls(name).map((call) => [firstUnlabelled(call), labelled(call, "forRouteMap")] as const),
    ]) {
      // The map may come from a method, as in `[self routeMap]`.
      const method =
        second.length === 4 && second[1]?.text === "self"
          ? code.occurrences(second[2]?.text ?? "").find((at) => code.text(at + 1) + code.text(at + 2) === "{return")
          : undefined;
      const tokens = method === undefined ? finder.constants.resolve(second, code).tokens : code.expression(method + 3);
      maps.set(tokens[0], {
        tokens,
        origins: [...(maps.get(tokens[0])?.origins ?? []), ...finder.texts(first).map(origin)],
      });
    }
  }
  return [...maps.values()].flatMap(({ tokens, origins }) => {
    const patterns = listItems(tokens)?.map((pair) => listItems(pair)?.[0] ?? pair) ?? [tokens];
    return patterns.flatMap((pattern) => finder.routes("FSQRoutes", pattern, asteriskRoute, { origins, rank: 0 }));
  });
};

const reerRouter: Library = (finder) => {
  const { code } = finder;
  // With a host set, keys are paths on it.
  const [host] = [...finder.filesWith("RouterConfigable"), ...finder.filesWith("ReerRouter")].flatMap((file) => {
    const isRouters = (at: number): boolean =>
      file.text(at - 2) === "shared" || (file.mentions("RouterConfigable") && file.text(at - 1) === "var");
    return file
      .occurrences("host")
      .filter(isRouters)
      .flatMap((at) => finder.text(file.definition(at), file) ?? []);
  });
  const found = (key: readonly Token[] | undefined, name?: string) =>
    finder.routes(
      "ReerRouter",
      key,
      (written, place) => ({ ...literalRoute(`/${host ?? ""}/${written.replace(/^\//, "")}`, place), written }),
      { name },
    );
  const isUsed = code.mentions("ReerRouter", "Routable", "Router", "AppRouter");
  return [
    ...code
      .calls("Routable")
      .filter(({ at }) => code.text(at - 1) === "@")
      .flatMap((call) => found(call.arguments[0]?.tokens, code.typeNear(call.end))),
    ...code
      .calls("route")
      .filter(({ at }) => code.text(at - 1) === "#")
      .flatMap((call) => found(call.arguments[0]?.tokens)),
    ...methodCalls(code, "registerAction").flatMap((call) => found(labelled(call, "with"))),
    ...methodCalls(code, "register")
      .filter((call) => isUsed && firstUnlabelled(call)?.at(-1)?.text === "self")
      .flatMap((call) => found(labelled(call, "forKey"), firstUnlabelled(call)?.at(-3)?.text)),
    ...methodCalls(code, "registerPageClasses").flatMap((call) =>
      (keysOf(labelled(call, "with")) ?? [labelled(call, "with")]).flatMap((key) => found(key)),
    ),
  ];
};

const theRouter: Library = (finder) => {
  const { code } = finder;
  const declared = code.occurrences("patternString").flatMap((at) => {
    const isMethod = code.text(at - 1) === ")" && code.text(at + 1) + code.text(at + 2) === "{return";
    const priority = code
      .occurrences("priority")
      .find((other) => code.text(other - 1) === "var" && code.typeNear(other, true) === code.typeNear(at, true));
    const patterns = isMethod
      ? code.expression(at + 3)
      : /^(var|let)$/.test(code.text(at - 1))
        ? code.definition(at)
        : undefined;
    return finder.routes("TheRouter", patterns, colonRoute, {
      name: code.typeNear(at, true),
      rank: priorityIn(priority === undefined ? undefined : code.definition(priority)),
    });
  });
  const added = methodCalls(code, "addRouterItem").flatMap((call) => {
    const first = call.arguments[0]?.tokens;
    const item = code.calls("RouteItem").find(({ at }) => at > call.at && at < call.end);
    const more = {
      rank: priorityIn(labelled(call, "priority")),
      name: finder.text(labelled(item ?? call, "className", "classString")),
    };
    return (item ? [labelled(item, "path")] : (keysOf(first) ?? [first])).flatMap((pattern) =>
      finder.routes("TheRouter", pattern, colonRoute, more),
    );
  });
  return [...declared, ...added];
};

const moduleRoute: Library = (finder) => {
  const { code } = finder;
  return code.occurrences("urlPattern").flatMap((at) => {
    const isArgument =
      /^[(,]$/.test(code.text(at - 1)) && code.text(at + 1) === ":" && !/^String$/.test(code.text(at + 2));
    const pattern = isArgument
      ? code.expression(at + 2)
      : /^(var|let)$/.test(code.text(at - 1))
        ? code.definition(at)
        : undefined;
    const isOwn =
      code.mentions("ModuleRoute", "MRRoute") || /^(\/|[a-z][\w+.-]*:\/\/)[\w:/.-]*$/i.test(finder.text(pattern) ?? "");
    return isOwn && pattern?.[0]?.text !== "nil"
      ? finder.routes("ModuleRoute", pattern, colonRoute, { name: isArgument ? undefined : code.typeNear(at, true) })
      : [];
  });
};

/** These handlers take a whole scheme, and tell its links apart in code. */
const moduleRouteHandlers: Library = (finder) =>
  methodCalls(finder.code, "registerDeepLinkHandler").flatMap((call) =>
    finder.routes("ModuleRoute", labelled(call, "scheme"), (scheme, place) => ({
      written: `${scheme}://`,
      place,
      origins: [],
      path: undefined,
      remark: "its handler reads the URL at run time",
    })),
  );

const pathTo: Library = (finder) => {
  const { code } = finder;
  const calls = code.mentions("PathTo")
    ? code.calls("match").filter(({ at }) => code.text(at - 1) !== "." || code.text(at - 2) === "PathTo")
    : [];
  return calls.flatMap((call) =>
    finder.routes("PathTo", labelled(call, "pattern", "path") ?? firstUnlabelled(call), pathToRoute),
  );
};

const merlin: Library = (finder) => {
  const { code } = finder;
  const bodies = code
    .occurrences("deeplinkRegexes")
    .map((at) => code.tokens.findIndex((token, i) => i > at && token.text === "{"))
    .filter((at) => at >= 0);
  const calls = code
    .calls("NSRegularExpression")
    .filter(({ at }) => bodies.some((body) => body < at && at < code.closing(body)));
  return calls.flatMap((call) => {
    const ignoresCase = labelled(call, "options")?.some(({ text }) => text === "caseInsensitive") ?? false;
    return finder.routes("MERLin", labelled(call, "pattern"), regexRoute, {
      name: code.typeNear(call.at, true),
      ignoresCase,
    });
  });
};

export const appleLibraries: readonly Library[] = [
  urlNavigator,
  crossroadOrSchemeRouter,
  jlRoutes,
  fsqRoutes,
  reerRouter,
  theRouter,
  moduleRoute,
  moduleRouteHandlers,
  pathTo,
  merlin,
];
