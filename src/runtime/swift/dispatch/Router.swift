/// Opens links: redirects, match, guards, middleware, handler, then the fallbacks.
@MainActor
/*public*/ final class __Router<App> {
    /*public*/ typealias Context = __RouteContext<App>

    /*public*/ var context: App
    /*public*/ var presenter: (any __RoutePresenter)?
    /// For routes that name none.
    /*public*/ var presentation = __RoutePresentation.push
    /// Gets links that nothing else opens. Return false to leave them unmatched.
    /*public*/ var fallback: ((String, Context) async throws -> Bool)?
    /// Opens an x-callback-url callback.
    /*public*/ var openExternal: ((String) async -> Void)?
    /// Restricts callbacks further than the ban on `javascript:`, `data:` and `file:`.
    /*public*/ var allowsCallback: ((String) -> Bool)?
    /// Opens `/list/12/product/34` as two routes when no single route matches.
    /*public*/ var chains = false

    private typealias Handler = @MainActor (__Route, Context) async throws -> (any __RouteOutput)?

    private struct Middleware {
        let id: Int
        let priority: Int
        let run: @MainActor (__Route, Context) async throws -> __RouteStep
    }

    /// One link on its way to a handler.
    private struct Visit {
        var url: String
        var context: App?
        var presentation: __RoutePresentation?
        var animated: Bool?
        /// The typed route that the URL was built from.
        var typed: __Route?
        /// A caller that waits for a result cannot be put off.
        var isCall = false
        /// The URLs that led here.
        var trail: [String] = []
        /// For a link of a chain, the links after it.
        var following: [String]?

        func hop(to url: String, following: [String]?) -> Visit {
            var next = self
            (next.url, next.trail, next.typed, next.following) = (url, trail + [self.url], nil, following)
            return next
        }
    }

    private let guards: __RouteGuards<App>
    private var handlers: [ObjectIdentifier: Handler] = [:]
    private var middleware: [Middleware] = []
    private var observers: [(id: Int, notify: @MainActor (__RouteEvent) -> Void)] = []
    private var redirects = __RoutegenRedirects()
    private var deferred: [Visit] = []
    private var lastID = 0
    private static var mostHops: Int { 16 }

    fileprivate init(app: App, guards: __RouteGuards<App>) {
        self.context = app
        self.guards = guards
    }

    /// Sets the handler of a route. Throw `__RouteSignal.decline` to pass the link on.
    /*public*/ func on<Value: __RouteConvertible>(
        _ type: Value.Type, handler: @escaping @MainActor (Value, Context) async throws -> Value.Output
    ) {
        precondition(type != __Route.self, "Name one route's struct, not the enum of them all.")
        handlers[ObjectIdentifier(type)] = { route, context in
            guard let value = route.payload as? Value else { throw __RouteSignal.decline }
            return try await handler(value, context) as? any __RouteOutput
        }
    }

    /*public*/ func off(_ type: (some __RouteConvertible).Type) {
        handlers[ObjectIdentifier(type)] = nil
    }

    /// The names of the routes without a handler.
    /*public*/ var unhandledRoutes: [String] {
        zip(__RoutegenRuntime.routes, __RouteFacts.types).filter { handlers[ObjectIdentifier($1)] == nil }.map(\.0.name)
    }

    /// Adds middleware for all routes. The higher priority runs first.
    @discardableResult
    /*public*/ func use(
        priority: Int = 0, _ run: @escaping @MainActor (__Route, Context) async throws -> __RouteStep
    ) -> __RouteRegistration {
        lastID += 1
        let place = middleware.firstIndex { $0.priority < priority } ?? middleware.count
        middleware.insert(Middleware(id: lastID, priority: priority, run: run), at: place)
        return __RouteRegistration { [weak self, lastID] in self?.middleware.removeAll { $0.id == lastID } }
    }

    /// Adds middleware for one route.
    @discardableResult
    /*public*/ func use<Value: __RouteConvertible>(
        _ type: Value.Type, priority: Int = 0, _ run: @escaping @MainActor (Value, Context) async throws -> __RouteStep
    ) -> __RouteRegistration {
        use(priority: priority) { route, context in
            guard let value = route.payload as? Value else { return .proceed }
            return try await run(value, context)
        }
    }

    @discardableResult
    /*public*/ func observe(_ observer: @escaping @MainActor (__RouteEvent) -> Void) -> __RouteRegistration {
        lastID += 1
        observers.append((lastID, observer))
        return __RouteRegistration { [weak self, lastID] in self?.observers.removeAll { $0.id == lastID } }
    }

    /// Rewrites links that fit `from`, or with nil disables them.
    /*public*/ func addRedirect(_ from: String, to: String?) throws {
        try redirects.add(from, to.map { .pattern($0) } ?? .disabled)
    }

    /*public*/ func removeRedirect(_ from: String) {
        redirects.remove(from)
    }

    /// Applies a JSON document of redirects or, if any of it is bad, none of it.
    /*public*/ func loadRedirects(_ json: Data) throws {
        redirects = try redirects.loading(json)
    }

    /// Whether the link leads to a handler. Guards are not asked.
    /*public*/ func canOpen(_ url: String) -> Bool {
        reaches(url, hops: 0, isInChain: false)
    }

    /*public*/ func canOpen(_ url: URL) -> Bool { canOpen(url.absoluteString) }

    @discardableResult
    /*public*/ func open(
        _ url: String, context: App? = nil, presentation: __RoutePresentation? = nil, animated: Bool? = nil
    ) async -> __RouteOutcome {
        await run(Visit(url: url, context: context, presentation: presentation, animated: animated))
    }

    @discardableResult
    /*public*/ func open(
        _ url: URL, context: App? = nil, presentation: __RoutePresentation? = nil, animated: Bool? = nil
    ) async -> __RouteOutcome {
        await open(url.absoluteString, context: context, presentation: presentation, animated: animated)
    }

    @discardableResult
    /*public*/ func open(
        _ route: some __RouteConvertible, context: App? = nil, presentation: __RoutePresentation? = nil,
        animated: Bool? = nil
    ) async -> __RouteOutcome {
        await run(route.asRoute, Visit(url: "", context: context, presentation: presentation, animated: animated))
    }

    /// Runs an action for its result. Throws if it gives none.
    /*public*/ func perform<Value: __RouteConvertible>(_ action: Value, context: App? = nil) async throws -> Value.Output {
        let outcome = await run(action.asRoute, Visit(url: "", context: context, isCall: true))
        let name = action.asRoute.name
        if outcome.status == .handled, outcome.route?.name == name,
            let output = outcome.result as? Value.Output ?? () as? Value.Output
        {
            return output
        }
        let status = outcome.status == .handled ? "redirected" : outcome.status.rawValue
        throw outcome.error ?? __RouterError(description: "\(name) gave no result: it was \(status).")
    }

    /// Opens the links that guards deferred, oldest first.
    @discardableResult
    /*public*/ func resume() async -> [__RouteOutcome] {
        let visits = deferred
        deferred = []
        var outcomes: [__RouteOutcome] = []
        for visit in visits { outcomes.append(await run(visit)) }
        return outcomes
    }

    private func handler(for route: __Route) -> Handler? {
        handlers[ObjectIdentifier(type(of: route.payload))]
    }

    private func reaches(_ url: String, hops: Int, isInChain: Bool) -> Bool {
        switch redirects.apply(url) {
        case .disabled: return false
        case .moved(let target): return hops < Self.mostHops && reaches(target, hops: hops + 1, isInChain: isInChain)
        case .unchanged: break
        }
        let matches = __Route.matchAll(url)
        if !matches.isEmpty || isInChain { return matches.contains { handler(for: $0) != nil } }
        return chain(url)?.allSatisfy { reaches($0, hops: hops, isInChain: true) } ?? false
    }

    private func run(_ route: __Route, _ options: Visit) async -> __RouteOutcome {
        var visit = options
        do {
            (visit.url, visit.typed) = (try route.urlString(), route)
        } catch {
            return await finish(failure("", error))
        }
        return await run(visit)
    }

    private func run(_ start: Visit) async -> __RouteOutcome {
        var outcome = await visit(start)
        if outcome.status == .unmatched, let fallback {
            notify(.fallback(url: outcome.url))
            let context = makeContext(start.hop(to: outcome.url, following: nil), __RouteFacts())
            do {
                if try await fallback(outcome.url, context) { return __RouteOutcome(status: .handled, url: outcome.url) }
            } catch {
                outcome = failure(outcome.url, error)
            }
        }
        return await finish(outcome)
    }

    private func finish(_ outcome: __RouteOutcome) async -> __RouteOutcome {
        if outcome.status == .deferred { return outcome }
        if outcome.status != .handled { notify(.failure(outcome)) }
        let names =
            outcome.route.map { [$0.name] }
            ?? (outcome.status == .handled ? [] : __RoutegenRuntime.fittingRoutes(outcome.url))
        if names.contains(where: { __RouteFacts.of($0).isAction }), let callback = outcome.callback,
            allowsCallback?(callback) ?? true
        {
            await openExternal?(callback)
        }
        return outcome
    }

    private func visit(_ visit: Visit) async -> __RouteOutcome {
        let url = visit.url
        if visit.trail.contains(url) || visit.trail.count > Self.mostHops {
            return __RouteOutcome(status: .failed, url: url, reason: "loop")
        }
        switch redirects.apply(url) {
        case .disabled: return __RouteOutcome(status: .blocked, url: url, reason: "disabled")
        case .moved(let target): return await self.visit(visit.hop(to: target, following: visit.following))
        case .unchanged: break
        }
        let matches = visit.typed.map { [$0] } ?? __Route.matchAll(url)
        for route in matches {
            do {
                return try await attempt(route, visit)
            } catch {
                if error as? __RouteSignal != .decline { return failure(url, error, route) }
            }
        }
        let unmatched = __RouteOutcome(status: .unmatched, url: url)
        if visit.following != nil { return unmatched }
        if matches.isEmpty, let links = chain(url) {
            return await self.visit(visit.hop(to: links[0], following: Array(links[1...])))
        }
        guard let fallbackURL = __RoutegenReading.all(of: url)[0]["route_fallback_url"], !fallbackURL.isEmpty else {
            return unmatched
        }
        notify(.fallback(url: url))
        let outcome = await self.visit(visit.hop(to: fallbackURL, following: nil))
        // The fallback handler may open a browser, so it never gets a URL that the link chose.
        return outcome.status == .unmatched ? unmatched : outcome
    }

    private func attempt(_ route: __Route, _ visit: Visit) async throws -> __RouteOutcome {
        guard let handler = handler(for: route) else { throw __RouteSignal.decline }
        let url = visit.url
        let facts = __RouteFacts.of(route.name)
        let context = makeContext(visit, facts)
        for name in facts.requires {
            switch try await guards[name]?(route, context) ?? .deny {
            case .allow: continue
            case .deny: return __RouteOutcome(status: .blocked, url: url, route: route, reason: name)
            // The rest of a chain must not open on top of, say, the log-in screen.
            case .redirect(let target): return await self.visit(visit.hop(to: target, following: nil))
            case .defer:
                var later = visit
                later.trail = []
                if !visit.isCall { deferred = deferred.filter { $0.url != url } + [later] }
                return __RouteOutcome(status: .deferred, url: url, route: route, reason: name)
            }
        }
        for entry in middleware {
            switch try await entry.run(route, context) {
            case .proceed: continue
            case .stop: return __RouteOutcome(status: .blocked, url: url, route: route, reason: "middleware")
            case .rewrite(let target): return await self.visit(visit.hop(to: target, following: visit.following))
            }
        }
        notify(.willOpen(route, url: url))
        let isTaken = !facts.isAction && presenter?.offer(route) == true
        let result = isTaken ? nil : try await handler(route, context)
        notify(.didOpen(route, url: url))
        guard let following = visit.following, let link = following.first else {
            return __RouteOutcome(status: .handled, url: url, route: route, result: result)
        }
        var next = visit.hop(to: link, following: Array(following[1...]))
        next.trail = []
        return await self.visit(next)
    }

    private func chain(_ url: String) -> [String]? {
        guard chains else { return nil }
        return __RoutegenReading.all(of: url)[0].chain { link in
            __Route(string: link).map { !__RouteFacts.of($0.name).isAction } ?? false
        }
    }

    private func makeContext(_ visit: Visit, _ facts: __RouteFacts) -> Context {
        let reading = __RoutegenReading.all(of: visit.url)[0]
        return Context(
            app: visit.context ?? context,
            url: visit.url,
            presentation: visit.presentation ?? facts.presentation ?? presentation,
            animated: visit.animated ?? (reading["route_no_animation"] != "1"),
            caller: reading["x-source"],
            presenter: presenter
        )
    }

    private func failure(_ url: String, _ error: any Error, _ route: __Route? = nil) -> __RouteOutcome {
        let isCancelled = error as? __RouteSignal == .cancel || error is CancellationError
        return __RouteOutcome(
            status: .failed, url: url, route: route, reason: isCancelled ? "cancelled" : "error", error: error)
    }

    private func notify(_ event: __RouteEvent) {
        for observer in observers { observer.notify(event) }
    }
}

#if canImport(Darwin)
extension __Router {
    /// Opens a universal link. Nil for any other kind of activity.
    @discardableResult
    /*public*/ func open(_ activity: NSUserActivity) async -> __RouteOutcome? {
        guard activity.activityType == NSUserActivityTypeBrowsingWeb, let url = activity.webpageURL else { return nil }
        return await open(url)
    }
}
#endif

extension __RouteOutcome {
    /// The x-callback-url that reports this outcome of an action, if the link asks for one that is safe to open.
    fileprivate var callback: String? {
        var (key, items) = ("x-success", result?.queryItems ?? [])
        if status == .failed && reason == "cancelled" {
            key = "x-cancel"
        } else if status != .handled {
            var (code, message) = (500, "The action failed.")
            if status == .unmatched {
                (code, message) = (400, "The action's parameters are invalid, or it is not available.")
            }
            if status == .blocked { (code, message) = (403, "The action is not allowed.") }
            if case .failure(let own, let text)? = error as? __RouteSignal { (code, message) = (own, text) }
            (key, items) = ("x-error", ["errorCode=\(code)", "errorMessage=\(__RoutegenRuntime.encode(message.utf8))"])
        }
        guard let base = __RoutegenReading.all(of: url)[0][key], __RoutegenRuntime.isURL(__RoutegenRuntime.bytes(base)) else {
            return nil
        }
        if items.isEmpty { return base }
        let (start, fragment) = base.cut(at: "#")
        return start + (start.cut(at: "?").rest == nil ? "?" : "&") + items.joined(separator: "&")
            + (fragment.map { "#\($0)" } ?? "")
    }
}
