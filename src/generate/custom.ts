import Handlebars from "handlebars";
import { type Diagnostic, error } from "../base/diagnostics/diagnostic.ts";
import { lineStarts, type SourceFile } from "../base/diagnostics/place.ts";
import { visible } from "../base/diagnostics/wording.ts";
import { notice } from "../manifest/model/notice.ts";
import { camelCase, pascalCase } from "../manifest/model/words.ts";
import {
  caseNames,
  constantName,
  enumTypeName,
  kotlinMember,
  memberName,
  routeTypeName,
  swiftMember,
} from "../manifest/names/identifiers.ts";
import { routeMap } from "./maps/route-map.ts";
import type { EmitInput } from "./output.ts";
import { commentLines, kotlinString, swiftString, typescriptString, xmlText } from "./quoting.ts";

const textHelpers: Readonly<Record<string, (text: string) => string>> = {
  camelCase,
  pascalCase,
  constantCase: constantName,
  snakeCase: (name) => constantName(name).toLowerCase(),
  memberName,
  routeTypeName: (name) => routeTypeName({ name }),
  enumTypeName: (name) => enumTypeName({ name }),
  swiftMember,
  kotlinMember,
  typescriptString,
  swiftString,
  kotlinString,
  dartString: kotlinString,
  xmlText,
  oneLine: (text) => commentLines(text).join(" "),
};

/** Renders a user's own template with the route map. Undefined if the template is broken. */
export function renderCustom(
  template: SourceFile,
  { router, manifestName }: EmitInput,
  diagnostics: Diagnostic[],
): string | undefined {
  const handlebars = Handlebars.create();
  for (const [name, helper] of Object.entries(textHelpers))
    handlebars.registerHelper(name, (text: unknown) => helper(String(text ?? "")));
  handlebars.registerHelper({
    json: (value: unknown) => JSON.stringify(value),
    eq: (a: unknown, b: unknown) => a === b,
    includes: (list: unknown, item: unknown) => Array.isArray(list) && list.includes(item),
    caseNames: (values: unknown) => caseNames(Array.isArray(values) ? values.map(String) : [], memberName),
  });
  try {
    return handlebars.compile(template.text, { noEscape: true })({
      ...routeMap(router.model),
      notice: notice(manifestName),
    });
  } catch (cause) {
    const { message, lineNumber } = cause as Error & { lineNumber?: number };
    const helper = /(?:Missing helper: "|The partial )([^"\s]+)/.exec(message)?.[1];
    const line = lineNumber ?? Number(/on line (\d+)/.exec(message)?.[1] ?? 1);
    const offset = helper ? Math.max(0, template.text.indexOf(helper)) : (lineStarts(template)[line - 1] ?? 0);
    const reason = visible(message.split("\n").at(-1) ?? "");
    const hint = helper
      ? `The helpers are ${Object.keys(textHelpers).join(", ")}, json, eq, includes and caseNames.`
      : "Check that every `{{` and every block is closed.";
    diagnostics.push(
      error(
        "invalid-template",
        { file: template, offset, length: helper?.length ?? 1 },
        `The template cannot be rendered: ${reason}.`,
        hint,
      ),
    );
    return undefined;
  }
}
