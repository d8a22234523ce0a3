import { visible } from "../../base/diagnostics/wording.ts";
import { routeMap } from "../../generate/maps/route-map.ts";
import {
  appliedExclusions,
  distinctSources,
  type Parameter,
  type Platform,
  platforms,
  type Route,
  typeSpelling,
} from "../../manifest/model/model.ts";
import { type CommonOptions, openProject } from "../manifest-path.ts";
import { aligned } from "../report/style.ts";
import { CLEAN, FINDINGS, outputStyle, print, printJson } from "../terminal.ts";

export async function list(options: CommonOptions & { readonly platform?: Platform }): Promise<number> {
  const project = await openProject(options);
  if (!project) return FINDINGS;
  const { model } = project.router.onPlatform(options.platform);
  if (options.format === "json") printJson({ routes: routeMap(model).routes });
  else {
    const rows = model.routes.flatMap((route) => routeRows(route, model.sources.length));
    const [heading = "", ...lines] = aligned([
      ["ROUTE", "PATH", "PLATFORMS", "PARAMETERS"],
      ...rows.map((row) => row.map(visible)),
    ]);
    const excluded = appliedExclusions(model).map(({ text }) => `  ${visible(text)}`);
    print([
      outputStyle().bold(heading),
      ...lines,
      ...(excluded.length > 0 ? ["", "Left to the browser:", ...excluded] : []),
    ]);
  }
  return CLEAN;
}

function routeRows(route: Route, sourceCount: number): string[][] {
  const [first = "", ...others] = route.paths.map(({ canonical }) => canonical);
  const marks = [
    route.sources.length < sourceCount &&
      `on ${distinctSources(route.sources)
        .map(({ name }) => name)
        .join(", ")}`,
    route.internal && "internal",
    route.environments && `in ${route.environments.join(", ")}`,
    route.priority !== 0 && `priority ${route.priority}`,
    route.deprecated !== undefined && "deprecated",
  ].filter(Boolean);
  const details = `${route.parameters.map(parameterText).join(", ")} ${marks.length > 0 ? `(${marks.join("; ")})` : ""}`;
  const where = route.platforms.length === platforms.length ? "all" : route.platforms.join(", ");
  return [[route.name, first, where, details.trim()], ...others.map((path) => ["", path])];
}

function parameterText(parameter: Parameter): string {
  const mark = { path: "", query: "?", fragment: "#", fragmentQuery: "#", source: "" }[parameter.location];
  return `${mark}${parameter.name}: ${typeSpelling(parameter)}${parameter.fallback ? ` = ${parameter.fallback.join(",")}` : ""}`;
}
