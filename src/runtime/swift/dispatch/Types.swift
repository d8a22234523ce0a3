public enum RoutePresentation: String, Sendable {
    case push, present, replace, action
}

/// Shows the screens that handlers make.
@MainActor
public protocol RoutePresenter {
    func present(_ screen: Any, as presentation: RoutePresentation, animated: Bool) throws
    /// Offers a route to the screen that is showing. With true, that screen has taken it and no handler runs.
    func offer(_ route: Route) -> Bool
}

extension RoutePresenter {
    public func offer(_ route: Route) -> Bool { false }
}

@MainActor
public struct RouteContext<App> {
    /// The caller's own context, such as the app's services.
    public let app: App
    public let url: String
    public let presentation: RoutePresentation
    public let animated: Bool
    /// The calling app's `x-source`. Anyone can write it, so trust nothing to it.
    public let caller: String?
    fileprivate let presenter: (any RoutePresenter)?

    /// Hands a screen to the presenter.
    public func show(_ screen: Any) throws {
        guard let presenter else { throw RouterError(description: "The router has no presenter.") }
        try presenter.present(screen, as: presentation, animated: animated)
    }
}

/// What a handler throws to say more than "it failed".
public enum RouteSignal: Error, Equatable {
    /// Passes the link on to the next route that accepts it.
    case decline
    case cancel
    /// Tells an action's caller of a failure. Other errors' messages never leave the app.
    case failure(code: Int, message: String)
}

public struct RouterError: Error, CustomStringConvertible {
    public let description: String
}

public enum RouteVerdict: Sendable {
    case allow, deny
    /// Keeps the link until `resume()`.
    case `defer`
    case redirect(String)
}

public enum RouteStep: Sendable {
    case proceed, stop
    case rewrite(String)
}

public typealias RouteGuard<App> = @MainActor (Route, RouteContext<App>) async throws -> RouteVerdict

public struct RouteOutcome: Sendable {
    public enum Status: String, Sendable { case handled, deferred, blocked, unmatched, failed }

    public let status: Status
    /// After any redirects.
    public let url: String
    public var route: Route?
    /// An action's result.
    public var result: (any RouteOutput)?
    /// The name of a guard, or `disabled`, `middleware`, `loop`, `cancelled` or `error`.
    public var reason: String?
    public var error: (any Error)?
}

public enum RouteEvent: Sendable {
    case willOpen(Route, url: String)
    case didOpen(Route, url: String)
    case fallback(url: String)
    case failure(RouteOutcome)
}

/// Removes the middleware or the observer that it was returned for.
@MainActor
public struct RouteRegistration {
    public let remove: @MainActor () -> Void
}

/// What the dispatcher knows of a route beyond its paths.
private struct RouteFacts {
    var requires: [String] = []
    var presentation: RoutePresentation?
    var isAction = false
}
