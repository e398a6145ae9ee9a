/** In rising order of what they say about a failed search. `result` is an answer other than the one that the goal gives. */
const KINDS = ["failed", "cycle", "result", "unknown"] as const;

export type DeadEndKind = (typeof KINDS)[number];

export interface DeadEnd {
  kind: DeadEndKind;
  /** Its place among all the search's dead ends, from 1. */
  number: number;
  score: number;
}

/** Keeps the dead end that best explains a failure: of the most telling kind, the one that got furthest. */
export class DeadEnds {
  count = 0;
  /** A cycle was cut off that might have led to an answer. */
  lostAnswers = false;
  firstCycle: DeadEnd | undefined;
  /** Each is better than the one before. When a goal gets an answer, those inside it explain nothing. */
  private readonly record: DeadEnd[] = [];

  get recorded(): number {
    return this.record.length;
  }

  get best(): DeadEnd | undefined {
    return this.record.at(-1);
  }

  /** `counts` is false inside a goal that has had an answer. */
  meet(kind: DeadEndKind, nodeCount: number, counts: boolean): void {
    const deadEnd = { kind, number: ++this.count, score: KINDS.indexOf(kind) * 2 ** 32 + nodeCount };
    if (kind === "cycle") this.firstCycle ??= deadEnd;
    if (counts && deadEnd.score > (this.best?.score ?? -1)) this.record.push(deadEnd);
  }

  forgetSince(recorded: number): void {
    if (this.record.length > recorded) this.record.length = recorded;
  }
}
