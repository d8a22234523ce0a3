@file:JvmName("CancelKt")

import kotlinx.coroutines.*
import routes.*

// What `open` does with errors and cancellation, beside the real coroutine library.

fun main() = runBlocking {
    val router = Router(RouteGuards(login = { RouteVerdict.Allow }, isAdmin = { RouteVerdict.Allow }), paused = true)
    router.on<HomeRoute> { TODO() }
    router.on<LoginRoute> { withTimeout(1) { awaitCancellation() } }
    router.on<HelpRoute> { awaitCancellation() }
    router.on<SettingsRoute> {}
    router.open("demo://help")
    router.open("demo://settings")
    val caller = launch(start = CoroutineStart.UNDISPATCHED) { println("went on after ${router.resume()}") }
    caller.cancelAndJoin()
    println("${caller.isCancelled} ${router.resume().map { it.url }}")
    router.open("demo://").run { println("$status $reason ${error?.cause is NotImplementedError}") }
    router.open("demo://login").run { println("$status $reason") }
}
