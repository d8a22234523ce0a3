// Converts between a typed value and the text that the runtime validates. The runtime only hands over valid text.
#if compiler(>=6.2)
private nonisolated protocol __RoutegenParameter: Sendable {
    init(routeItems: [String]?)
    var routeItems: [String]? { get }
}
#else
private protocol __RoutegenParameter: Sendable {
    init(routeItems: [String]?)
    var routeItems: [String]? { get }
}
#endif

extension __RoutegenParameter where Self: LosslessStringConvertible {
    fileprivate nonisolated init(routeItems: [String]?) { self.init(routeItems![0])! }
    fileprivate nonisolated var routeItems: [String]? { [description] }
}

extension __RoutegenParameter where Self: RawRepresentable, RawValue == String {
    fileprivate nonisolated init(routeItems: [String]?) { self.init(rawValue: routeItems![0])! }
    fileprivate nonisolated var routeItems: [String]? { [rawValue] }
}

extension String: __RoutegenParameter {}
extension Int: __RoutegenParameter {}
extension Int64: __RoutegenParameter {}
// #if date
extension __RouteDate: __RoutegenParameter {}
// #endif

// #if float
extension Double: __RoutegenParameter {
    // Adding 0 turns -0 into 0.
    fileprivate nonisolated init(routeItems: [String]?) { self = Double(routeItems![0])! + 0 }
    fileprivate nonisolated var routeItems: [String]? { [__RoutegenRuntime.text(of: self)] }
}

// #endif
extension Bool: __RoutegenParameter {
    fileprivate nonisolated init(routeItems: [String]?) { self = __RoutegenRuntime.truth(__RoutegenRuntime.bytes(routeItems![0]))! }
}

// #if uuid
extension UUID: __RoutegenParameter {
    fileprivate nonisolated init(routeItems: [String]?) { self.init(uuidString: routeItems![0])! }
    fileprivate nonisolated var routeItems: [String]? { [uuidString.lowercased()] }
}

// #endif
extension Array: __RoutegenParameter where Element: __RoutegenParameter {
    fileprivate nonisolated init(routeItems: [String]?) { self = routeItems!.map { Element(routeItems: [$0]) } }
    fileprivate nonisolated var routeItems: [String]? { flatMap { $0.routeItems ?? [] } }
}

extension Optional: __RoutegenParameter where Wrapped: __RoutegenParameter {
    fileprivate nonisolated init(routeItems: [String]?) { self = routeItems.map { Wrapped(routeItems: $0) } }
    fileprivate nonisolated var routeItems: [String]? { self?.routeItems }
}

extension __RoutegenRuntime {
    /// Gives a match's values, each as the type that its place asks for.
    fileprivate struct Reader: __RoutegenNonisolated {
        let values: Values
        subscript<Value: __RoutegenParameter>(index: Int) -> Value { Value(routeItems: values[index]) }
        // #if ownTypes

        /// Throws if the app's type refuses a value.
        func own<Value: RawRepresentable>(_ index: Int, _ type: Value.Type) throws -> [Value]
        where Value.RawValue: __RoutegenParameter {
            try (values[index] ?? []).map { item in
                guard let value = Value(rawValue: .init(routeItems: [item])) else { throw CancellationError() }
                return value
            }
        }
        // #endif
    }

    /// A route taken apart.
    fileprivate struct Parts: __RoutegenNonisolated {
        let index: Int
        let payload: any __RouteConvertible
        let parameters: [any __RoutegenParameter]
        var values: Values { parameters.map(\.routeItems) }

        init(_ index: Int, _ payload: any __RouteConvertible, _ parameters: any __RoutegenParameter...) {
            (self.index, self.payload, self.parameters) = (index, payload, parameters)
        }
    }

    /// An action's result as query items, with lists joined by commas. Absent values are left out.
    fileprivate static func queryItems(_ fields: KeyValuePairs<String, any __RoutegenParameter>) -> [String] {
        fields.compactMap { key, value in
            value.routeItems.map { "\(encode(key.utf8))=\($0.map { encode($0.utf8) }.joined(separator: ","))" }
        }
    }
}
