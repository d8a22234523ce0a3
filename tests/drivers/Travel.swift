// The app's own types for the travel fixture.

#if compiler(>=6.2)
public nonisolated protocol Anywhere: Hashable, Sendable {}
#else
public protocol Anywhere: Hashable, Sendable {}
#endif

public struct TripID: RawRepresentable, Anywhere {
    public let rawValue: Int
    public init(rawValue: Int) { self.rawValue = rawValue }
}

public enum Gate {
    /// Refuses one value that the manifest accepts.
    public struct Code: RawRepresentable, Anywhere {
        public let rawValue: String
        public init?(rawValue: String) {
            if rawValue == "XXX" { return nil }
            self.rawValue = rawValue
        }
    }
}
