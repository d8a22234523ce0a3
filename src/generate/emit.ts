import { type Diagnostic, error } from "../base/diagnostics/diagnostic.ts";
import { quoted } from "../base/diagnostics/wording.ts";
import { emitKotlin } from "./kotlin/target.ts";
import { plistText, UnwritableText } from "./maps/plist-text.ts";
import { jsonText, routeMap } from "./maps/route-map.ts";
import type { EmitInput, Output } from "./output.ts";
import { checkHiddenTypes } from "./swift/hidden-types.ts";
import { emitSwift } from "./swift/target.ts";
import { emitTypeScript } from "./typescript/module.ts";

/** The files of one built-in target. None if it cannot be written. */
export async function emit(input: EmitInput, diagnostics: Diagnostic[]): Promise<Output[]> {
  const { router, target } = input;
  const only = (text: string | undefined): Output[] => (text === undefined ? [] : [{ path: target.out, text }]);
  try {
    switch (target.kind) {
      case "typescript":
        return emitTypeScript(input);
      case "swift":
        checkHiddenTypes(input, diagnostics);
        return emitSwift(input);
      case "kotlin":
        return emitKotlin(input);
      case "json":
        return only(jsonText(routeMap(router.model)));
      case "plist":
        return only(plistText(routeMap(router.model)));
      case "markdown":
        return only((await import("./catalogue/markdown.ts")).markdownCatalogue(input));
      case "html":
        return only((await import("./catalogue/html.ts")).htmlCatalogue(input));
      default:
        return only((await import("./link-files/link-file.ts")).linkFile(input, diagnostics));
    }
  } catch (cause) {
    if (!(cause instanceof UnwritableText)) throw cause;
    const spelled = JSON.stringify(cause.text);
    const { model } = router;
    const owner = model.routes.find((route) =>
      JSON.stringify(routeMap({ ...model, exclusions: [], types: [], routes: [route] })).includes(spelled),
    );
    const place = (
      owner ??
      model.types.find((type) => JSON.stringify(routeMap({ ...model, types: [type], routes: [] })).includes(spelled))
    )?.place;
    const message = `${quoted(cause.text)} has a control character, which the ${target.kind} target's XML cannot hold.`;
    diagnostics.push(
      error("invalid-value", place ?? target.place, message, "Remove the character, or leave out this target."),
    );
    return [];
  }
}
