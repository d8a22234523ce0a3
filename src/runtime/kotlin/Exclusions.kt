/** The numbers of the exclusions that accept a URL. */
private fun exclusionsOf(text: String): List<Int> = buildList {
    val plan = Plan(number(7))
    eachFit(text, plan) { pattern, link -> if (read(pattern, link, plan) != null) add(pattern.route) }
}

fun staysInBrowser(text: String): Boolean {
    val hits = exclusionsOf(text).ifEmpty { return false }
    eachFit(text, links) { pattern, link -> if (pattern.survives(hits) && read(pattern, link, links) != null) return false }
    return true
}
