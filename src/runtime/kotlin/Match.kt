/** A route's values by field, as [parse] gives them; null where one is absent. */
class Match(val route: Int, val values: Array<Any?>) {
    @Suppress("UNCHECKED_CAST")
    operator fun <T> get(index: Int): T = values[index] as T

    /** An enum value, or a list of them. */
    @Suppress("UNCHECKED_CAST")
    operator fun <T> get(index: Int, constants: Array<out Enum<*>>): T {
        val result: Any? = when (val value = values[index]) {
            is List<*> -> value.map { constants[it as Int] }
            is Int -> constants[value]
            else -> null
        }
        return result as T
    }
}

/** The best match, of route number [route] alone if that is not -1. */
fun match(text: String, route: Int): Match? {
    eachFit(text) { pattern, link ->
        if (route < 0 || pattern.route == route) read(pattern, link)?.let { return it }
    }
    return null
}

fun matchAll(text: String): List<Match> {
    val found = ArrayList<Match>()
    eachFit(text) { pattern, link ->
        if (found.none { it.route == pattern.route }) read(pattern, link)?.let(found::add)
    }
    return found
}

/** Calls [take] with every pattern whose literal text fits, best first. */
inline fun eachFit(text: String, take: (Pattern, Link) -> Unit) {
    val url = trim(text) ?: return
    for (index in 0 until sources.size) {
        val source = Source(sources[index])
        val link = scan(url, source) ?: continue
        val candidates = Candidates()
        candidates.collect(trie[0], link.segments)
        for (i in 0 until candidates.size) {
            val pattern = Pattern(patterns[candidates.items[i]])
            if (pattern.isOn(index) && fits(pattern, link.segments, source.isScheme)) take(pattern, link)
        }
    }
}

/** The patterns that could accept a path, in ascending order. */
class Candidates {
    var items = IntArray(4)
    var size = 0

    /**
     * A reference into the trie is 0 for nothing, `2 * pattern + 1`, or twice the offset of a node. A node is
     * `position, count, next`, then `count` references. Its key is the hash of the segment at `position`, counted
     * from 1, or for position 0 the number of segments. The key picks one reference, and `next` is always followed.
     */
    fun collect(start: Int, segments: ArrayList<String>) {
        val trie = trie
        var reference = start
        while (reference > 0 && reference % 2 == 0) {
            val node = reference shr 1
            val position = trie[node]
            if (position <= segments.size) {
                val key = if (position == 0) segments.size else hash(segments[position - 1])
                collect(trie[node + 3 + key % trie[node + 1]], segments)
            }
            reference = trie[node + 2]
        }
        if (reference == 0) return
        if (size == items.size) items = items.copyOf(2 * size)
        var at = size++
        while (at > 0 && items[at - 1] > reference shr 1) items[at] = items[--at]
        items[at] = reference shr 1
    }

    private fun hash(text: String): Int {
        var hash = 0
        for (char in text) hash = hash * 31 + (char.code or 0x20)
        return hash and 0x3fffffff
    }
}

fun fits(pattern: Pattern, segments: ArrayList<String>, firstIsHost: Boolean): Boolean {
    val parts = pattern.parts
    var at = 0
    for (index in 0 until parts.size) {
        val part = Part(parts[index])
        if (part.takesMany) {
            val count = segments.size - parts.size + 1
            if (count < (if (part.field < 0) 0 else 1)) return false
            at += count
            continue
        }
        if (at >= segments.size) return false
        val text = segments[at++]
        val fits = if (part.isLiteral) {
            same(text, part.prefix, ignoresCase || (firstIsHost && index == 0))
        } else {
            text.length > part.prefix.size + part.suffix.size &&
                hasAt(text, 0, part.prefix, ignoresCase) &&
                hasAt(text, text.length - part.suffix.size, part.suffix, ignoresCase)
        }
        if (!fits) return false
    }
    return at == segments.size
}

private fun read(pattern: Pattern, link: Link): Match? {
    val route = Entry(routes[pattern.route])
    val values = arrayOfNulls<Any>(route.fields.size)
    val parts = pattern.parts
    var at = 0
    for (index in 0 until parts.size) {
        val part = Part(parts[index])
        val from = at
        at += if (part.takesMany) link.segments.size - parts.size + 1 else 1
        if (part.field < 0) continue
        val field = route.field(part.field)
        values[part.field] = if (part.takesMany) {
            val items = ArrayList(link.segments.subList(from, at))
            if (field.isList) items else items.joinToString("/")
        } else {
            val text = link.segments[from]
            parse(field, text.substring(part.prefix.size, text.length - part.suffix.size)) ?: return null
        }
    }
    for (index in 0 until pattern.conditions.size) {
        val condition = Condition(pattern.conditions[index])
        val isFlag = condition.field >= 0 && route.field(condition.field).kind == BOOL
        val text = link.firstValue(condition.key, isFlag) ?: return null
        if (condition.field >= 0) values[condition.field] = parse(route.field(condition.field), text) ?: return null
        if (condition.field < 0 && !same(text, condition.value, false)) return null
    }
    for (index in 0 until values.size) {
        val field = route.field(index)
        values[index] = values[index] ?: read(field, link) ?: defaultOf(field)
        if (values[index] == null && field.isRequired) return null
    }
    return Match(pattern.route, values)
}

/** The value of a query or fragment field, or null if it is absent or invalid. */
private fun read(field: Field, link: Link): Any? = when {
    field.inPath -> null
    field.inFragment -> if (link.hasFragment) decode(link.fragment, false) else null
    link.queryStart >= link.queryEnd -> null
    field.isList -> parseList(field, link)
    else -> link.firstValue(field.key, field.kind == BOOL)?.let { parse(field, it) }
}

private fun defaultOf(field: Field): Any? {
    val texts = field.fallback ?: return null
    return if (field.isList) texts.map { parse(field, it) } else parse(field, texts[0])
}
