import render from "../../../templates/kotlin/routes.hbs";
import type { Field, Route } from "../../manifest/model/model.ts";
import {
  constantName,
  enumTypeName,
  kotlinMember,
  kotlinQuoted,
  routeTypeName,
} from "../../manifest/names/identifiers.ts";
import { packPlan } from "../../routing/plan/packed-plan.ts";
import { enumTypes, fieldDoc, inChunks, routeDoc } from "../code-views.ts";
import { FieldSpeller } from "../native-fields.ts";
import { type EmitInput, noticeLine } from "../output.ts";
import { blockComment, kotlinString as quote } from "../quoting.ts";
import { kotlinRuntime } from "./runtime-text.ts";

export function kotlinHeader(input: EmitInput): { notice: string; package: string } {
  return { notice: noticeLine(input), package: input.target.package.split(".").map(kotlinQuoted).join(".") };
}

export function kotlinRoutesFile(input: EmitInput): string {
  const { model, plan } = input.router;
  const packed = packPlan(plan, "utf16");
  const speller = kotlinSpeller();
  const routes = model.routes.map((route, index) => routeView(route, index, speller));
  const chunks = inChunks(routes, ({ properties }) => properties.length);
  return render({
    ...kotlinHeader(input),
    sources: model.sources.map(({ name, url }) => ({
      doc: blockComment(`\`${url}\``, "    ", "kotlin"),
      name: constant(name),
      value: quote(name),
    })),
    enums: enumTypes(model).map((type) => ({
      doc: blockComment(type.description, "", "kotlin"),
      name: kotlinQuoted(enumTypeName(type)),
      cases: speller.casesOf(type).map((name, i) => `${name}(${quote(type.values[i] as string)})`),
    })),
    routes,
    chunks: chunks.length > 1 ? chunks : undefined,
    runtime: kotlinRuntime(),
    plan: packed,
    pages: packed.lines.match(/.+(?:\n.+){0,31}/g),
  });
}

function constant(name: string): string {
  return kotlinQuoted(constantName(name));
}

function kotlinSpeller(): FieldSpeller {
  return new FieldSpeller({
    scalars: {
      string: "String",
      int: "Long",
      int64: "Long",
      float: "Double",
      bool: "Boolean",
      uuid: "UUID",
      url: "String",
      pattern: "String",
    },
    enumName: (type) => kotlinQuoted(enumTypeName(type)),
    caseName: constant,
    scalarValue: (kind, text) => {
      if (kind === "uuid") return `UUID.fromString("${text}")`;
      // Kotlin has no literal for it: the digits overflow before the minus applies.
      if (kind === "int64" && text === "-9223372036854775808") return "Long.MIN_VALUE";
      return kind === "string" || kind === "url" || kind === "pattern" ? quote(text) : text;
    },
    enumValue: (type, name) => `${type}.${name}`,
    listType: (item) => `List<${item}>`,
    listValue: (items) => `listOf(${items})`,
    absent: "null",
  });
}

function routeView(route: Route, index: number, speller: FieldSpeller) {
  const type = kotlinQuoted(routeTypeName(route));
  const { parameters, returns, deprecated } = route;
  const values = parameters.map(({ type }, i) =>
    type.kind === "enum" ? `match[${i}, ${kotlinQuoted(enumTypeName(type))}.values()]` : `match[${i}]`,
  );
  return {
    index,
    type,
    name: quote(route.name),
    doc: blockComment(routeDoc(route), "", "kotlin"),
    deprecation: deprecated !== undefined && quote(deprecated || "This route is deprecated."),
    ...constructorView(parameters, speller, "    "),
    arguments: parameters
      .map(({ name }) => `, ${kotlinMember(name) === "source" ? "this.source" : kotlinMember(name)}`)
      .join(""),
    make: parameters.length > 0 ? `${type}(${values.join(", ")})` : type,
    output: returns && { ...constructorView(returns, speller, "        "), items: returns.map(resultItem).join(", ") },
  };
}

function constructorView(fields: readonly Field[], speller: FieldSpeller, indent: string) {
  return {
    hasDefaults: fields.some(({ optional, fallback }) => optional || fallback),
    properties: fields.map((field) => ({
      doc: blockComment(fieldDoc(field), indent, "kotlin"),
      code: `${kotlinMember(field.name)}: ${speller.type(field)}${speller.defaultClause(field)}`,
    })),
  };
}

function resultItem({ name, type, list, optional }: Field): string {
  const text = type.kind === "enum" ? `${optional ? "?" : ""}${list ? ".map { it.value }" : ".value"}` : "";
  return `${quote(name)} to ${kotlinMember(name)}${text}`;
}
