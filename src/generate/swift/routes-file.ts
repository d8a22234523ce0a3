import render from "../../../templates/swift/routes.hbs";
import { distinctSources, type Field, fieldsOf, type Route, wrapperOf } from "../../manifest/model/model.ts";
import { enumTypeName, routeTypeName, swiftLabel, swiftMember } from "../../manifest/names/identifiers.ts";
import { packPlan } from "../../routing/plan/packed-plan.ts";
import { enumTypes, fieldDoc, inChunks, routeDoc, runtimeFeatures, wrapped } from "../code-views.ts";
import { FieldSpeller } from "../native-fields.ts";
import { type EmitInput, noticeLine } from "../output.ts";
import { swiftString as quote, slashComment } from "../quoting.ts";
import { accessModifier, adapt, privateRuntime, publicRuntime } from "./runtime-text.ts";

export function swiftRoutesFile(input: EmitInput): string {
  const { router, target } = input;
  const { model } = router;
  const { prefix } = target;
  const access = accessModifier(target);
  const speller = swiftSpeller(prefix);
  const routes = model.routes.map((route, index) => routeView(route, index, speller, prefix, access));
  const chunks = inChunks(routes, ({ fields }) => fields.length);
  const rawCase = (name: string, value: string): string => (name === value ? name : `${name} = ${quote(value)}`);
  const features = runtimeFeatures(router, "swift");
  return render({
    modules: ["Foundation", ...new Set(fieldsOf(model).flatMap(({ type }) => wrapperOf(type, "swift")?.import ?? []))],
    notice: noticeLine(input),
    prefix,
    access,
    sources: distinctSources(model.sources).map(({ name, declaredUrl: url }) => ({
      doc: slashComment(`\`${url}\``, "    "),
      code: rawCase(swiftMember(name), name),
    })),
    enums: enumTypes(model).map((type) => ({
      doc: slashComment(type.description, ""),
      name: prefix + enumTypeName(type),
      cases: speller.casesOf(type).map((name, i) => rawCase(name, type.values[i] as string)),
    })),
    routes,
    chunks: chunks.length > 1 ? chunks : undefined,
    publicRuntime: adapt(publicRuntime(features), target),
    privateRuntime: adapt(privateRuntime(features), target),
    plan: packPlan(router.plan, "utf8"),
  });
}

function swiftSpeller(prefix: string): FieldSpeller {
  return new FieldSpeller({
    language: "swift",
    scalars: {
      string: "String",
      int: "Int",
      int64: "Int64",
      float: "Double",
      bool: "Bool",
      uuid: "UUID",
      url: "String",
      date: `${prefix}RouteDate`,
      pattern: "String",
    },
    enumName: (type) => prefix + enumTypeName(type),
    caseName: swiftMember,
    scalarValue: (kind, text) => {
      if (kind === "date") return `${prefix}RouteDate("${text}")!`;
      if (kind === "uuid") return `UUID(uuidString: "${text}")!`;
      return kind === "string" || kind === "url" || kind === "pattern" ? quote(text) : text;
    },
    enumValue: (_, name) => `.${name}`,
    // The initializer may or may not be failable.
    ownValue: (type, value) => `(${type}(rawValue: ${value}) as ${type}?)!`,
    listType: (item) => `[${item}]`,
    listValue: (items) => `[${items}]`,
    absent: "nil",
  });
}

function routeView(route: Route, index: number, speller: FieldSpeller, prefix: string, access: string) {
  const type = prefix + routeTypeName(route);
  const { fields, initializer } = structView(route.parameters, speller, access, "    ");
  const isDeprecated = route.deprecated !== undefined;
  const labelled = fields.map(({ name, read }) => `${swiftLabel(name, "call")}: ${read}`);
  const mayRefuse = route.parameters.some((field) => wrapperOf(field.type, "swift"));
  return {
    index,
    type,
    prefix,
    access,
    case: swiftMember(route.name),
    doc: slashComment(routeDoc(route), ""),
    deprecation:
      isDeprecated && `@available(*, deprecated${route.deprecated ? `, message: ${quote(route.deprecated)}` : ""})`,
    fields,
    initializer,
    mayRefuse,
    // The runtime makes a deprecated route through an initializer of its own, so that this file has no warnings.
    make: isDeprecated ? `${type}(values)` : `${type}(${labelled.join(", ")})`,
    parts: [index, "route", ...fields.map(({ raw }) => `route.${raw}`)].join(", "),
    output: route.returns && structView(route.returns, speller, access, "        "),
  };
}

function structView(own: readonly Field[], speller: FieldSpeller, access: string, indent: string) {
  const fields = own.map((field, i) => {
    const name = swiftMember(field.name);
    const wrapper = wrapperOf(field.type, "swift");
    const isOwn = wrapper !== undefined;
    const { list, optional } = field;
    const ownRead = list
      ? `${optional ? `values.values[${i}] == nil ? nil : ` : ""}values.own(${i}, ${wrapper?.type}.self)`
      : `values.own(${i}, ${wrapper?.type}.self)${optional ? ".first" : "[0]"}`;
    return {
      name,
      isOwn,
      read: isOwn ? ownRead : `values[${i}]`,
      raw: isOwn ? `${name}${optional ? "?" : ""}${list ? ".map(\\.rawValue)" : ".rawValue"}` : name,
      key: quote(field.name),
      type: speller.type(field),
      doc: slashComment(fieldDoc(field), indent),
      access,
    };
  });
  const declared = fields.map(
    ({ name, type }, i) => `${swiftLabel(name, "declaration")}: ${type}${speller.defaultClause(own[i] as Field)}`,
  );
  return { fields, initializer: wrapped(`${access}init(`, declared, ")", indent) };
}
