extension __RoutegenRuntime {
    /// The numbers of the exclusions that accept a URL.
    static func exclusions(of string: String) -> [Int] {
        let plan = Plan(at: number(7))
        var hits: [Int] = []
        fit(string, plan) { pattern, link in
            if read(pattern, from: link, plan) != nil { hits.append(pattern.route) }
            return false
        }
        return hits
    }

    static func staysInBrowser(_ string: String) -> Bool {
        let hits = exclusions(of: string)
        return !hits.isEmpty && !fit(string) { hits.allSatisfy($0.despite.contains) && read($0, from: $1) != nil }
    }
}
