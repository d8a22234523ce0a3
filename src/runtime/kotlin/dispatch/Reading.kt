/** A URL cut into pieces that can be rearranged. All are still encoded. */
private data class RoutegenReading(
    /** What goes before the path's first slash. */
    val head: String,
    /** The source's prefix, `*` for a source with many hosts, or for a URL on no source its scheme. */
    val origin: String,
    val isOnSource: Boolean,
    /** Whether the first segment stands in the host's place, and so ignores case. */
    val firstIsHost: Boolean,
    val segments: List<String>,
    val query: List<String>,
    /** With its `#`. */
    val fragment: String,
) {
    val text: String
        get() {
            val queryText = if (query.isEmpty()) "" else query.joinToString("&", "?")
            return segments.joinToString("/", "$head/") + queryText + fragment
        }

    /** The first value of a query key, decoded. */
    operator fun get(key: String): String? =
        query.firstOrNull { itemKey(it) == key }?.let { RoutegenRuntime.decode(it.substringAfter('=', ""), true) }

    /** Cuts the path into links that [accepts] takes, the longest first. Bounding their number keeps it linear. */
    fun chain(accepts: (String) -> Boolean): List<String>? {
        val mostLinks = 16
        val longest = RoutegenRuntime.patterns.map { RoutegenRuntime.Pattern(it).parts.size }.maxOrNull() ?: 0
        if (!isOnSource || segments.size > mostLinks * longest) return null
        val chains = hashMapOf(segments.size to emptyList<String>())
        for (from in segments.indices.reversed()) {
            for (to in minOf(segments.size, from + longest) downTo from + 1) {
                val rest = chains[to]?.takeIf { it.size < mostLinks && from !in chains } ?: continue
                val ownFragment = if (rest.isEmpty()) fragment else ""
                val link = copy(segments = segments.subList(from, to), fragment = ownFragment).text
                if (accepts(link)) chains[from] = listOf(link) + rest
            }
        }
        return chains[0]?.takeIf { it.size > 1 }
    }
}

private fun readingOf(
    rest: String,
    head: String = "",
    origin: String = "",
    isOnSource: Boolean = false,
    firstIsHost: Boolean = false,
): RoutegenReading {
    val start = rest.substringBefore('#')
    val segments = start.substringBefore('?').split('/').filter { it.isNotEmpty() }
    val query = start.substringAfter('?', "").split('&').filter { it.isNotEmpty() }
    return RoutegenReading(head, origin, isOnSource, firstIsHost, segments, query, rest.drop(start.length))
}

/** The URL as each source that accepts it reads it, best first, and last as plain text. */
private fun readingsOf(text: String): List<RoutegenReading> {
    val url = RoutegenRuntime.trim(text).orEmpty()
    val scheme = RoutegenRuntime.schemeOf(url)?.let { "$it:" }.orEmpty()
    val head = if (scheme == "") "" else "$scheme/"
    val plain = readingOf(url.drop(scheme.length), head, scheme.lowercase(), firstIsHost = true)
    return allSources().filter { RoutegenRuntime.scan(url, it) != null }.map { readingOn(it, url) } + plain
}

private fun bestReading(url: String): RoutegenReading = readingsOf(url)[0]

private fun readingOn(source: RoutegenRuntime.Source, url: String): RoutegenReading {
    var at = RoutegenRuntime.pathStart(url, source)
    repeat(source.base.size) {
        while (url[at] == '/') at++
        at = RoutegenRuntime.segmentEnd(url, at)
    }
    val head = when {
        source.readsFragment -> "${url.substringBefore('#')}#"
        source.isScheme -> "${url.take(at)}/"
        else -> url.take(at)
    }
    val origin = if (source.isAnyHost) "*" else source.prefix.text.ifEmpty { "*" }
    val rest = url.drop(if (source.readsFragment) head.length else at)
    return readingOf(rest, head, origin, isOnSource = true, firstIsHost = source.isScheme)
}

private fun allSources(): List<RoutegenRuntime.Source> = RoutegenRuntime.sources.map(RoutegenRuntime::Source)

private fun routeAt(index: Int): RoutegenRuntime.Entry = RoutegenRuntime.Entry(RoutegenRuntime.routes[index])

/** In the plan's order. */
private fun routeNames(): List<String> = List(RoutegenRuntime.routes.size) { routeAt(it).name }

private fun itemKey(item: String): String = RoutegenRuntime.decode(item.substringBefore('='), true)

/** The routes whose literal text fits the URL, whatever its values. */
private fun fittingRoutes(url: String): List<String> = buildList {
    RoutegenRuntime.eachFit(url, RoutegenRuntime.links) { pattern, _ -> add(routeAt(pattern.route).name) }
}
