/** Notices a link that is opened again and again while it is still being opened, as by its own handler. */
private class RoutegenLoops {
    private val rounds = HashMap<String, List<Int>>()
    private val loops = mutableSetOf<String>()

    /** The round to leave with, or null for a loop. A loop stays shut until all its rounds have ended. */
    fun enter(url: String): Int? {
        val round = (rounds[url]?.last() ?: 0) + 1
        if (round > MOST_ROUNDS) loops += url
        if (url in loops) return null
        rounds[url] = rounds[url].orEmpty() + round
        return round
    }

    fun leave(url: String, round: Int) {
        val left = rounds.remove(url).orEmpty() - round
        if (left.isEmpty()) loops -= url else rounds[url] = left
    }
}

private const val MOST_ROUNDS = 100
