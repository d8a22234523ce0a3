/** The routes that accept a URL. If it was taken out of a link, only those that are on that link's source. */
private fun reachableMatches(url: String, takenFrom: String?): List<Route> {
    val matches = Route.matchAll(url)
    val link = RoutegenRuntime.trim(takenFrom ?: return matches).orEmpty()
    val own = allSources().withIndex().filter { RoutegenRuntime.scan(link, it.value) != null }
    val patterns = RoutegenRuntime.patterns.map(RoutegenRuntime::Pattern)
    return matches.filter { route ->
        val index = RoutegenRuntime.indexOf(route.routeName)
        patterns.any { pattern -> pattern.route == index && own.any { pattern.isOn(it.index) } }
    }
}
