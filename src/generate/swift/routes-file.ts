import render from "../../../templates/swift/routes.hbs";
import type { Field, Route } from "../../manifest/model/model.ts";
import { enumTypeName, routeTypeName, swiftLabel, swiftMember } from "../../manifest/names/identifiers.ts";
import { packPlan } from "../../routing/plan/packed-plan.ts";
import { enumTypes, fieldDoc, inChunks, routeDoc, wrapped } from "../code-views.ts";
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
  return render({
    notice: noticeLine(input),
    prefix,
    access,
    sources: model.sources.map(({ name, url }) => ({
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
    publicRuntime: adapt(publicRuntime, target),
    privateRuntime: adapt(privateRuntime, target),
    plan: packPlan(router.plan, "utf8"),
  });
}

function swiftSpeller(prefix: string): FieldSpeller {
  return new FieldSpeller({
    scalars: {
      string: "String",
      int: "Int",
      int64: "Int64",
      float: "Double",
      bool: "Bool",
      uuid: "UUID",
      url: "String",
      pattern: "String",
    },
    enumName: (type) => prefix + enumTypeName(type),
    caseName: swiftMember,
    scalarValue: (kind, text) => {
      if (kind === "uuid") return `UUID(uuidString: "${text}")!`;
      return kind === "string" || kind === "url" || kind === "pattern" ? quote(text) : text;
    },
    enumValue: (_, name) => `.${name}`,
    listType: (item) => `[${item}]`,
    listValue: (items) => `[${items}]`,
    absent: "nil",
  });
}

function routeView(route: Route, index: number, speller: FieldSpeller, prefix: string, access: string) {
  const type = prefix + routeTypeName(route);
  const { fields, initializer } = structView(route.parameters, speller, access, "    ");
  const isDeprecated = route.deprecated !== undefined;
  const labelled = fields.map(({ name }, i) => `${swiftLabel(name, "call")}: values[${i}]`);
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
    // The runtime makes a deprecated route through an initializer of its own, so that this file has no warnings.
    make: isDeprecated ? `${type}(values)` : `${type}(${labelled.join(", ")})`,
    parts: [index, "route", ...fields.map(({ name }) => `route.${name}`)].join(", "),
    output: route.returns && structView(route.returns, speller, access, "        "),
  };
}

function structView(own: readonly Field[], speller: FieldSpeller, access: string, indent: string) {
  const fields = own.map((field) => {
    const name = swiftMember(field.name);
    return {
      name,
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
