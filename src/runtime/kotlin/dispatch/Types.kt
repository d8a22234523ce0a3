enum class RoutePresentation { PUSH, PRESENT, REPLACE, ACTION }

/** Shows the screens that handlers make. */
fun interface RoutePresenter {
    fun present(screen: Any, presentation: RoutePresentation, animated: Boolean)

    /** Offers a route to the screen that is showing. With true, that screen has taken it and no handler runs. */
    fun offer(route: Route): Boolean = false
}

/** The receiver of guards, middleware and handlers. */
class RouteContext<out App> internal constructor(
    /** The caller's own context, such as the app's services. */
    val app: App,
    val url: String,
    val presentation: RoutePresentation,
    val animated: Boolean,
    /** The calling app's `x-source`. Anyone can write it, so trust nothing to it. */
    val caller: String?,
    private val presenter: RoutePresenter?,
) {
    /** Hands a screen to the presenter. */
    fun show(screen: Any) =
        checkNotNull(presenter) { "The router has no presenter." }.present(screen, presentation, animated)

    /** Passes the link on to the next route that accepts it. */
    fun decline(): Nothing = throw RouteSignal.Decline()

    /** Ends an action that the user cancelled. */
    fun cancel(): Nothing = throw RouteSignal.Cancel()

    /** Tells an action's caller of a failure. Other exceptions' messages never leave the app. */
    fun fail(code: Int, message: String): Nothing = throw RouteSignal.Failure(code, message)
}

sealed class RouteSignal(message: String) : Exception(message) {
    class Decline : RouteSignal("The handler declined.")

    class Cancel : RouteSignal("The action was cancelled.")

    class Failure(val code: Int, message: String) : RouteSignal(message)
}

sealed interface RouteVerdict {
    data object Allow : RouteVerdict

    data object Deny : RouteVerdict

    /** Keeps the link until [Router.resume]. */
    data object Defer : RouteVerdict

    data class Redirect(val url: String) : RouteVerdict
}

sealed interface RouteStep {
    data object Proceed : RouteStep

    data object Stop : RouteStep

    data class Rewrite(val url: String) : RouteStep
}

typealias RouteGuard<App> = suspend RouteContext<App>.(Route) -> RouteVerdict

data class RouteOutcome(
    val status: Status,
    /** After any redirects. */
    val url: String,
    val route: Route? = null,
    /** An action's result. */
    val result: RouteOutput? = null,
    /** The name of a guard, or `paused`, `disabled`, `middleware`, `loop`, `cancelled` or `error`. */
    val reason: String? = null,
    val error: Exception? = null,
) {
    enum class Status { HANDLED, DEFERRED, BLOCKED, UNMATCHED, FAILED }
}

sealed interface RouteEvent {
    data class WillOpen(val route: Route, val url: String) : RouteEvent

    data class DidOpen(val route: Route, val url: String) : RouteEvent

    data class Fallback(val url: String) : RouteEvent

    data class Failure(val outcome: RouteOutcome) : RouteEvent
}

/** Removes the middleware or the observer that it was returned for. */
fun interface RouteRegistration {
    fun remove()
}
