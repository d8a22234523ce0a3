extension __RoutegenRuntime {
    /// The routes that accept a URL. If it was taken out of a link, only those that are on that link's source.
    fileprivate static func reachableMatches(_ url: String, takenFrom: String?) -> [__Route] {
        let matches = __Route.matchAll(url)
        guard let takenFrom else { return matches }
        let link = trim(takenFrom) ?? []
        let own = sources.indices.filter { scan(link, on: sources[$0]) != nil }
        return matches.filter { route in
            let index = routes.firstIndex { $0.name == route.name }
            return patterns.contains { $0.route == index && own.contains(where: $0.isOn) }
        }
    }
}
