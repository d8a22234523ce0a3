/// Views of the match plan. Records, lists and texts refer to each other by their offset in `table`.
extension __RoutegenRuntime {
    static var ignoresCase: Bool { number(0) == 1 }
    static var sources: List<Source> { Plan().sources }
    static var routes: List<Entry> { Plan().routes }
    static var patterns: List<Pattern> { Plan().patterns }

    /// A line break follows every 32 numbers.
    static func number(_ index: Int) -> Int {
        let digits = table.utf8Start + (index &* width &+ index >> 5)
        var value = 0
        for i in 0..<width { value = value &<< 6 | Int(digits[i] &- 0x30) }
        return value
    }

    struct Plan: __RoutegenNonisolated {
        var at = 0
        var sources: List<Source> { List(at: number(at + 1)) }
        var routes: List<Entry> { List(at: number(at + 2)) }
        /// Best first: of two patterns that accept a URL, the earlier wins.
        var patterns: List<Pattern> { List(at: number(at + 3)) }
        var trie: Numbers { Numbers(at: number(at + 4)) }
    }

    struct Numbers: RandomAccessCollection, __RoutegenRecord {
        let at: Int
        var startIndex: Int { 0 }
        var endIndex: Int { number(at) }
        subscript(index: Int) -> Int { number(at &+ 1 &+ index) }
    }

    /// Text in UTF-8.
    struct Word: RandomAccessCollection, __RoutegenRecord {
        let at: Int
        var startIndex: Int { 0 }
        var endIndex: Int { number(at) }
        subscript(index: Int) -> UInt8 { UInt8(truncatingIfNeeded: number(at &+ 1 &+ index)) }
    }

    struct List<Element: __RoutegenRecord>: RandomAccessCollection, __RoutegenRecord {
        let at: Int
        var startIndex: Int { 0 }
        var endIndex: Int { number(at) }
        subscript(index: Int) -> Element { Element(at: number(at &+ 1 &+ index)) }
    }

    struct Source: __RoutegenRecord {
        enum Form: Int { case bare, scheme, anyHost, host, subdomain }
        let at: Int
        var name: Word { Word(at: number(at)) }
        var form: Form { Form(rawValue: number(at + 1)) ?? .bare }
        var scheme: Word { Word(at: number(at + 2)) }
        var host: Word { Word(at: number(at + 3)) }
        var port: Int { number(at + 4) - 1 }
        var defaultPort: Int { number(at + 5) - 1 }
        var base: List<Word> { List(at: number(at + 6)) }
        var readsFragment: Bool { number(at + 7) > 0 }
        var needsFragment: Bool { number(at + 7) == 2 }
        /// How built URLs start; empty if none can be built.
        var prefix: Word { Word(at: number(at + 8)) }
        // #if sourceValues
        /// A host of one label is a whole host. None if the host has no parameter.
        var labels: List<Slot> { List(at: number(at + 9)) }
        var baseSlots: List<Slot> { List(at: number(at + 10)) }
        /// In place of `prefix`, with `{name}` for each parameter.
        var template: Word { Word(at: number(at + 11)) }
        // #endif
    }

    struct Entry: __RoutegenRecord {
        let at: Int
        var name: String { string(Word(at: number(at))) }
        var fields: List<Field> { List(at: number(at + 1)) }
        /// The patterns that URLs are built on, in the order to try.
        var builds: Numbers { Numbers(at: number(at + 2)) }
        var defaultSource: Int { number(at + 3) - 1 }
        // #if sourceValues
        /// The sources that URLs can be built on, in the order to try.
        var builtOn: Numbers { Numbers(at: number(at + 4)) }
        // #endif
    }

    struct Field: __RoutegenRecord {
        enum Kind: Int { case string, int, int64, float, bool, uuid, url, date, choice, pattern }
        enum Place: Int { case path, query, fragment, fragmentQuery, source }
        let at: Int
        var name: String { string(Word(at: number(at))) }
        var kind: Kind { Kind(rawValue: number(at + 1)) ?? .string }
        var choices: List<Word> { List(at: number(at + 2)) }
        // #if automaton
        /// The least and greatest length, 0 for none, and a run of states:
        /// each `accepts, edgeCount`, then `low, high, nextState` for every edge.
        var automaton: Numbers { Numbers(at: number(at + 2)) }
        // #endif
        var place: Place { Place(rawValue: number(at + 3)) ?? .path }
        var key: Word { Word(at: number(at + 4)) }
        var isList: Bool { number(at + 5) == 1 }
        var isRequired: Bool { number(at + 6) == 1 }
        var fallback: [String]? { number(at + 7) == 0 ? nil : List<Word>(at: number(at + 7)).map(string) }
    }

    struct Pattern: __RoutegenRecord {
        let at: Int
        var route: Int { number(at) }
        var parts: List<Part> { List(at: number(at + 1)) }
        var conditions: List<Condition> { List(at: number(at + 2)) }
        // #if exclude
        /// The exclusions that it is narrower than.
        var despite: Numbers { Numbers(at: number(at + 4)) }
        var isWebOnly: Bool { number(at + 5) == 1 }
        // #endif

        func isOn(source: Int) -> Bool {
            let own = Numbers(at: number(at + 3))
            return own.isEmpty || own.contains(source)
        }
    }

    /// A literal segment, or a parameter or wildcard. `field` is -1 when the text is not captured.
    struct Part: __RoutegenRecord {
        let at: Int
        var isLiteral: Bool { number(at) == 0 }
        var takesMany: Bool { number(at) == 2 }
        /// For a literal, all of its text.
        var prefix: Word { Word(at: number(at + 1)) }
        var suffix: Word { Word(at: number(at + 2)) }
        var field: Int { isLiteral ? -1 : number(at + 3) - 1 }
        // #if split
        /// The parameters that share the segment, if several do, and how many are read from the left.
        var pieces: List<Piece> { List(at: number(at + 4)) }
        var leading: Int { number(at + 5) }
        // #endif
    }

    /// A query key that must have a fixed value or, with a `field`, a valid one.
    struct Condition: __RoutegenRecord {
        let at: Int
        var key: Word { Word(at: number(at)) }
        var field: Int { number(at + 1) - 1 }
        var value: Word { Word(at: number(at + 2)) }
    }
}

// A type that adopts one of these stays off the main actor, whatever the module's default isolation.
#if compiler(>=6.2)
nonisolated protocol __RoutegenNonisolated: Sendable {}
nonisolated protocol __RoutegenRecord: Sendable { init(at: Int) }
#else
protocol __RoutegenNonisolated: Sendable {}
protocol __RoutegenRecord: Sendable { init(at: Int) }
#endif
