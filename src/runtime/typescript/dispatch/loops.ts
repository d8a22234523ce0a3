export { RoutegenLoops };

// #ship
const MOST_ROUNDS = 100;

/** Notices a link that is opened again and again while it is still being opened, as by its own handler. */
class RoutegenLoops {
  private readonly active = new Map<string, { rounds: number[]; isLoop: boolean }>();

  /** The round to leave with, or undefined for a loop. A loop stays shut until all its rounds have ended. */
  enter(url: string): number | undefined {
    const state = this.active.get(url) ?? { rounds: [], isLoop: false };
    const round = (state.rounds[state.rounds.length - 1] ?? 0) + 1;
    state.isLoop ||= round > MOST_ROUNDS;
    if (state.isLoop) return undefined;
    state.rounds.push(round);
    this.active.set(url, state);
    return round;
  }

  leave(url: string, round: number): void {
    const rounds = this.active.get(url)?.rounds ?? [];
    rounds.splice(rounds.indexOf(round), 1);
    if (rounds.length === 0) this.active.delete(url);
  }
}
