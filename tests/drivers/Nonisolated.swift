import Foundation

// Uses the routes of fixtures/dispatch away from the main actor.

nonisolated func use(_ outcome: RouteOutcome, _ error: RouterError) throws -> [Any] {
    let route = Route(string: "demo://list/1")
    let output = BalanceRoute.Output(cents: 1)
    return [
        try route?.url() as Any, Route.matchAll("").map(\.name), Set([route]), Set([ProductRoute(id: 1)]),
        try JSONDecoder().decode(Route.self, from: JSONEncoder().encode(route)), Set(LinkSource.allCases),
        Set(UnitValue.allCases), Set([output]), output.queryItems, outcome.status == .handled, "\(error)",
        (outcome.error as? RouteError)?.description as Any, outcome.error as? RouteSignal == .cancel,
    ]
}
