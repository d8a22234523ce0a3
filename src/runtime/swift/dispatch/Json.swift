/// A JSON value. What Foundation's readers accept differs between systems, and from the other two routers.
private enum __RoutegenJson: __RoutegenNonisolated {
    case null, flag(Bool), number(Double), text(String), list([Self]), object([String: Self])

    private typealias Runtime = __RoutegenRuntime
    private static var notJSON: __RouterError { __RouterError(description: "The redirect document is not JSON.") }

    /// Nil for a null too.
    subscript(key: String) -> Self? {
        guard case .object(let members) = self, let member = members[key] else { return nil }
        if case .null = member { return nil }
        return member
    }

    static func read(_ data: Data) throws -> Self {
        var rest = Array(data.dropFirst(data.starts(with: "\u{feff}".utf8) ? 3 : 0))[...]
        let document = try value(&rest, depth: 0)
        guard rest.allSatisfy(isSpace) else { throw notJSON }
        return document
    }

    private static func isSpace(_ byte: UInt8) -> Bool { " \t\n\r".utf8.contains(byte) }

    private static func skip(_ word: String, in rest: inout Runtime.Text) -> Bool {
        rest = rest.drop(while: isSpace)
        guard rest.starts(with: word.utf8) else { return false }
        rest.removeFirst(word.utf8.count)
        return true
    }

    private static func value(_ rest: inout Runtime.Text, depth: Int) throws -> Self {
        guard depth < 64 else { throw notJSON }
        if skip("[", in: &rest) { return .list(try items(until: "]", in: &rest) { try value(&$0, depth: depth + 1) }) }
        if skip("{", in: &rest) {
            let members = try items(until: "}", in: &rest) { rest -> (String, Self) in
                guard case .text(let key) = try value(&rest, depth: depth + 1), skip(":", in: &rest) else { throw notJSON }
                return (key, try value(&rest, depth: depth + 1))
            }
            return .object(Dictionary(members) { $1 })
        }
        if skip("\"", in: &rest) { return .text(try string(&rest)) }
        if skip("null", in: &rest) { return .null }
        if skip("true", in: &rest) { return .flag(true) }
        if skip("false", in: &rest) { return .flag(false) }
        let word = Runtime.string(rest.prefix(while: "+-.0123456789eE".utf8.contains))
        let syntax = #"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?$"#
        guard word.range(of: syntax, options: .regularExpression) != nil else { throw notJSON }
        rest.removeFirst(word.utf8.count)
        return .number(Double(word) ?? .infinity)
    }

    private static func items<Item>(
        until end: String, in rest: inout Runtime.Text, item: (inout Runtime.Text) throws -> Item
    ) throws -> [Item] {
        var items: [Item] = []
        while !skip(end, in: &rest) {
            guard items.isEmpty || skip(",", in: &rest) else { throw notJSON }
            items.append(try item(&rest))
        }
        return items
    }

    private static func string(_ rest: inout Runtime.Text) throws -> String {
        var units: [Swift.UInt16] = []
        while true {
            let plain = rest.prefix { $0 >= 0x20 && !"\"\\".utf8.contains($0) }
            units += Runtime.string(plain).utf16
            rest.removeFirst(plain.count)
            let stop = rest.popFirst()
            if stop == Runtime.ascii("\"") { return String(decoding: units, as: Swift.UTF16.self) }
            guard stop == Runtime.ascii("\\"), let mark = rest.popFirst() else { throw notJSON }
            units.append(try escaped(mark, &rest))
        }
    }

    private static func escaped(_ mark: UInt8, _ rest: inout Runtime.Text) throws -> Swift.UInt16 {
        let simple = zip("\"\\/bfnrt".utf8, "\"\\/\u{8}\u{c}\n\r\t".utf16).first { $0.0 == mark }
        if let simple { return simple.1 }
        let digits = rest.prefix(4).compactMap(Runtime.hexValue)
        guard mark == Runtime.ascii("u"), digits.count == 4 else { throw notJSON }
        rest.removeFirst(4)
        return digits.reduce(0) { $0 << 4 | Swift.UInt16($1) }
    }
}
