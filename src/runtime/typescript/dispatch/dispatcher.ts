import { buildUrl } from "../build.ts";
import { findAllMatches, findMatch, type PlanMatch } from "../match.ts";
import type { MatchPlan } from "../plan.ts";
import { callbackFor } from "./callbacks.ts";
import { chainOf, fittingRoutes, itemValue, type PlanReading, readingsOf } from "./readings.ts";
import { PlanRedirects } from "./redirects.ts";
import {
  type PlanFacts,
  RouteCancelled,
  type RouteContext,
  type RouteEvent,
  type RouteGuard,
  type RouteMiddleware,
  type RouteOpenOptions,
  type RouteOutcome,
  type RouteSettings,
} from "./types.ts";

export { PlanDispatcher, type PlanSettings };

// #ship
type PlanContext = RouteContext<unknown, unknown>;
type PlanHandler = (match: PlanMatch, context: PlanContext) => unknown;
type PlanOutcome = RouteOutcome<PlanMatch>;

interface PlanSettings extends RouteSettings<PlanMatch, unknown, unknown> {
  readonly context?: unknown;
  readonly handlers?: Readonly<Record<string, PlanHandler | undefined>>;
  readonly guards?: Readonly<Record<string, RouteGuard<PlanMatch, PlanContext> | undefined>>;
}

/** One link on its way to a handler. */
interface PlanVisit {
  readonly url: string;
  readonly options: RouteOpenOptions<unknown>;
  /** The URLs that led here. */
  readonly trail: readonly string[];
  /** The typed route that the URL was built from. */
  readonly typed?: PlanMatch | undefined;
  /** For a link of a chain, the links after it. */
  readonly following?: readonly string[] | undefined;
  /** A caller that waits for a result cannot be put off. */
  readonly isCall?: boolean | undefined;
}

const MOST_HOPS = 16;

/** The dispatcher without its types, which `createRouter` adds. */
class PlanDispatcher {
  private readonly plan: MatchPlan;
  private readonly facts: ReadonlyMap<string, PlanFacts>;
  private readonly settings: PlanSettings;
  private readonly redirects: PlanRedirects;
  private readonly handlers: Map<string, PlanHandler | undefined>;
  private readonly observers = new Set<(event: RouteEvent<PlanMatch>) => void>();
  private middleware: { run: RouteMiddleware<PlanMatch, PlanContext>; priority: number; route: string | undefined }[] =
    [];
  private deferred: PlanVisit[] = [];

  constructor(plan: MatchPlan, facts: readonly (readonly [string, PlanFacts])[], settings: PlanSettings) {
    this.plan = plan;
    this.facts = new Map(facts);
    this.settings = settings;
    this.redirects = new PlanRedirects(plan);
    this.handlers = new Map(Object.entries(settings.handlers ?? {}));
  }

  on(name: string, handler: PlanHandler): void {
    this.handlers.set(name, handler);
  }

  off(name: string): void {
    this.handlers.delete(name);
  }

  unhandledRoutes(): string[] {
    return this.plan.routes.map(({ name }) => name).filter((name) => !this.handlers.get(name));
  }

  use(
    run: RouteMiddleware<PlanMatch, PlanContext>,
    { priority = 0, route }: { priority?: number; route?: string } = {},
  ): () => void {
    const entry = { run, priority, route };
    this.middleware = [...this.middleware, entry].sort((a, b) => b.priority - a.priority);
    return () => {
      this.middleware = this.middleware.filter((other) => other !== entry);
    };
  }

  observe(observer: (event: RouteEvent<PlanMatch>) => void): () => void {
    this.observers.add(observer);
    return () => void this.observers.delete(observer);
  }

  addRedirect(from: string, to: string | null): void {
    this.redirects.add(from, to === null ? undefined : to);
  }

  removeRedirect(from: string): void {
    this.redirects.remove(from);
  }

  loadRedirects(document: unknown): void {
    this.redirects.load(document);
  }

  canOpen(url: string): boolean {
    try {
      return this.reaches(url, 0, false);
    } catch {
      return false;
    }
  }

  private reaches(url: string, hops: number, isInChain: boolean): boolean {
    const target = this.redirects.apply(url);
    if (target !== undefined) return target !== null && hops < MOST_HOPS && this.reaches(target, hops + 1, isInChain);
    const matches = findAllMatches(this.plan, url);
    if (matches.length > 0 || isInChain) return matches.some(({ name }) => this.handlers.get(name));
    return this.chain(url)?.every((link) => this.reaches(link, hops, true)) ?? false;
  }

  async open(
    link: string | { name: string; params?: object },
    options: RouteOpenOptions<unknown> = {},
    isCall = false,
  ): Promise<PlanOutcome> {
    if (typeof link !== "object" || link === null) return this.run({ url: String(link ?? ""), options, trail: [] });
    try {
      const url = buildUrl(this.plan, link.name, link.params);
      const typed = findMatch(this.plan, url, ({ name }) => name === link.name) ?? undefined;
      return this.run({ url, options, trail: [], typed, isCall });
    } catch (error) {
      return this.finish(failure("", error));
    }
  }

  async perform(name: string, params?: object, options?: RouteOpenOptions<unknown>): Promise<unknown> {
    const { status, match, result, error, reason } = await this.open({ name, params: params ?? {} }, options, true);
    if (status === "handled" && match?.name === name) return result;
    throw (
      error ??
      new Error(
        `${name} gave no result: it was ${status === "handled" ? "redirected" : status}${reason ? ` (${reason})` : ""}.`,
      )
    );
  }

  async resume(): Promise<PlanOutcome[]> {
    const outcomes: PlanOutcome[] = [];
    for (const visit of this.deferred.splice(0)) outcomes.push(await this.run(visit));
    return outcomes;
  }

  private async run(visit: PlanVisit): Promise<PlanOutcome> {
    let outcome: PlanOutcome = { status: "unmatched", url: visit.url };
    try {
      outcome = await this.visit(visit);
      const { fallback } = this.settings;
      if (outcome.status === "unmatched" && fallback) {
        this.notify({ kind: "fallback", url: outcome.url });
        if ((await fallback(outcome.url, this.contextFor({ ...visit, url: outcome.url }))) !== false)
          return { status: "handled", url: outcome.url };
      }
    } catch (error) {
      outcome = failure(outcome.url, error);
    }
    return this.finish(outcome);
  }

  private async finish(outcome: PlanOutcome): Promise<PlanOutcome> {
    if (outcome.status === "deferred") return outcome;
    const { url, match, status } = outcome;
    if (status !== "handled") this.notify({ kind: "failure", url, outcome });
    const { openExternal, allowsCallback } = this.settings;
    const names = match ? [match.name] : status === "handled" ? [] : fittingRoutes(this.plan, url);
    const returns = names.map((name) => this.facts.get(name)?.returns).find(Boolean);
    try {
      const callback = returns && callbackFor(this.read(url), outcome, returns);
      if (callback && (allowsCallback?.(callback) ?? true)) await openExternal?.(callback);
    } catch (error) {
      // The action has run, so its outcome stands.
      this.notify({ kind: "failure", url, outcome: failure(url, error, match) });
    }
    return outcome;
  }

  private async visit(visit: PlanVisit): Promise<PlanOutcome> {
    const { url, trail, typed, following } = visit;
    if (trail.includes(url) || trail.length > MOST_HOPS) return { status: "failed", url, reason: "loop" };
    const target = this.redirects.apply(url);
    if (target === null) return { status: "blocked", url, reason: "disabled" };
    if (target !== undefined) return this.visit(hop(visit, target));
    const matches = typed ? [typed] : findAllMatches(this.plan, url);
    for (const match of matches) {
      const outcome = await this.attempt(match, visit).catch((error: unknown) => failure(url, error, match));
      if (outcome) return outcome;
    }
    if (following) return { status: "unmatched", url };
    const [first, ...rest] = (matches.length === 0 && this.chain(url)) || [];
    if (first !== undefined) return this.visit({ ...hop(visit, first), following: rest });
    const fallbackUrl = itemValue(this.read(url), "route_fallback_url");
    if (!fallbackUrl) return { status: "unmatched", url };
    this.notify({ kind: "fallback", url });
    const outcome = await this.visit(hop(visit, fallbackUrl));
    // The fallback handler may open a browser, so it never gets a URL that the link chose.
    return outcome.status === "unmatched" ? { status: "unmatched", url } : outcome;
  }

  /** Undefined if the route has no handler, or its handler declines. */
  private async attempt(match: PlanMatch, visit: PlanVisit): Promise<PlanOutcome | undefined> {
    const { url } = visit;
    const handler = this.handlers.get(match.name);
    if (!handler) return undefined;
    const facts = this.facts.get(match.name);
    const context = this.contextFor(visit, facts);
    for (const reason of facts?.requires ?? []) {
      const verdict = await this.settings.guards?.[reason]?.(match, context);
      if (verdict === "allow") continue;
      if (verdict === "defer") return this.defer(visit, match, reason);
      if (typeof verdict !== "object" || typeof verdict?.redirect !== "string")
        return { status: "blocked", url, match, reason };
      // The rest of a chain must not open on top of, say, the log-in screen.
      return this.visit({ ...hop(visit, verdict.redirect), following: undefined });
    }
    for (const { run, route } of this.middleware) {
      const step = route === undefined || route === match.name ? await run(match, context) : undefined;
      if (step === "stop") return { status: "blocked", url, match, reason: "middleware" };
      if (typeof step === "object" && typeof step?.rewrite === "string") return this.visit(hop(visit, step.rewrite));
    }
    this.notify({ kind: "willOpen", url, match });
    const isAction = facts?.returns !== undefined;
    const result = !isAction && this.settings.presenter?.offer?.(match) ? undefined : await handler(match, context);
    if (result === false) return undefined;
    this.notify({ kind: "didOpen", url, match });
    const [next, ...following] = visit.following ?? [];
    if (next !== undefined) return this.visit({ ...visit, url: next, trail: [], following });
    return isAction ? { status: "handled", url, match, result } : { status: "handled", url, match };
  }

  private defer(visit: PlanVisit, match: PlanMatch, reason: string): PlanOutcome {
    if (!visit.isCall)
      this.deferred = [...this.deferred.filter(({ url }) => url !== visit.url), { ...visit, trail: [] }];
    return { status: "deferred", url: visit.url, match, reason };
  }

  private chain(url: string): string[] | undefined {
    const isScreen = (link: string): boolean => {
      const match = findMatch(this.plan, link);
      return match !== null && !this.facts.get(match.name)?.returns;
    };
    return this.settings.chains ? chainOf(this.plan, this.read(url), isScreen) : undefined;
  }

  private contextFor({ url, options }: PlanVisit, facts?: PlanFacts): PlanContext {
    const { presenter, context, presentation: standard = "push" } = this.settings;
    const reading = this.read(url);
    const presentation = options.presentation ?? facts?.presentation ?? standard;
    const animated = options.animated ?? itemValue(reading, "route_no_animation") !== "1";
    const show = async (screen: unknown): Promise<void> => {
      if (!presenter) throw new Error("The router has no presenter.");
      await presenter.present(screen, presentation, animated);
    };
    return {
      app: options.context ?? context,
      url,
      presentation,
      animated,
      caller: itemValue(reading, "x-source"),
      show,
    };
  }

  private read(url: string): PlanReading {
    return readingsOf(this.plan, url)[0] as PlanReading;
  }

  private notify(event: RouteEvent<PlanMatch>): void {
    for (const observer of [...this.observers]) {
      try {
        observer(event);
      } catch {
        // An observer only watches; it cannot change what happens to the link.
      }
    }
  }
}

function hop(visit: PlanVisit, url: string): PlanVisit {
  return { ...visit, url, trail: [...visit.trail, visit.url], typed: undefined };
}

function failure(url: string, error: unknown, match?: PlanMatch): PlanOutcome {
  return { status: "failed", url, match, reason: error instanceof RouteCancelled ? "cancelled" : "error", error };
}
