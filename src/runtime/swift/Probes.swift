extension __RoutegenRuntime {
    /// No pattern has this many segments. The trie's positions from here on stand for probes.
    static var firstProbe: Int { 1024 }

    /// The hash of a query value or of part of a segment, or -1 if the link has no such text.
    ///
    /// A probe is a query key. Or it is 0, a segment counted from 1, and how many of its bytes count, 0 for all;
    /// each of those two is followed by 1 if it counts from the end.
    static func probeKey(_ position: Int, _ link: Link) -> Int {
        let at = Numbers(at: number(5))[position - firstProbe]
        if number(at) > 0 { return firstValue(of: Word(at: number(at)), in: link, isFlag: false).map(hash) ?? -1 }
        let (index, length) = (number(at + 1), number(at + 3))
        guard index <= link.segments.count else { return -1 }
        let text = link.segments[number(at + 2) == 1 ? link.segments.count - index : index - 1]
        if length == 0 { return hash(text) }
        return length > text.count ? -1 : hash(number(at + 4) == 1 ? text.suffix(length) : text.prefix(length))
    }
}
