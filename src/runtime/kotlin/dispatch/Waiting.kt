/** The deferred links, each once and in the order of their arrival. When it is full, the oldest goes. */
private class RoutegenWaiting<App> {
    var isPaused = false

    /** These count calls, so that a guard's late answer can be told from a current one. */
    var resumes = 0
    var clears = 0
    private var entries = emptyList<Pair<Any, RoutegenVisit<App>>>()

    val visits: List<RoutegenVisit<App>> get() = entries.map { it.second }

    fun add(visit: RoutegenVisit<App>) {
        val key = keyOf(visit.url)
        if (entries.any { it.first == key && it.second.order > visit.order }) return
        val all = entries.filter { it.first != key } + (key to visit.copy(trail = emptyList()))
        entries = all.sortedBy { it.second.order }.takeLast(MOST_WAITING)
    }

    /** False if it no longer waits. */
    fun take(visit: RoutegenVisit<App>): Boolean {
        val count = entries.size
        entries = entries.filter { it.second !== visit }
        return entries.size < count
    }

    fun drop(url: String) {
        val key = if (entries.isEmpty()) return else keyOf(url)
        entries = entries.filter { it.first != key }
    }

    fun clear() {
        clears++
        entries = emptyList()
    }

    /** The same for all spellings of a link. The text counts beside the match, as handlers may read the URL. */
    private fun keyOf(url: String): Any {
        val route = Route.match(url) ?: return url
        val reading = bestReading(url)
        val path = reading.segments.map { RoutegenRuntime.decode(it, false).lowercase() }
        val query = reading.query.map { RoutegenRuntime.decode(it, true) }.sorted()
        return listOf(route, path, query, RoutegenRuntime.decode(reading.fragment.drop(1), false))
    }
}

private const val MOST_WAITING = 100
