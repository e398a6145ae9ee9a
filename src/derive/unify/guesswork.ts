import type { Bindings } from "../../kernel/expression";
import type { Sort } from "../../kernel/sort";
import type { Replacer } from "../../kernel/values/parts";
import { asValueOf, unknownIn } from "../../kernel/values/unknowns";
import { holdsUnknown, partsOf, type Value } from "../../kernel/values/value";
import type { Demand, Setback } from "./setbacks";
import { type LogicVariable, variableIn } from "./substitution";
import { AWAITED, type UnknownNames } from "./unknownNames";

/** A node's judgment and metavariables, with the search's unknowns in them. */
export interface Guessed {
  args: Value[];
  met: [string, Value][];
  /** A condition at it or above it has not been seen to hold. */
  isConditional: boolean;
}

/** What is known of why a search has stopped short. */
export interface Failure {
  /** Why each rule does not apply at the frontier. */
  setbacks?: Setback[];
  /** The condition that nothing decided, if that is all that the derivation lacks. */
  undecided?: Demand;
}

export type Decisions = Map<LogicVariable, { value: Value; time: number }>;

/** No formula shows more parts than this. */
const MOST_PARTS = 300;
const TIMES_KEPT = 50;

/** What a search with unknowns knew at each moment of the derivation that it found. */
export class Guesswork {
  private readonly replacers = new Map<number, Replacer>();
  private byTime: Map<number, LogicVariable[]> | undefined;

  constructor(
    private readonly nodes: Guessed[],
    private readonly decisions: Decisions,
    private readonly names: UnknownNames,
    readonly failure: Failure,
  ) {}

  isConditional(node: number): boolean {
    return this.nodes[node].isConditional;
  }

  /** A result that is yet to come has no value. */
  valuesAt(node: number, time: number): (Value | undefined)[] {
    return this.nodes[node].args.map((arg) => this.valueAt(arg, time));
  }

  /** What a rule's metavariables stand for, given what they do in the end. */
  bindingsAt(node: number, time: number, final: Bindings): Bindings {
    const bindings = new Map(final);
    for (const [name, value] of this.nodes[node].met) {
      const known = this.valueAt(value, time);
      if (known === undefined) bindings.delete(name);
      else bindings.set(name, known);
    }
    return bindings;
  }

  /** The unknowns that have been seen, and are decided at a moment. */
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

  /** The moments, in order, at which something is decided that shows in a node's judgment, or in its conditions. */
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
