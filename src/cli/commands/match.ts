import { once } from "node:events";
import type { Platform } from "../../manifest/model/model.ts";
import { explanationPlan } from "../../routing/examples/explanation-plan.ts";
import { Tally } from "../../routing/examples/tally.ts";
import { explainMiss, type Miss } from "../../runtime/explain/miss.ts";
import { lineBatches } from "../../system/lines.ts";
import { type CommonOptions, openProject } from "../manifest-path.ts";
import { hitLines, missLines, summaryLines } from "../report/matches.ts";
import { CLEAN, FINDINGS, outputStyle, print, printJson } from "../terminal.ts";

export interface MatchOptions extends CommonOptions {
  readonly platform?: Platform;
  readonly summary?: boolean;
}

/** Finding the nearest routes takes a pass over all of them, too slow for every line of a long log. */
const MOST_EXPLAINED = 1_000;

export async function match(operands: readonly string[], options: MatchOptions): Promise<number> {
  const project = await openProject(options);
  if (!project) return FINDINGS;
  const router = project.router.onPlatform(options.platform);
  const style = outputStyle();
  const tally = new Tally(router);
  const words = explanationPlan(router);
  let misses = 0;
  const explain = (url: string): Miss => {
    const closed = router.closedRouteOf(url);
    if (router.exclusionsOf(url).length > 0) return explainMiss(words, url);
    if (closed) {
      const why = closed.internal ? "is internal" : `only opens with --env ${closed.environments?.join(" or ")}`;
      return { reason: `Its route \`${closed.name}\` ${why}.`, nearest: [] };
    }
    const elsewhere = project.router.match(url)?.pattern.route;
    if (elsewhere)
      return { reason: `Its route \`${elsewhere.name}\` is only on ${elsewhere.platforms.join(", ")}.`, nearest: [] };
    return misses <= MOST_EXPLAINED ? explainMiss(words, url) : { reason: "No route accepts it.", nearest: [] };
  };
  const answer = (url: string): string[] => {
    const found = router.match(url);
    if (!found) misses++;
    if (!options.summary)
      return found ? hitLines(url, found, options.format, style) : missLines(url, explain(url), options.format, style);
    tally.add(url, found?.pattern.route.name);
    return [];
  };
  for (const operand of operands) {
    for await (const urls of operand === "-" ? lineBatches(process.stdin) : [[operand]]) {
      print(urls.flatMap(answer));
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
    }
  }
  if (options.summary && options.format === "json") printJson(tally.summary());
  else if (options.summary) print(summaryLines(tally.summary(), style));
  return misses > 0 ? FINDINGS : CLEAN;
}
