import { error } from "../../base/diagnostics/diagnostic.ts";
import { limits } from "../../base/diagnostics/limits.ts";
import type { Place } from "../../base/diagnostics/place.ts";
import { quoted, suggestion } from "../../base/diagnostics/wording.ts";
import { type Entry, partAt } from "../../base/files/tree.ts";
import type { RouteSpec } from "../load/schema.ts";
import { builtInTypes, type Parameter, type ValueType } from "../model/model.ts";
import { readValue } from "../model/values.ts";
import { type ParameterToken, parameterTokens } from "../pattern/syntax.ts";
import { type DeclaredField, type FieldContext, resolveFields } from "./fields.ts";
import { checkName } from "./names.ts";
import { type ParsedPath, spanPlace } from "./paths.ts";

interface Use {
  readonly token: ParameterToken;
  readonly path: ParsedPath;
}

/** A route's parameters, or undefined if a type is broken. A broken path is there as undefined. */
export function resolveParameters(
  spec: RouteSpec,
  entry: Entry,
  paths: readonly (ParsedPath | undefined)[],
  context: FieldContext,
): Parameter[] | undefined {
  const { diagnostics } = context;
  const soundPaths = paths.filter((path) => path !== undefined);
  const uses = new Map<string, Use[]>();
  for (const path of soundPaths) {
    for (const token of parameterTokens(path.syntax))
      uses.set(token.name, [...(uses.get(token.name) ?? []), { token, path }]);
  }
  const declared = resolveFields(spec.params, partAt(entry, "params"), context);
  for (const name of soundPaths.length === paths.length ? declared.keys() : []) {
    if (uses.has(name)) continue;
    const hint = /[.-]/.test(name)
      ? `In a path, \`:name\` ends at \`-\` or \`.\`; write ${quoted(`{${name}}`)}.`
      : suggestion(name, uses.keys(), "Add it to the path, or move it under `query`.");
    const { keyPlace } = partAt(entry, "params", name);
    diagnostics.push(
      error("invalid-parameter", keyPlace, `No path of this route has a parameter ${quoted(name)}.`, hint),
    );
  }
  const parameters = [...uses].map(([name, usesOfName]) => {
    const isBroken = declared.has(name) && !declared.get(name);
    return isBroken ? undefined : pathParameter(usesOfName, declared.get(name), soundPaths, context);
  });
  const keys = new Set(soundPaths.flatMap(({ syntax }) => syntax.query.map(({ key }) => key)));
  for (const field of resolveFields(spec.query, partAt(entry, "query"), context).values()) {
    if (field && uses.has(field.name)) {
      const hint = "Give its type under `params`. For a separate query parameter, rename it and set `key`.";
      diagnostics.push(
        error("invalid-parameter", field.place, `${quoted(field.name)} is already a parameter of the path.`, hint),
      );
    } else if (field && (keys.has(field.key) || field.key === "")) {
      const message = `The query key ${quoted(field.key)} is ${field.key ? "used twice" : "empty"}.`;
      diagnostics.push(error("invalid-parameter", field.place, message, "Give each parameter a key of its own."));
    }
    if (field) keys.add(field.key);
    parameters.push(field && toParameter(field, "query"));
  }
  if (spec.fragment !== undefined) parameters.push(fragmentParameter(spec.fragment, entry, parameters, context));
  if (parameters.length > limits.parameters) {
    const message = `This route has more than ${limits.parameters} parameters.`;
    diagnostics.push(error("limit-exceeded", entry.keyPlace, message, "Gather some of them in a list."));
  }
  return parameters.every((parameter) => parameter !== undefined) ? parameters : undefined;
}

function toParameter(field: Omit<DeclaredField, "typed" | "entry">, location: Parameter["location"]): Parameter {
  const { name, type, list, optional, fallback, description, place, key } = field;
  return { name, type, list, optional, fallback, description, place, key, location };
}

function plainField(name: string, place: Place): Omit<DeclaredField, "typed" | "entry"> {
  const type = builtInTypes.string;
  return { name, type, list: false, optional: false, fallback: undefined, description: undefined, place, key: name };
}

function pathParameter(
  uses: readonly Use[],
  declared: DeclaredField | undefined,
  paths: readonly ParsedPath[],
  context: FieldContext,
): Parameter | undefined {
  const { token, path } = uses[0] as Use;
  const { name } = token;
  const field = declared ?? plainField(name, path.path.place);
  const refuse = (problem: string, hint: string): undefined => {
    const place = declared?.place ?? spanPlace(path.path, token);
    context.diagnostics.push(error("invalid-parameter", place, `${quoted(name)} ${problem}.`, hint));
  };
  if (!declared && !checkName(name, "parameter", field.place, context.diagnostics)) return undefined;
  const type = commonType(uses, declared, context);
  if (!type) return undefined;
  const list = uses.some((use) => use.token.takes === "list");
  if (list && uses.some((use) => use.token.takes !== "list")) {
    return refuse("is a list in one path and a single value in another", `Write \`<path:${name}>\` for \`*${name}\`.`);
  }
  if (type.kind !== "string" && uses.some((use) => use.token.takes !== "one")) {
    return refuse("takes several segments, so it can only hold strings", "Remove its type.");
  }
  if (field.list && !list)
    return refuse("is one segment, not a list", `Write \`*${name}\`, or move it under \`query\`.`);
  if (field.fallback && ((list && !field.list) || field.fallback.some((text) => readValue(type, text) === undefined))) {
    return refuse("has a default that is not of its type", "Give `type` beside `default`, and a default of that type.");
  }
  const canBeAbsent = !paths.every((candidate) => alwaysHas(candidate, name));
  if (!canBeAbsent && (field.optional || field.fallback)) {
    return refuse(
      `${field.optional ? "is optional" : "has a default"}, but every path needs it`,
      `Write it as \`/:${name}?\` in the path.`,
    );
  }
  const fallback = field.fallback?.map((text) => String(readValue(type, text)));
  return toParameter({ ...field, type, list, fallback, optional: canBeAbsent && !fallback }, "path");
}

/** The one type that `params` and every `<type:name>` agree on. */
function commonType(
  uses: readonly Use[],
  declared: DeclaredField | undefined,
  context: FieldContext,
): ValueType | undefined {
  let type = declared?.typed ? declared.type : undefined;
  for (const { token, path } of uses) {
    if (token.typeName === undefined) continue;
    const place = spanPlace(path.path, token);
    const inline = context.types.find(token.typeName, place);
    if (!inline) return undefined;
    if (type && type !== inline) {
      const message = `${quoted(token.name)} is ${quoted(inline.name)} here and ${quoted(type.name)} elsewhere.`;
      context.diagnostics.push(error("invalid-parameter", place, message, "Give its type once."));
      return undefined;
    }
    type = inline;
  }
  return type ?? builtInTypes.string;
}

function alwaysHas({ syntax, expansions }: ParsedPath, name: string): boolean {
  return (
    syntax.query.some(({ value }) => typeof value === "object" && value.name === name) ||
    expansions.every(({ segments }) =>
      segments.some(({ placeholder: p }) => p?.kind === "parameter" && p.name === name),
    )
  );
}

function fragmentParameter(
  name: string,
  entry: Entry,
  others: readonly (Parameter | undefined)[],
  { diagnostics }: FieldContext,
): Parameter | undefined {
  const { place } = partAt(entry, "fragment");
  if (!checkName(name, "parameter", place, diagnostics)) return undefined;
  if (others.some((other) => other?.name === name)) {
    diagnostics.push(error("invalid-parameter", place, `${quoted(name)} is used twice.`, "Rename one of them."));
  }
  return toParameter({ ...plainField(name, place), optional: true }, "fragment");
}
