import type { Bindings } from "../../kernel/expression";
import type { Sort } from "../../kernel/sort";
import type { Replacer } from "../../kernel/values/parts";
import { asValueOf, unknownIn } from "../../kernel/values/unknowns";
import { holdsUnknown, partsOf, type Value } from "../../kernel/values/value";
import type { Guesswork } from "../derivation";
import type { Demand, Diagnosis } from "../diagnosis";
import { type LogicVariable, variableIn } from "./substitution";
import { AWAITED, type UnknownNames } from "./unknownNames";

/** A node's judgment and metavariables, with the search's unknowns in them. */
export interface Guessed {
  args: Value[];
  met: [string, Value][];
  /** A condition at it or above it has not been seen to hold. */
  isConditional: boolean;
}

export type Decisions = Map<LogicVariable, { value: Value; time: number }>;

/** No formula shows more parts than this. */
const MOST_PARTS = 300;
const TIMES_KEPT = 50;

/** Keeps when each unknown was decided, and shows values as they stood then. */
export class GuessRecord implements Guesswork {
  private readonly replacers = new Map<number, Replacer>();
  private byTime: Map<number, LogicVariable[]> | undefined;

  constructor(
    private readonly nodes: Guessed[],
    private readonly decisions: Decisions,
    private readonly names: UnknownNames,
    readonly diagnoses: Diagnosis[] | undefined,
    readonly undecided: Demand | undefined,
  ) {}

  isConditional(node: number): boolean {
    return this.nodes[node].isConditional;
  }

  valuesAt(node: number, time: number): (Value | undefined)[] {
    return this.nodes[node].args.map((arg) => this.valueAt(arg, time));
  }

  bindingsAt(node: number, time: number, final: Bindings): Bindings {
    const bindings = new Map(final);
    for (const [name, value] of this.nodes[node].met) {
      const known = this.valueAt(value, time);
      if (known === undefined) bindings.delete(name);
      else bindings.set(name, known);
    }
    return bindings;
  }

  decidedAt(time: number): { unknown: Value; value: Value; sort: Sort }[] {
    if (!this.byTime) {
      this.byTime = new Map();
      for (const [variable, { time: then }] of this.decisions) {
        if (then <= variable.madeAt) continue;
        if (!this.byTime.has(then)) this.byTime.set(then, []);
        this.byTime.get(then)!.push(variable);
      }
    }
    return (this.byTime.get(time) ?? []).flatMap((variable) => {
      const { sort } = variable;
      const [unknown, value] = [time - 1, time].map((when) => this.valueAt(asValueOf(sort, variable), when));
      return unknown === undefined || value === undefined ? [] : [{ unknown, value, sort }];
    });
  }

  changesOf(node: number, part: "args" | "met"): number[] {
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
