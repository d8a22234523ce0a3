/// A day of the Gregorian calendar, with no time and no time zone. A URL can only be built from a real one.
/*public*/ struct __RouteDate: Hashable, Swift.Comparable, LosslessStringConvertible, Sendable, __RoutegenNonisolated {
    /*public*/ var year: Int
    /*public*/ var month: Int
    /*public*/ var day: Int

    /*public*/ init(year: Int, month: Int, day: Int) {
        (self.year, self.month, self.day) = (year, month, day)
    }

    /// Nil unless the text is a real day, as `YYYY-MM-DD`.
    /*public*/ init?(_ description: String) {
        let parts = description.utf8.split(separator: 0x2d, omittingEmptySubsequences: false)
        guard parts.map(\.count) == [4, 2, 2], parts.joined().allSatisfy(__RoutegenRuntime.isDigit) else { return nil }
        let numbers = parts.map { $0.reduce(0) { $0 * 10 + Int($1 - 0x30) } }
        self.init(year: numbers[0], month: numbers[1], day: numbers[2])
        let isLeap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
        let lengths = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
        guard (1...12).contains(month), (1...lengths[month - 1]).contains(day) else { return nil }
    }

    /*public*/ var description: String {
        func padded(_ number: Int, _ count: Int) -> String {
            String(repeating: "0", count: max(0, count - String(number).count)) + String(number)
        }
        return "\(padded(year, 4))-\(padded(month, 2))-\(padded(day, 2))"
    }

    /*public*/ static func < (left: Self, right: Self) -> Bool {
        (left.year, left.month, left.day) < (right.year, right.month, right.day)
    }
}
