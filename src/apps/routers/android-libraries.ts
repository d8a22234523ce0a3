import { type Call, type Code, labelled } from "../source/code.ts";
import { braceRoute, navigationRoute, theRouterAndroidRoute } from "./dialects.ts";
import type { Dialect, Library } from "./finder.ts";

const anyText = (): { type: string; isRequired: boolean } => ({ type: "string", isRequired: false });

function annotations(code: Code, name: string): Call[] {
  return code.calls(name).filter(({ at }) => code.text(at - 1) === "@");
}

const deepLinkDispatch: Library = (finder) => {
  const { code } = finder;
  // An annotation marked @DeepLinkSpec puts its prefixes before each of its values.
  const custom = finder.filesWith("DeepLinkSpec").flatMap((file) =>
    annotations(file, "DeepLinkSpec").map((call) => {
      const name = file.tokens.findIndex((token, i) => i >= call.end && /^(class|interface)$/.test(token.text)) + 1;
      return { name: file.text(name), prefixes: finder.in(file).texts(labelled(call, "prefix")) };
    }),
  );
  return [{ name: "DeepLink", prefixes: [""] }, ...custom].flatMap(({ name, prefixes }) =>
    annotations(code, name).flatMap((call) =>
      prefixes.flatMap((prefix) => {
        const dialect: Dialect = (written, place) => braceRoute(prefix + written, place, anyText);
        return call.arguments.flatMap(({ tokens }) =>
          finder.routes("DeepLinkDispatch", tokens, dialect, { name: code.typeNear(call.end) }),
        );
      }),
    ),
  );
};

const routeAnnotation: Library = (finder) => {
  const { code } = finder;
  return annotations(code, "Route").flatMap((call) =>
    finder.routes("TheRouter", labelled(call, "path"), theRouterAndroidRoute, { name: code.typeNear(call.end) }),
  );
};

const navigation: Library = (finder) => {
  const { code } = finder;
  const dialect: Dialect = (written, place) => navigationRoute(written, place, anyText);
  const blocks = ["navDeepLink", "deepLink"]
    .flatMap((name) => code.occurrences(name))
    .filter((at) => code.text(at + 1) === "{");
  const assigned = code
    .occurrences("uriPattern")
    .filter((at) => blocks.some((block) => block < at && at < code.closing(block + 1)));
  const typed: Dialect = (written, place) => {
    const route = dialect(written, place);
    return {
      ...route,
      path: route.path && `${route.path}/**`,
      remark: "the rest of the path comes from a class's fields, and is taken as anything",
    };
  };
  return [
    ...assigned.flatMap((at) => finder.routes("Jetpack Navigation", code.definition(at), dialect)),
    ...code.calls("navDeepLink").flatMap((call) => {
      const isTyped = code.text(call.at + 1) === "<";
      return finder.routes(
        "Jetpack Navigation",
        labelled(call, "basePath", "uriPattern", undefined),
        isTyped ? typed : dialect,
        { name: isTyped ? code.text(call.at + 2) : undefined },
      );
    }),
  ];
};

export const androidLibraries: readonly Library[] = [deepLinkDispatch, routeAnnotation, navigation];
