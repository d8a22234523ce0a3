import java.lang.reflect.Modifier

// Reads lines of "manifest number, space, URL in hex", and prints what each URL's matches hold and build.

fun hex(text: String): String = text.encodeToByteArray().joinToString("") { it.toUByte().toString(16).padStart(2, '0') }

fun show(value: Any?): String = when (value) {
    null -> "-"
    is List<*> -> value.joinToString(",", "[", "]", transform = ::show)
    is Enum<*> -> show(value.javaClass.getMethod("getValue").invoke(value))
    is Double -> value.toRawBits().toULong().toString(16)
    is Long, is Boolean -> value.toString()
    else -> hex(value.toString())
}

fun describe(name: String, route: Any, builders: List<() -> String>): String {
    val fields = route.javaClass.declaredFields.filterNot { Modifier.isStatic(it.modifiers) }.onEach { it.isAccessible = true }
    val urls = builders.map { build -> runCatching(build).getOrElse { if (it.javaClass.simpleName == "RouteError") "!" else throw it } }
    return "${hex(name)}(${fields.joinToString(";") { show(it.get(route)) }}) ${urls.joinToString(" ")}"
}

fun serve(routers: List<(String) -> List<String>>) {
    for (line in generateSequence(::readlnOrNull)) {
        val (number, digits) = line.split(" ")
        val url = digits.chunked(2).map { it.toInt(16).toByte() }.toByteArray().decodeToString()
        println(routers[number.toInt()](url).joinToString(" | "))
    }
}
