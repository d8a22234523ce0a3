import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Model } from "../../manifest/model/model.ts";
import { Router } from "../plan/router.ts";
import { conflictDiagnostics } from "./conflicts.ts";
import { settlePrecedence } from "./precedence.ts";
import { reachabilityDiagnostics } from "./reachability.ts";

/** Settles which route wins each URL, and reports where nothing settles it. */
export function analyse(model: Model, diagnostics: Diagnostic[]): Router {
  const precedence = settlePrecedence(model, diagnostics);
  const router = new Router(model, precedence.order);
  const unsettled = new Set(precedence.conflicts.flatMap(({ first, second }) => [first.route, second.route]));
  for (const diagnostic of conflictDiagnostics(model, precedence)) diagnostics.push(diagnostic);
  for (const diagnostic of precedence.complete ? reachabilityDiagnostics(router, precedence.contested, unsettled) : [])
    diagnostics.push(diagnostic);
  return router;
}
