import type { Folds } from "./folds";
import type { Ticks } from "./ticks";

export type Move =
  | { to: "start" | "end" | "over" | "out" }
  /** A stride is a premise (every moment), a rule (every new goal) or an instruction (every tick). */
  | { to: "next" | "previous"; stride?: Stride }
  | { to: "time"; time: number }
  | { to: "node"; node: number; concluded?: boolean }
  | { to: "tick"; tick: number }
  /** The next use of a rule, or of a stretch of the program, going round at the end. */
  | { to: "rule"; name: string }
  | { to: "source"; start: number; end: number };

export type Stride = "premise" | "rule" | "instruction";

/** The nearest time, in the given direction, that is not inside a folded node. A folded node takes one moment. */
function visibleTime(folds: Folds, wanted: number, direction: 1 | -1): number {
  const { outline } = folds;
  const time = Math.max(0, Math.min(outline.last, wanted));
  const shown = folds.shownFor(outline.at(time).node);
  if (!folds.isFolded(shown) || time === outline.exit(shown)) return time;
  return direction > 0 ? outline.exit(shown) : outline.enter(shown) - 1;
}

function stride(folds: Folds, ticks: Ticks, time: number, direction: 1 | -1, by: Stride): number {
  const { outline } = folds;
  if (by === "premise") return time + direction;
  const before = outline.latest(direction > 0 ? time : time - 1);
  const index = (by === "rule" ? before : ticks.upTo(before)) + (direction > 0 ? 1 : 0);
  const node = by === "rule" ? index : ticks.nodes[index];
  return node >= 0 && node < outline.derivation.count ? outline.enter(node) : direction * Infinity;
}

function nextNode({ outline }: Folds, time: number, fits: (node: number) => boolean): number {
  const { count } = outline.derivation;
  const from = outline.latest(time);
  for (let offset = 1; offset <= count; offset++)
    if (fits((from + offset) % count)) return outline.enter((from + offset) % count);
  return time;
}

function target(folds: Folds, ticks: Ticks, time: number, move: Move): number {
  const { outline } = folds;
  const { derivation } = outline;
  const { node, concluded } = outline.at(time);
  const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
  switch (move.to) {
    case "start":
      return 0;
    case "end":
      return outline.last;
    case "next":
    case "previous":
      return stride(folds, ticks, time, move.to === "next" ? 1 : -1, move.stride ?? "premise");
    case "over": {
      const next = concluded && time < outline.last ? outline.at(time + 1).node : node;
      return outline.exit(next);
    }
    case "out":
      return node === 0 ? outline.last : outline.exit(outline.parents[node]);
    case "time":
      return move.time;
    case "node": {
      const wanted = within(move.node, derivation.count);
      return move.concluded && !derivation.isOpen(wanted) ? outline.exit(wanted) : outline.enter(wanted);
    }
    case "tick":
      // A timeline with no positions runs by time itself.
      return ticks.kind === "none"
        ? move.tick
        : outline.enter(ticks.nodes[within(move.tick, ticks.nodes.length)]);
    case "rule": {
      const rule = derivation.goal.language.rules.find(({ name }) => name === move.name);
      return nextNode(folds, time, (one) => derivation.rule(one) === rule);
    }
    case "source": {
      const starts = (one: number): boolean => {
        const place = ticks.placeOfNode(one);
        return place !== undefined && place.start >= move.start && place.start <= move.end;
      };
      const atTick = nextNode(folds, time, (one) => starts(one) && ticks.nodes[ticks.upTo(one)] === one);
      return atTick === time && !starts(node) ? nextNode(folds, time, starts) : atTick;
    }
  }
}

export function moved(folds: Folds, ticks: Ticks, time: number, move: Move): number {
  const from = Math.max(0, Math.min(folds.outline.last, time));
  return visibleTime(folds, target(folds, ticks, from, move), move.to === "previous" ? -1 : 1);
}
