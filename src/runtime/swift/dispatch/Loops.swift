/// Notices a link that is opened again and again while it is still being opened, as by its own handler.
private struct __RoutegenLoops {
    private let mostRounds = 100
    private var active: [String: (rounds: [Int], isLoop: Bool)] = [:]

    /// The round to leave with, or nil for a loop. A loop stays shut until all its rounds have ended.
    mutating func enter(_ url: String) -> Int? {
        let (rounds, wasLoop) = active[url] ?? ([], false)
        let round = (rounds.last ?? 0) + 1
        let isLoop = wasLoop || round > mostRounds
        active[url] = (isLoop ? rounds : rounds + [round], isLoop)
        return isLoop ? nil : round
    }

    mutating func leave(_ url: String, round: Int) {
        active[url]?.rounds.removeAll { $0 == round }
        if active[url]?.rounds.isEmpty == true { active[url] = nil }
    }
}
