import Foundation

// Reads lines of "manifest number, space, URL in hex", and prints what each URL's matches hold and build.

func hex(_ text: String) -> String { text.utf8.map { String($0, radix: 16).leftPadded }.joined() }

extension String {
    var leftPadded: String { count < 2 ? "0" + self : self }
}

func show(_ value: Any) -> String {
    let mirror = Mirror(reflecting: value)
    if mirror.displayStyle == .optional { return mirror.children.first.map { show($0.value) } ?? "-" }
    if mirror.displayStyle == .collection { return "[" + mirror.children.map { show($0.value) }.joined(separator: ",") + "]" }
    switch value {
    case let text as String: return hex(text)
    case let id as UUID: return hex(id.uuidString.lowercased())
    case let choice as any RawRepresentable: return show(choice.rawValue)
    case _ where "\(type(of: value))".hasSuffix("RouteDate"): return hex("\(value)")
    default: return type(of: value) == Double.self ? String((value as! Double).bitPattern, radix: 16) : "\(value)"
    }
}

func describe(_ name: String, _ payload: Any, _ builders: [() throws -> String]) -> String {
    let values = Mirror(reflecting: payload).children.map { show($0.value) }.joined(separator: ";")
    return "\(hex(name))(\(values)) " + builders.map { (try? $0()) ?? "!" }.joined(separator: " ")
}

func serve(_ routers: [(String) -> [String]]) {
    while let line = readLine() {
        let parts = line.split(separator: " ", omittingEmptySubsequences: false)
        let digits = Array(parts[1].utf8)
        let bytes = stride(from: 0, to: digits.count, by: 2).map { UInt8(String(decoding: digits[$0...$0 + 1], as: UTF8.self), radix: 16)! }
        print(routers[Int(parts[0])!](String(decoding: bytes, as: UTF8.self)).joined(separator: " | "))
    }
}
