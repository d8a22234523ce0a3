/// The deferred links, each once and in the order of their arrival. When it is full, the oldest goes.
private struct __RoutegenWaiting<App> {
    private typealias Key = (route: __Route?, text: [[String]])

    var isPaused = false
    /// These count calls, so that a guard's late answer can be told from a current one.
    var resumes = 0
    var clears = 0
    private let mostWaiting = 100
    private var entries: [(id: Int, key: Key, visit: __RoutegenVisit<App>)] = []
    private var lastID = 0

    var ids: [Int] { entries.map(\.id) }

    mutating func add(_ visit: __RoutegenVisit<App>) {
        let key = Self.key(of: visit.url)
        if entries.contains(where: { $0.key == key && $0.visit.order > visit.order }) { return }
        lastID += 1
        entries.removeAll { $0.key == key }
        let place = entries.firstIndex { $0.visit.order > visit.order } ?? entries.count
        entries.insert((lastID, key, visit.with { $0.trail = [] }), at: place)
        if entries.count > mostWaiting { entries.removeFirst() }
    }

    /// Nil if it no longer waits.
    mutating func take(_ id: Int) -> __RoutegenVisit<App>? {
        guard let index = ids.firstIndex(of: id) else { return nil }
        return entries.remove(at: index).visit
    }

    mutating func drop(_ url: String) {
        if entries.isEmpty { return }
        let key = Self.key(of: url)
        entries.removeAll { $0.key == key }
    }

    mutating func clear() {
        clears += 1
        entries = []
    }

    /// The same for all spellings of a link. The text counts beside the match, as handlers may read the URL.
    private static func key(of url: String) -> Key {
        guard let route = __Route(string: url) else { return (nil, [[url]]) }
        let reading = __RoutegenReading.best(of: url)
        let path = reading.segments.map { $0.decoded(inQuery: false).lowercased() }
        let query = reading.query.map { $0.decoded(inQuery: true) }.sorted()
        return (route, [path, query, [(reading.fragment ?? "").decoded(inQuery: false)]])
    }
}
