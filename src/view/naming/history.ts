import type { Judgment } from "../../kernel/rules";
import type { Sort } from "../../kernel/sort";
import { Unknown, type Value } from "../../kernel/values/value";
import { lastIndexAtMost } from "../../text/collections";
import type { Name, NameFamily } from "./family";

/** Judgments in preorder: a derivation, or a student's tree. */
export interface Judgments {
  readonly count: number;
  judgment(node: number): Judgment;
  end(node: number): number;
  /** It has no results. */
  isOpen(node: number): boolean;
  value(node: number, hole: number): Value | undefined;
}

/** One family's changes of state, by the index of the state that they lead to. */
interface Arrivals {
  first: number[];
  /** The times at which a state came back, and from which. */
  later: Map<number, { times: number[]; sources: number[] }>;
}

/** A state that judgments hand on, as `st` in one and `st'` in the next, with the index that it has now. */
interface Thread {
  family: NameFamily;
  arrivals: Arrivals;
  now: number;
}

interface NamedHole {
  hole: number;
  thread: Thread;
  /** An input with no result to match, as an environment is, holds only within its node. */
  isLocal: boolean;
}

const NONE = -1;

/** Numbers the states in the order of time, and notes which state each one followed. Its number does not say, since a state may come back. */
export class History {
  private readonly arrivals = new Map<NameFamily, Arrivals>();
  private readonly threads: [NameFamily, string, Thread][] = [];

  constructor(private readonly familyOf: (sort: Sort) => NameFamily | undefined) {}

  /** In the order of writing: a node's inputs when its goal is set, its outputs when it is concluded. */
  record(tree: Judgments, judgments: readonly Judgment[]): void {
    const holes = judgments.map((judgment) => this.holesOf(judgment));
    const unfinished: number[] = [];
    const outer: number[] = [];
    let time = 0;
    for (let node = 0; node <= tree.count; node++) {
      while (unfinished.length > 0 && tree.end(unfinished[unfinished.length - 1]) <= node) {
        const done = unfinished.pop()!;
        const { locals, outputs } = holes[tree.judgment(done).id];
        for (const { thread } of locals) thread.now = outer.pop()!;
        if (!tree.isOpen(done))
          for (const { hole, thread } of outputs) arrive(thread, tree.value(done, hole), time);
        time++;
      }
      if (node === tree.count) return;
      for (const { hole, thread, isLocal } of holes[tree.judgment(node).id].inputs) {
        if (isLocal) outer.push(thread.now);
        arrive(thread, tree.value(node, hole), time);
      }
      time++;
      unfinished.push(node);
    }
  }

  /** The state that a name's last followed by a time; or else the one that it first follows. */
  before({ family, index }: Name, time: number): Name | undefined {
    const arrivals = this.arrivals.get(family);
    const later = arrivals?.later.get(index);
    const source = later?.sources[lastIndexAtMost(later.times, time)] ?? arrivals?.first[index] ?? NONE;
    return source === NONE ? undefined : family.at(source);
  }

  private holesOf({ variables, inputCount }: Judgment): Record<"inputs" | "outputs" | "locals", NamedHole[]> {
    const threadsFrom = (from: number, to: number): Omit<NamedHole, "isLocal">[] =>
      variables.slice(from, to).flatMap(({ sort, base }, index, side) => {
        const family = this.familyOf(sort);
        const rank = side.slice(0, index).filter((other) => other.base === base).length;
        return family ? { hole: from + index, thread: this.thread(family, `${base} ${rank}`) } : [];
      });
    const outputs = threadsFrom(inputCount, Infinity).map((one) => ({ ...one, isLocal: false }));
    const inputs = threadsFrom(0, inputCount).map((one) => ({
      ...one,
      isLocal: !outputs.some(({ thread }) => thread === one.thread),
    }));
    return { inputs, outputs, locals: inputs.filter(({ isLocal }) => isLocal).reverse() };
  }

  private thread(family: NameFamily, key: string): Thread {
    const found = this.threads.find(([own, name]) => own === family && name === key);
    if (found) return found[2];
    if (!this.arrivals.has(family)) this.arrivals.set(family, { first: [], later: new Map() });
    const thread = { family, arrivals: this.arrivals.get(family)!, now: NONE };
    this.threads.push([family, key, thread]);
    return thread;
  }
}

function arrive(thread: Thread, value: Value | undefined, time: number): void {
  // An unknown is its own name, and no later state can be shown as a change to it.
  if (value === undefined || value instanceof Unknown) return;
  const { family, arrivals, now } = thread;
  const index = (thread.now = family.indexOf(value));
  if (index === now) return;
  if (index >= arrivals.first.length) return void (arrivals.first[index] = now);
  if (now === NONE) return;
  const later = arrivals.later.get(index);
  // A loop comes back from the same state again and again.
  if ((later?.sources.at(-1) ?? arrivals.first[index]) === now) return;
  if (!later) return void arrivals.later.set(index, { times: [time], sources: [now] });
  later.times.push(time);
  later.sources.push(now);
}
