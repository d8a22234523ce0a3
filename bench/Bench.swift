import Foundation

// Prints the first match in ms, then µs for each URL by routegen and by URLComponents.
let cases = try String(contentsOfFile: "links.txt", encoding: .utf8).split(separator: "\n").map { $0.split(separator: " ").map(String.init) }
let urls = cases.map { $0[0] }
var sink = 0

func milliseconds(_ work: () -> Void) -> Double {
    let start = DispatchTime.now().uptimeNanoseconds
    work()
    return Double(DispatchTime.now().uptimeNanoseconds - start) / 1e6
}

let first = milliseconds { sink += Route(string: urls[2]) == nil ? 0 : 1 }
for item in cases {
    precondition(Route(string: item[0])?.name == item[1] && (try? Route(string: item[0])?.urlString(source: .web)) == item[0])
    precondition(item[0].contains(URLComponents(string: item[0])!.path))
}
var rounds: [(Double, Double)] = []
for _ in 0..<201 {
    let ours = milliseconds { for url in urls { if case .some = Route(string: url) { sink += 1 } } }
    rounds.append((ours, milliseconds { for url in urls { sink += URLComponents(string: url)!.path.split(separator: "/").count } }))
}
print(first, rounds.map(\.0).min()!, rounds.map(\.1).min()!, sink)
