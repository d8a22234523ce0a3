import render from "../../../templates/kotlin/routes.hbs";
import { distinctSources, type Field, type Route, wrapperOf } from "../../manifest/model/model.ts";
import {
  constantName,
  enumTypeName,
  kotlinMember,
  kotlinQuoted,
  routeTypeName,
} from "../../manifest/names/identifiers.ts";
import { packPlan } from "../../routing/plan/packed-plan.ts";
import { enumTypes, fieldDoc, inChunks, routeDoc, runtimeFeatures } from "../code-views.ts";
import { FieldSpeller } from "../native-fields.ts";
import { type EmitInput, noticeLine } from "../output.ts";
import { blockComment, kotlinString as quote } from "../quoting.ts";
import { kotlinRuntime } from "./runtime-text.ts";

export function kotlinHeader(input: EmitInput): { notice: string; package: string } {
  return { notice: noticeLine(input), package: qualified(input.target.package) };
}

function qualified(name: string): string {
  return name.split(".").map(kotlinQuoted).join(".");
}

export function kotlinRoutesFile(input: EmitInput): string {
  const { model, plan } = input.router;
  const packed = packPlan(plan, "utf16");
  const { multiplatform, annotations, implements: interfaces } = input.target;
  const features = runtimeFeatures(input.router, "kotlin");
  if (multiplatform) features.add("multiplatform");
  const speller = kotlinSpeller(multiplatform);
  const routes = model.routes.map((route, index) => routeView(route, index, speller));
  const chunks = inChunks(routes, ({ properties }) => properties.length);
  return render({
    ...kotlinHeader(input),
    sources: distinctSources(model.sources).map(({ name, declaredUrl: url }) => ({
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
    uses: Object.fromEntries([...features].map((name) => [name, true])),
    annotations: annotations.map((name) => `@${qualified(name)}\n`).join(""),
    interfaces: interfaces.map(qualified).join(", "),
    runtime: kotlinRuntime(features),
    plan: packed,
    pages: packed.lines.match(/.+(?:\n.+){0,31}/g),
  });
}

function constant(name: string): string {
  return kotlinQuoted(constantName(name));
}

function kotlinSpeller(multiplatform: boolean): FieldSpeller {
  return new FieldSpeller({
    language: "kotlin",
    scalars: {
      string: "String",
      int: "Long",
      int64: "Long",
      float: "Double",
      bool: "Boolean",
      uuid: multiplatform ? "Uuid" : "UUID",
      date: "RouteDate",
      url: "String",
      pattern: "String",
    },
    enumName: (type) => kotlinQuoted(enumTypeName(type)),
    caseName: constant,
    scalarValue: (kind, text) => {
      if (kind === "uuid") return `${multiplatform ? "Uuid.parse" : "UUID.fromString"}("${text}")`;
      if (kind === "date") return `RouteDate(${text.split("-").map(Number).join(", ")})`;
      // Kotlin has no literal for it: the digits overflow before the minus applies.
      if (kind === "int64" && text === "-9223372036854775808") return "Long.MIN_VALUE";
      return kind === "string" || kind === "url" || kind === "pattern" ? quote(text) : text;
    },
    enumValue: (type, name) => `${type}.${name}`,
    ownValue: (type, value) => `${type}(${value})`,
    listType: (item) => `List<${item}>`,
    listValue: (items) => `listOf(${items})`,
    absent: "null",
  });
}

function routeView(route: Route, index: number, speller: FieldSpeller) {
  const type = kotlinQuoted(routeTypeName(route));
  const { parameters, returns, deprecated } = route;
  const values = parameters.map((field, i) => {
    const own = wrapperOf(field.type, "kotlin")?.type;
    if (field.type.kind === "enum") return `match[${i}, ${kotlinQuoted(enumTypeName(field.type))}.values()]`;
    if (!own) return `match[${i}]`;
    const base = `match.get<${speller.type(field, false)}>(${i})`;
    return field.list || field.optional
      ? `${base}${field.optional ? "?" : ""}.${field.list ? "map" : "let"} { ${own}(it) }`
      : `${own}(${base})`;
  });
  const made = parameters.length > 0 ? `${type}(${values.join(", ")})` : type;
  return {
    index,
    type,
    name: quote(route.name),
    doc: blockComment(routeDoc(route), "", "kotlin"),
    deprecation: deprecated !== undefined && quote(deprecated || "This route is deprecated."),
    ...constructorView(parameters, speller, "    "),
    arguments: parameters
      .map(
        (field) =>
          `, ${kotlinMember(field.name) === "source" ? "this." : ""}${unwrapped(field, wrapperProperty(field))}`,
      )
      .join(""),
    // The app's type may refuse a value, and matching never throws.
    make: parameters.some(wrapperProperty) ? `runCatching { ${made} }.getOrNull()` : made,
    output: returns && { ...constructorView(returns, speller, "        "), items: returns.map(resultItem).join(", ") },
  };
}

function constructorView(fields: readonly Field[], speller: FieldSpeller, indent: string) {
  return {
    // Kotlin makes no overloads for Java where a parameter is a value class.
    hasDefaults: fields.some(({ optional, fallback }) => optional || fallback) && !fields.some(wrapperProperty),
    properties: fields.map((field) => ({
      doc: blockComment(fieldDoc(field), indent, "kotlin"),
      code: `${kotlinMember(field.name)}: ${speller.type(field)}${speller.defaultClause(field)}`,
    })),
  };
}

function wrapperProperty({ type }: Field): string | undefined {
  const own = wrapperOf(type, "kotlin");
  return own && kotlinQuoted(own.property ?? "value");
}

/** The field, or that property of its value or of each item. */
function unwrapped({ name, list, optional }: Field, property: string | undefined): string {
  const access = `${optional ? "?" : ""}${list ? `.map { it.${property} }` : `.${property}`}`;
  return kotlinMember(name) + (property ? access : "");
}

function resultItem(field: Field): string {
  return `${quote(field.name)} to ${unwrapped(field, field.type.kind === "enum" ? "value" : wrapperProperty(field))}`;
}
