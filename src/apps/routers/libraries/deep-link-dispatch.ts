import type { FoundRoute } from "../../app-files.ts";
import { annotations } from "../../source/calls.ts";
import { labelled } from "../../source/code.ts";
import { anyText, braceRoute } from "../dialects.ts";
import type { Dialect, Finder, Library } from "../finder.ts";

export const deepLinkDispatch: Library = { platform: "android", marks: /@/, find };

function find(finder: Finder): FoundRoute[] {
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
}
