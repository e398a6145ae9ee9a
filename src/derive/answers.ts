import { hashOf, mix, type Value } from "../kernel/values/value";
import { equivalent, hasSeveralReadings } from "../syntax/equivalent";
import type { Goal } from "../syntax/goal";
import type { Derivation } from "./derivation";

/** The different results of a goal that have been found, each as its judgment's values. */
export class Answers {
  readonly all: Value[][] = [];
  /** There is no other. */
  isComplete = false;
  /** The holes that the goal leaves to be found, and whether each has several readings. */
  private readonly open: { hole: number; isLoose: boolean }[];
  private readonly byHash = new Map<number, Value[][]>();

  constructor(private readonly goal: Goal) {
    const { judgment, inputs, results = [], sought = [] } = goal;
    this.open = judgment.variables.flatMap(({ sort }, hole) =>
      sought.includes(hole) || [...inputs, ...results][hole] === undefined
        ? { hole, isLoose: hasSeveralReadings(sort) }
        : [],
    );
  }

  get mayBeSeveral(): boolean {
    return this.open.length > 0;
  }

  isNew(values: Value[]): boolean {
    const { variables } = this.goal.judgment;
    const isSame = (other: Value[]): boolean =>
      this.open.every(({ hole }) => equivalent(values[hole], other[hole], variables[hole].sort));
    return !this.byHash.get(this.hashOf(values))?.some(isSame);
  }

  add(derivation: Derivation): void {
    const values = this.goal.judgment.variables.map((_, hole) => derivation.value(0, hole));
    if (!this.isNew(values)) return;
    const hash = this.hashOf(values);
    this.byHash.set(hash, [...(this.byHash.get(hash) ?? []), values]);
    this.all.push(values);
  }

  private hashOf(values: Value[]): number {
    return this.open.reduce((sum, { hole, isLoose }) => (isLoose ? sum : mix(sum, hashOf(values[hole]))), 0);
  }
}
