/** Prints as JavaScript does, so that every platform builds the same URL. */
private fun floatText(value: Double): String {
    if (!value.isFinite() || value == 0.0) return if (value == 0.0) "0" else "NaN"
    val size = if (value < 0) -value else value
    val (digits, point) = shortestDigits(size)
    val text = when {
        point > 21 || point <= -6 ->
            digits.take(1) + ".${digits.drop(1)}".removeSuffix(".") + (if (point > 0) "e+" else "e") + (point - 1)
        point <= 0 -> "0." + "0".repeat(-point) + digits
        point < digits.length -> digits.take(point) + "." + digits.drop(point)
        else -> digits.padEnd(point, '0')
    }
    return if (value < 0) "-$text" else text
}

/** The fewest digits that read back as [value], and where the point stands. Older JVMs print more than those. */
private fun shortestDigits(value: Double): Pair<String, Int> {
    val (exact, point) = exactDigits(value)
    return (1..17).firstNotNullOf { count ->
        val down = exact.padEnd(count, '0').take(count).toLong()
        val rest = exact.drop(count).trimEnd('0')
        val isUpNearer = rest > "5" || (rest == "5" && down % 2 == 1L)
        (if (isUpNearer) listOf(down + 1, down) else listOf(down, down + 1))
            .firstOrNull { "${it}e${point - count}".toDouble() == value }
            ?.toString()
            ?.let { it.trimEnd('0') to point + it.length - count }
    }
}

/** A double is an integer times a power of two, and half is five tenths. */
private fun exactDigits(value: Double): Pair<String, Int> {
    val biased = (value.toRawBits() shr 52).toInt()
    val power = maxOf(biased, 1) - 1075
    val integer = (value.toRawBits() and (1L shl 52) - 1) + if (biased > 0) 1L shl 52 else 0L
    val digits = integer.toString().reversed().mapTo(ArrayList()) { it - '0' }
    repeat(maxOf(power, -power)) {
        var carry = 0
        for (i in digits.indices) {
            carry += digits[i] * if (power > 0) 2 else 5
            digits[i] = carry % 10
            carry /= 10
        }
        if (carry > 0) digits.add(carry)
    }
    return digits.asReversed().joinToString("") to digits.size + minOf(power, 0)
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
