/** Opens links: redirects, match, guards, middleware, handler, then the fallbacks. Use it from one thread. */
class Router<App>(var context: App, private val guards: RouteGuards<App>) {
    var presenter: RoutePresenter? = null

    /** For routes that name none. */
    var presentation = RoutePresentation.PUSH

    /** Gets links that nothing else opens. Return false to leave them unmatched. */
    var fallback: (suspend RouteContext<App>.(String) -> Boolean)? = null

    /** Opens an x-callback-url callback. */
    var openExternal: (suspend (String) -> Unit)? = null

    /** Restricts callbacks further than the ban on `javascript:`, `data:` and `file:`. */
    var allowsCallback: (String) -> Boolean = { true }

    /** Opens `/list/12/product/34` as two routes when no single route matches. */
    var chains = false

    private class Middleware<App>(val priority: Int, val run: suspend RouteContext<App>.(Route) -> RouteStep)

    /** One link on its way to a handler. */
    private data class Visit<App>(
        val url: String,
        val context: App?,
        val presentation: RoutePresentation? = null,
        val animated: Boolean? = null,
        /** The typed route that the URL was built from. */
        val typed: Route? = null,
        /** A caller that waits for a result cannot be put off. */
        val isCall: Boolean = false,
        /** The URLs that led here. */
        val trail: List<String> = emptyList(),
        /** For a link of a chain, the links after it. */
        val following: List<String>? = null,
    ) {
        fun hop(to: String, following: List<String>?) =
            copy(url = to, trail = trail + url, typed = null, following = following)
    }

    private val handlers = HashMap<Class<out Route>, suspend RouteContext<App>.(Route) -> RouteOutput?>()
    private var middleware = emptyList<Middleware<App>>()
    private var observers = emptyList<(RouteEvent) -> Unit>()
    private var redirects = RoutegenRedirects()
    private var deferred = emptyList<Visit<App>>()

    /** Sets the handler of a route. Call `decline()` in it to pass the link on. */
    inline fun <reified Value : Route> on(noinline handler: suspend RouteContext<App>.(Value) -> Unit) {
        val isAction = RouteAction::class.java.isAssignableFrom(Value::class.java)
        require(!isAction) { "This route has a result: use onAction." }
        setHandler(Value::class.java) { route ->
            handler(route as Value)
            null
        }
    }

    /** Sets the handler of an action with a result, as in `onAction<AddRoute, _> { … }`. */
    inline fun <reified Value, Output : RouteOutput> onAction(
        noinline handler: suspend RouteContext<App>.(Value) -> Output,
    ) where Value : Route, Value : RouteAction<Output> = setHandler(Value::class.java) { handler(it as Value) }

    inline fun <reified Value : Route> off() = setHandler(Value::class.java, null)

    @PublishedApi
    internal fun setHandler(type: Class<out Route>, handler: (suspend RouteContext<App>.(Route) -> RouteOutput?)?) {
        require(type != Route::class.java) { "Name one route's class, not the interface of them all." }
        if (handler == null) handlers.remove(type) else handlers[type] = handler
    }

    /** The names of the routes without a handler. */
    val unhandledRoutes: List<String>
        get() = routeNames().zip(routeTypes()).filter { it.second !in handlers }.map { it.first }

    /** Adds middleware for one route, or as `use<Route>` for all. The higher priority runs first. */
    inline fun <reified Value : Route> use(
        priority: Int = 0,
        noinline run: suspend RouteContext<App>.(Value) -> RouteStep,
    ): RouteRegistration = addMiddleware(priority) { if (it is Value) run(it) else RouteStep.Proceed }

    @PublishedApi
    internal fun addMiddleware(priority: Int, run: suspend RouteContext<App>.(Route) -> RouteStep): RouteRegistration {
        val entry = Middleware(priority, run)
        middleware = (middleware + entry).sortedByDescending { it.priority }
        return RouteRegistration { middleware = middleware - entry }
    }

    fun observe(observer: (RouteEvent) -> Unit): RouteRegistration {
        observers = observers + observer
        return RouteRegistration { observers = observers - observer }
    }

    /**
     * Rewrites links that fit [from], or with null disables them.
     *
     * @throws IllegalArgumentException for a bad pattern.
     */
    fun addRedirect(from: String, to: String?) {
        redirects = redirects.adding(from, to)
    }

    fun removeRedirect(from: String) {
        redirects = redirects.removing(from)
    }

    /**
     * Applies a JSON document of redirects.
     *
     * @throws IllegalArgumentException for a bad document, which changes nothing.
     */
    fun loadRedirects(json: String) {
        redirects = redirects.loading(json)
    }

    /** Whether the link leads to a handler. Guards are not asked. */
    fun canOpen(url: String): Boolean = reaches(url, 0, false)

    /** Throws nothing but the coroutine's own cancellation. */
    suspend fun open(
        url: String,
        context: App? = null,
        presentation: RoutePresentation? = null,
        animated: Boolean? = null,
    ): RouteOutcome = start(Visit(url, context, presentation, animated))

    suspend fun open(
        route: Route,
        context: App? = null,
        presentation: RoutePresentation? = null,
        animated: Boolean? = null,
    ): RouteOutcome = start(route, Visit("", context, presentation, animated))

    /** Runs an action for its result. Throws if it gives none. */
    suspend fun <Value, Output : RouteOutput> perform(
        action: Value,
        context: App? = null,
    ): Output where Value : Route, Value : RouteAction<Output> {
        val outcome = start(action, Visit("", context, isCall = true))
        val status = if (outcome.status == Status.HANDLED) "redirected" else outcome.status.name.lowercase()
        @Suppress("UNCHECKED_CAST")
        return outcome.result.takeIf { outcome.route?.routeName == action.routeName } as Output?
            ?: throw outcome.error ?: IllegalStateException("${action.routeName} gave no result: it was $status.")
    }

    /** Opens the links that guards deferred, oldest first. */
    suspend fun resume(): List<RouteOutcome> = deferred.also { deferred = emptyList() }.map { start(it) }

    private fun reaches(url: String, hops: Int, isInChain: Boolean): Boolean {
        redirects.apply(url)?.let { return it.url != null && hops < MOST_HOPS && reaches(it.url, hops + 1, isInChain) }
        val matches = Route.matchAll(url)
        if (matches.isNotEmpty() || isInChain) return matches.any { it.javaClass in handlers }
        return chain(url)?.all { reaches(it, hops, true) } ?: false
    }

    private suspend fun start(route: Route, options: Visit<App>): RouteOutcome {
        val url = try {
            route.url()
        } catch (error: RouteError) {
            return finish(failure("", error))
        }
        return start(options.copy(url = url, typed = route))
    }

    private suspend fun start(first: Visit<App>): RouteOutcome {
        val outcome = visit(first)
        val fallback = fallback?.takeIf { outcome.status == Status.UNMATCHED } ?: return finish(outcome)
        notify(RouteEvent.Fallback(outcome.url))
        val isTaken = try {
            contextFor(first.copy(url = outcome.url), RouteFacts()).fallback(outcome.url)
        } catch (error: Exception) {
            return finish(failure(outcome.url, error))
        }
        return if (isTaken) RouteOutcome(Status.HANDLED, outcome.url) else finish(outcome)
    }

    private suspend fun finish(outcome: RouteOutcome): RouteOutcome {
        val (status, url, route) = outcome
        if (status == Status.DEFERRED) return outcome
        if (status != Status.HANDLED) notify(RouteEvent.Failure(outcome))
        val names = when {
            route != null -> listOf(route.routeName)
            status == Status.HANDLED -> emptyList()
            else -> fittingRoutes(url)
        }
        if (names.none { factsOf(it).isAction }) return outcome
        try {
            callbackFor(outcome)?.takeIf(allowsCallback)?.let { openExternal?.invoke(it) }
        } catch (error: Exception) {
            // The action has run, so its outcome stands.
            notify(RouteEvent.Failure(failure(url, error, route)))
        }
        return outcome
    }

    private suspend fun visit(visit: Visit<App>): RouteOutcome {
        val url = visit.url
        if (url in visit.trail || visit.trail.size > MOST_HOPS) return RouteOutcome(Status.FAILED, url, reason = "loop")
        redirects.apply(url)?.let {
            if (it.url == null) return RouteOutcome(Status.BLOCKED, url, reason = "disabled")
            return visit(visit.hop(it.url, visit.following))
        }
        val matches = visit.typed?.let { listOf(it) } ?: Route.matchAll(url)
        for (route in matches) {
            try {
                return attempt(route, visit) ?: continue
            } catch (error: Exception) {
                if (error !is RouteSignal.Decline) return failure(url, error, route)
            }
        }
        val unmatched = RouteOutcome(Status.UNMATCHED, url)
        if (visit.following != null) return unmatched
        if (matches.isEmpty()) chain(url)?.let { return visit(visit.hop(it[0], it.drop(1))) }
        val fallbackUrl = readingsOf(url)[0]["route_fallback_url"]?.ifEmpty { null } ?: return unmatched
        notify(RouteEvent.Fallback(url))
        // The fallback handler may open a browser, so it never gets a URL that the link chose.
        return visit(visit.hop(fallbackUrl, null)).takeIf { it.status != Status.UNMATCHED } ?: unmatched
    }

    /** Null if the route has no handler. */
    private suspend fun attempt(route: Route, visit: Visit<App>): RouteOutcome? {
        val handler = handlers[route.javaClass] ?: return null
        val url = visit.url
        val facts = factsOf(route.routeName)
        val context = contextFor(visit, facts)
        for (name in facts.requires) {
            when (val verdict = guards[name]?.invoke(context, route) ?: RouteVerdict.Deny) {
                RouteVerdict.Allow -> Unit
                RouteVerdict.Deny -> return RouteOutcome(Status.BLOCKED, url, route, reason = name)
                // The rest of a chain must not open on top of, say, the log-in screen.
                is RouteVerdict.Redirect -> return visit(visit.hop(verdict.url, null))
                RouteVerdict.Defer -> {
                    if (!visit.isCall) deferred = deferred.filter { it.url != url } + visit.copy(trail = emptyList())
                    return RouteOutcome(Status.DEFERRED, url, route, reason = name)
                }
            }
        }
        for (entry in middleware) {
            when (val step = entry.run(context, route)) {
                RouteStep.Proceed -> Unit
                RouteStep.Stop -> return RouteOutcome(Status.BLOCKED, url, route, reason = "middleware")
                is RouteStep.Rewrite -> return visit(visit.hop(step.url, visit.following))
            }
        }
        notify(RouteEvent.WillOpen(route, url))
        val result = if (!facts.isAction && presenter?.offer(route) == true) null else context.handler(route)
        notify(RouteEvent.DidOpen(route, url))
        val following = visit.following.orEmpty()
        if (following.isEmpty()) return RouteOutcome(Status.HANDLED, url, route, result)
        return visit(visit.copy(url = following[0], trail = emptyList(), following = following.drop(1)))
    }

    private fun chain(url: String): List<String>? = if (chains) readingsOf(url)[0].chain(::isScreen) else null

    private fun isScreen(link: String): Boolean = Route.match(link)?.let { !factsOf(it.routeName).isAction } ?: false

    private fun contextFor(visit: Visit<App>, facts: RouteFacts): RouteContext<App> {
        val reading = readingsOf(visit.url)[0]
        val animated = visit.animated ?: (reading["route_no_animation"] != "1")
        val style = visit.presentation ?: facts.presentation ?: presentation
        return RouteContext(visit.context ?: context, visit.url, style, animated, reading["x-source"], presenter)
    }

    private fun failure(url: String, error: Exception, route: Route? = null): RouteOutcome {
        if (error is CancellationException) throw error
        val reason = if (error is RouteSignal.Cancel) "cancelled" else "error"
        return RouteOutcome(Status.FAILED, url, route, reason = reason, error = error)
    }

    private fun notify(event: RouteEvent) {
        // An observer only watches; it cannot change what happens to the link.
        for (observer in observers) runCatching { observer(event) }
    }
}

private const val MOST_HOPS = 16

/** The x-callback-url that reports an action's outcome, if the link asks for one that is safe to open. */
private fun callbackFor(outcome: RouteOutcome): String? {
    val error = outcome.error
    fun errorItems(code: Int, message: String) =
        "x-error" to listOf("errorCode=$code", "errorMessage=${RoutegenRuntime.encode(message)}")
    val (key, items) = when {
        outcome.status == Status.HANDLED -> "x-success" to outcome.result?.queryItems().orEmpty()
        error is RouteSignal.Cancel -> "x-cancel" to emptyList()
        error is RouteSignal.Failure -> errorItems(error.code, error.message.orEmpty())
        outcome.status == Status.UNMATCHED ->
            errorItems(400, "The action's parameters are invalid, or it is not available.")
        outcome.status == Status.BLOCKED -> errorItems(403, "The action is not allowed.")
        else -> errorItems(500, "The action failed.")
    }
    val base = readingsOf(outcome.url)[0][key]?.takeIf(RoutegenRuntime::isUrl) ?: return null
    if (items.isEmpty()) return base
    val start = base.substringBefore('#')
    return start + items.joinToString("&", if ('?' in start) "&" else "?") + base.drop(start.length)
}
