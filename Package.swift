// swift-tools-version: 5.9
import Foundation
import PackageDescription

// `npm run package` writes the executables. Without them, the plugin looks for `routegen` on the PATH.
let bundle = ["routegen.artifactbundle", "release/routegen/routegen.artifactbundle"].first {
    FileManager.default.fileExists(atPath: "\(Context.packageDirectory)/\($0)/info.json")
}

let package = Package(
    name: "routegen",
    products: [.plugin(name: "RoutegenPlugin", targets: ["RoutegenPlugin"])],
    targets: [
        .plugin(
            name: "RoutegenPlugin", capability: .buildTool(), dependencies: bundle == nil ? [] : ["routegen"],
            path: "integrations/RoutegenPlugin")
    ] + (bundle.map { [.binaryTarget(name: "routegen", path: $0)] } ?? [])
)
