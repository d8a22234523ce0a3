import { describeType } from "../../manifest/model/values.ts";
import type { ExplanationPlan } from "../../runtime/explain/miss.ts";
import { exclusionPatterns } from "../plan/exclusions.ts";
import { sourcesInMatchOrder } from "../plan/match-plan.ts";
import type { Router } from "../plan/router.ts";

export function explanationPlan({ plan, model, order }: Router): ExplanationPlan {
  return {
    plan,
    sourceUrls: sourcesInMatchOrder(model).map(({ url }) => url),
    paths: order.map(({ path }) => path.canonical),
    exclusions: exclusionPatterns(model).map(({ path }) => path.written),
    typeTexts: model.routes.map(({ parameters }) => parameters.map(({ type }) => describeType(type))),
  };
}
