import type { Bindings } from "../language/expression";
import type { Replacer } from "../values/replace";
import { unknownIn } from "../values/unknowns";
import { holdsUnknown, partsOf, type Value } from "../values/value";
import type { Demand, Setback } from "./setbacks";
import { type LogicVariable, variableIn } from "./substitution";
import { AWAITED, type UnknownNames } from "./unknownNames";

/** A node's judgment and metavariables, with the search's unknowns in them. */
export interface Guessed {
  args: Value[];
  met: [string, Value][];
}

export type Decisions = Map<LogicVariable, { value: Value; time: number }>;

/** No formula shows more parts than this. */
const MOST_PARTS = 300;
const TIMES_KEPT = 50;

/** What a search with unknowns knew at each moment of the derivation that it found. */
export class Guesswork {
  /** At the frontier, if the search failed there: why each rule does not apply. */
  setbacks: Setback[] | undefined;
  /** The condition that nothing decided, if that is all that the derivation lacks. */
  undecided: Demand | undefined;
  private readonly replacers = new Map<number, Replacer>();

  constructor(
    private readonly nodes: Guessed[],
    private readonly decisions: Decisions,
    private readonly names: UnknownNames,
  ) {}

  /** A result that is yet to come has no value. */
  valuesAt(node: number, time: number): (Value | undefined)[] {
    return this.nodes[node].args.map((arg) => this.valueAt(arg, time));
  }

  bindingsAt(node: number, time: number): Bindings {
    const known = this.nodes[node].met.map(([name, value]) => [name, this.valueAt(value, time)] as const);
    return new Map(known.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));
  }

  /** The moments, in order, at which something is decided that shows in a node's judgment, or in its conditions. */
  changesOf(node: number, part: keyof Guessed): number[] {
    const { args, met } = this.nodes[node];
    const times = new Set<number>();
    const parts = new Set((part === "args" ? args : met.map(([, value]) => value)).filter(holdsUnknown));
    let count = 0;
    for (const one of parts) {
      const decision = this.decisions.get(variableIn(one)!);
      if (decision) times.add(decision.time);
      for (const inner of decision ? [decision.value] : partsOf(one))
        if (holdsUnknown(inner)) parts.add(inner);
      if (++count > MOST_PARTS) break;
    }
    return [...times].sort((a, b) => a - b);
  }

  private valueAt(value: Value, time: number): Value | undefined {
    const { replacers, decisions } = this;
    if (!replacers.has(time)) {
      if (replacers.size >= TIMES_KEPT) replacers.clear();
      const valueOf = (variable: LogicVariable): Value | undefined => {
        const decision = decisions.get(variable);
        return decision && decision.time <= time ? decision.value : undefined;
      };
      replacers.set(time, this.names.replacer(valueOf));
    }
    const known = replacers.get(time)!.of(value);
    return unknownIn(known) === AWAITED ? undefined : known;
  }
}
