private const val MAX_SAFE_INTEGER = (1L shl 53) - 1

/** The value that [text] stands for, or null if the field's type refuses it. An enum's value is its ordinal. */
fun parse(field: Field, text: String): Any? = when (field.kind) {
    STRING -> text
    INT -> integer(text)?.takeIf { it in -MAX_SAFE_INTEGER..MAX_SAFE_INTEGER }
    INT64 -> integer(text)
    // Adding 0 turns -0 into 0.
    FLOAT -> if (isFloat(text)) (text.toDouble() + 0.0).takeIf { it.isFinite() } else null
    BOOL -> truth(text)
    UUID_TEXT -> uuid(text)
    URL_TEXT -> text.takeIf { isUrl(it) }
    CHOICE -> field.definition.indexOfFirst { same(text, Numbers(it), false) }.takeIf { it >= 0 }
    else -> text.takeIf { accepts(field.definition, it) }
}

private fun integer(text: String): Long? {
    val start = if (charAt(text, 0) == '-') 1 else 0
    // Counted downwards, because the lowest Long has no positive twin.
    var value = 0L
    for (at in start until text.length) {
        val digit = text[at] - '0'
        if (digit !in 0..9 || value < Long.MIN_VALUE / 10 || value * 10 < Long.MIN_VALUE + digit) return null
        value = value * 10 - digit
    }
    if (text.length == start || (start == 0 && value == Long.MIN_VALUE)) return null
    return if (start == 1) value else -value
}

private fun isFloat(text: String): Boolean {
    var at = digitsEnd(text, if (charAt(text, 0) == '-') 1 else 0)
    if (at > 0 && charAt(text, at) == '.') at = digitsEnd(text, at + 1)
    if (at > 0 && lower(charAt(text, at)) == 'e') {
        val sign = charAt(text, at + 1)
        at = digitsEnd(text, if (sign == '+' || sign == '-') at + 2 else at + 1)
    }
    return at == text.length
}

/** -1 if there is no digit at [from]. */
private fun digitsEnd(text: String, from: Int): Int {
    var at = from
    while (isDigit(charAt(text, at))) at++
    return if (at > from) at else -1
}

fun lowerAscii(text: String): String = String(CharArray(text.length) { lower(text[it]) })

private fun truth(text: String): Boolean? = when (lowerAscii(text)) {
    "true", "1", "yes" -> true
    "false", "0", "no" -> false
    else -> null
}

private fun uuid(text: String): UUID? {
    if (text.length != 36) return null
    var high = 0L
    var low = 0L
    for (at in 0 until 36) {
        if (at == 8 || at == 13 || at == 18 || at == 23) {
            if (text[at] != '-') return null
            continue
        }
        val digit = hexValue(text[at]).toLong()
        if (digit < 0) return null
        if (at < 18) high = (high shl 4) or digit else low = (low shl 4) or digit
    }
    return UUID(high, low)
}

fun schemeOf(text: String): String? {
    val scheme = text.takeWhile { isLetter(it) || isDigit(it) || it == '+' || it == '.' || it == '-' }
    return scheme.takeIf { isLetter(charAt(it, 0)) && charAt(text, it.length) == ':' }
}

fun isUrl(text: String): Boolean {
    val scheme = lowerAscii(schemeOf(text) ?: return false)
    if (scheme == "javascript" || scheme == "data" || scheme == "file") return false
    return text.all { it in '!'..'~' || it.code >= 0xa0 }
}

private fun accepts(automaton: Numbers, text: String): Boolean {
    var state = 2
    var at = 0
    var length = 0
    while (at < text.length) {
        length++
        val code = text.codePointAt(at)
        at += if (code > 0xffff) 2 else 1
        var edge = state + 2
        val end = edge + 3 * automaton[state + 1]
        while (edge < end && code > automaton[edge + 1]) edge += 3
        if (edge == end || code < automaton[edge]) return false
        state = automaton[edge + 2]
    }
    return automaton[state] == 1 && length >= automaton[0] && (automaton[1] == 0 || length <= automaton[1])
}

/** The items of a list in the query. Null if there are none or one is bad. */
fun parseList(field: Field, link: Link): List<Any>? {
    val holdsCommas = field.kind == STRING || field.kind == URL_TEXT || field.kind > CHOICE
    val items = ArrayList<Any>()
    link.eachValue(field.key) { value ->
        val text = if (holdsCommas) value else value.replace("%2C", ",").replace("%2c", ",")
        for (piece in text.split(',')) {
            if (piece.isNotEmpty()) items.add(parse(field, decode(piece, true)) ?: return null)
        }
    }
    return if (items.isEmpty()) null else items
}

/** A value as URL text. Floats print as in JavaScript, so that every platform builds the same URL. */
fun textOf(value: Any?): String {
    if (value !is Double || !value.isFinite()) return value.toString()
    if (value == 0.0) return "0"
    val exact = BigDecimal(value)
    val shortest = (1..17).firstNotNullOf { precision ->
        listOf(RoundingMode.HALF_EVEN, RoundingMode.UP)
            .map { exact.round(MathContext(precision, it)) }
            .firstOrNull { it.toString().toDouble() == value }
    }.stripTrailingZeros()
    val exponent = shortest.precision() - shortest.scale() - 1
    if (exponent in -6..20) return shortest.toPlainString()
    val digits = shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString()
    return if (exponent > 0) "${digits}e+$exponent" else "${digits}e$exponent"
}
