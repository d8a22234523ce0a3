extension __RoutegenRuntime {
    static func accepts(_ field: Field, _ text: Text) -> Bool {
        switch field.kind {
        case .int: return integer(text).map { $0.magnitude < 1 << 53 && Int(exactly: $0) != nil } ?? false
        case .int64: return integer(text) != nil
        // #if float
        case .float: return isFloat(text)
        // #endif
        case .bool: return truth(text) != nil
        // #if uuid
        case .uuid: return isUUID(text)
        // #endif
        case .url: return isURL(text)
        case .choice: return field.choices.contains { same(text, $0) }
        // #if automaton
        case .pattern: return run(field.automaton, on: text)
        // #endif
        // #if date
        case .date: return __RouteDate(string(text)) != nil
        // #endif
        default: return true
        }
    }

    static func integer(_ text: Text) -> Int64? {
        // Eighteen digits always fit.
        if (1...18).contains(text.count), text.allSatisfy(isDigit) { return text.reduce(0) { $0 &* 10 &+ Int64($1 & 15) } }
        return text.first == ascii("+") ? nil : Int64(string(text))
    }

    static func truth(_ text: Text) -> Bool? {
        let word = text.count <= 5 ? string(text.map(lower)) : ""
        if word == "true" || word == "1" || word == "yes" { return true }
        return word == "false" || word == "0" || word == "no" ? false : nil
    }

    // #if float
    static func isFloat(_ text: Text) -> Bool {
        var rest = text
        func skip(_ characters: String) -> Bool {
            guard let first = rest.first, characters.utf8.contains(first) else { return false }
            rest.removeFirst()
            return true
        }
        func skipDigits(afterAnyOf signs: String) -> Bool {
            _ = skip(signs)
            let count = rest.count
            rest = rest.drop(while: isDigit)
            return rest.count < count
        }
        guard skipDigits(afterAnyOf: "-"), !skip(".") || skipDigits(afterAnyOf: "") else { return false }
        guard !skip("eE") || skipDigits(afterAnyOf: "+-"), rest.isEmpty else { return false }
        return Double(string(text))?.isFinite ?? false
    }

    // #endif
    // #if uuid
    static func isUUID(_ text: Text) -> Bool {
        text.count == 36
            && text.enumerated().allSatisfy { i, byte in
                i == 8 || i == 13 || i == 18 || i == 23 ? byte == ascii("-") : hexValue(byte) != nil
            }
    }

    // #endif
    static func scheme(of text: Text) -> Text? {
        let scheme = text.prefix { isLetter($0) || isDigit($0) || "+.-".utf8.contains($0) }
        return scheme.first.map(isLetter) == true && text[scheme.endIndex...].first == ascii(":") ? scheme : nil
    }

    static func isURL(_ text: Text) -> Bool {
        guard let scheme = scheme(of: text) else { return false }
        return !["javascript", "data", "file"].contains(string(scheme.map(lower)))
            && string(text).unicodeScalars.allSatisfy { $0.value >= 0xa0 || (0x21...0x7e).contains($0.value) }
    }

    // #if automaton
    static func run(_ automaton: Numbers, on text: Text) -> Bool {
        var (state, length) = (2, 0)
        for scalar in string(text).unicodeScalars {
            length += 1
            let code = Int(scalar.value)
            var edge = state + 2
            let end = edge + 3 * automaton[state + 1]
            while edge < end, code > automaton[edge + 1] { edge += 3 }
            if edge == end || code < automaton[edge] { return false }
            state = automaton[edge + 2]
        }
        return automaton[state] == 1 && length >= automaton[0] && (automaton[1] == 0 || length <= automaton[1])
    }

    // #endif
    /// The items of a list in the query. Nil if there are none or one is bad.
    static func list(_ field: Field, in link: Link) -> [String]? {
        let holdsCommas = field.kind == .string || field.kind == .url || field.kind == .pattern
        var items: [String] = []
        var query = link.query
        while let value = nextValue(of: field.key, in: &query) {
            for piece in (holdsCommas ? value : withPlainCommas(value)).split(separator: ascii(",")) {
                let item = decodeQuery(piece)
                guard accepts(field, item) else { return nil }
                items.append(string(item))
            }
        }
        return items.isEmpty ? nil : items
    }

    static func withPlainCommas(_ text: Text) -> Text {
        var plain = Text()
        var rest = text
        while let byte = rest.first {
            let isComma = rest.starts(with: "%2c".utf8) { lower($0) == $1 }
            plain.append(isComma ? ascii(",") : byte)
            rest.removeFirst(isComma ? 3 : 1)
        }
        return plain
    }
    // #if float

    /// Prints as JavaScript does, so that every platform builds the same URL.
    static func text(of value: Double) -> String {
        guard value.isFinite, value != 0 else { return value == 0 ? "0" : "NaN" }
        let parts = value.magnitude.description.split(separator: "e")
        let written = parts[0].filter { $0 != "." }
        var digits = written.drop { $0 == "0" }
        let exponent = parts.count > 1 ? Int(parts[1]) ?? 0 : 0
        let point = parts[0].prefix { $0 != "." }.count + exponent - (written.count - digits.count)
        while digits.last == "0" { digits.removeLast() }
        let sign = value < 0 ? "-" : ""
        if point > 21 || point <= -6 {
            let fraction = digits.count > 1 ? ".\(digits.dropFirst())" : ""
            return "\(sign)\(digits.prefix(1))\(fraction)e\(point > 0 ? "+" : "")\(point - 1)"
        }
        if point <= 0 { return "\(sign)0.\(String(repeating: "0", count: -point))\(digits)" }
        if point < digits.count { return "\(sign)\(digits.prefix(point)).\(digits.dropFirst(point))" }
        return "\(sign)\(digits)\(String(repeating: "0", count: point - digits.count))"
    }
    // #endif
}
