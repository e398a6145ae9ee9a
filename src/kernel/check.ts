import { unrolledAt } from "./evaluation/ellipses";
import { type Calls, evaluate, mismatch, plainCalls, truthOf } from "./evaluation/evaluate";
import { learn } from "./evaluation/patterns";
import { inOrder, waysOf } from "./evaluation/ways";
import {
  bindersOf,
  type Bindings,
  type Expression,
  subexpressionsOf,
  type Variable,
  variablesOf,
} from "./expression";
import {
  type Choice,
  CHOICES,
  type FreePremise,
  type Judgment,
  needsSearch,
  patternOf,
  type Rule,
  type SideCondition,
} from "./rules";
import { isNumeric, type Sort, sortName } from "./sort";
import { equal } from "./values/equality";
import { itemsOf } from "./values/list";
import { everyPart, type Sorted } from "./values/parts";
import { List, Unknown, type Value } from "./values/value";

// The checker. It is given a tree, and searches for none. A step is right if some values of its rule's
// metavariables make the rule's conclusion and premises `equal` to the step's, and its side conditions true.

/** A judgment with a value in every hole. */
export interface Instance {
  judgment: Judgment;
  values: readonly Value[];
}

/** One node of a tree, whoever made it. It may still lack its rule, or some values. */
export interface Step {
  judgment: Judgment;
  values: readonly (Value | undefined)[];
  rule?: Rule;
  /** The numbers of the nodes that it stands on, which are greater than its own. */
  premises: readonly number[];
  /** Values that its rule leaves free, where the judgments do not show them. */
  picks?: Bindings;
  /** An earlier check of its judgment, which takes the place of a rule and premises. */
  lemma?: Verified;
}

/** A tree, by the numbers of its nodes. */
export type Tree = (node: number) => Step;

/** Whether a step is right, and what its rule's metavariables stand for as far as the check got. */
export interface Checked {
  holds: boolean;
  /** With its ellipses written out. */
  rule: Rule;
  bindings: Bindings;
}

const SEAL = Symbol("checked");

/** That an instance has a derivation. Only `Checker.check` can make one. */
export class Verified implements Instance {
  readonly #parameters: Bindings;

  constructor(
    seal: typeof SEAL,
    readonly judgment: Judgment,
    readonly values: readonly Value[],
    parameters: Bindings,
  ) {
    if (seal !== SEAL) throw new Error("only the checker makes a Verified");
    this.#parameters = parameters;
  }

  proves({ judgment, values }: Instance, parameters: Bindings): boolean {
    return (
      judgment === this.judgment &&
      this.values.every((value, hole) => equal(value, values[hole])) &&
      // The user's choices only steer a search, so they may differ.
      [...this.#parameters].every(
        ([name, value]) => name === CHOICES || (parameters.has(name) && equal(value, parameters.get(name)!)),
      )
    );
  }
}

export function isInstance<Stated extends Pick<Step, "judgment" | "values">>(
  step: Stated,
): step is Stated & Instance {
  return step.judgment.variables.every((_, hole) => step.values[hole] !== undefined);
}

/** Checks derivations under one set of parameters. What it is asked never changes a later answer. */
export class Checker {
  readonly calls: Calls;

  /** A call of a function that needs more than `fuel` has no value. */
  constructor(
    private readonly parameters: Bindings,
    fuel?: number,
  ) {
    this.calls = plainCalls(fuel);
  }

  /** Nothing unless every step from the root up is right. May throw `LimitPassed`. */
  check(tree: Tree, root = 0): Verified | undefined {
    const nodes = new Set([root]);
    for (const node of nodes) {
      const step = tree(node);
      if (step.premises.some((one) => one <= node) || !this.isRight(step, step.premises.map(tree)))
        return undefined;
      for (const premise of step.premises) nodes.add(premise);
    }
    const { judgment, values } = tree(root) as Instance;
    return new Verified(SEAL, judgment, values, this.parameters);
  }

  /** Whether a step follows from those that it stands on, be they right or not. May throw `LimitPassed`. */
  isRight(step: Step, premises: Step[]): boolean {
    const { rule, judgment, picks, lemma } = step;
    if (!isInstance(step) || !premises.every(isInstance)) return false;
    if (lemma) return lemma.proves(step, this.parameters);
    return judgment.rules.some((own) => own === rule && this.checkStep(own, step, premises, picks).holds);
  }

  /** Is `conclusion` over `premises` an instance of `rule`? May throw `LimitPassed`. */
  checkStep(rule: Rule, conclusion: Instance, premises: readonly Instance[], picks?: Bindings): Checked {
    const given = picks ? new Map([...picks, ...this.parameters]) : this.parameters;
    const check = new StepCheck(rule, conclusion, premises, given, this.calls);
    const plain = check.under(given);
    if (plain.holds) return plain;
    return check.renaming(rule.conclusion.args.flatMap(subexpressionsOf).flatMap(bindersOf), given) ?? plain;
  }
}

/** However many values a rule leaves free, this many are tried. */
const MOST_GUESSES = 200_000;

/** Looks for the values of one rule's metavariables. Wherever they come from, `mismatch` and `truthOf` decide. */
class StepCheck {
  private guesses = 0;

  constructor(
    private readonly rule: Rule,
    private readonly conclusion: Instance,
    private readonly premises: readonly Instance[],
    private readonly given: Bindings,
    private readonly calls: Calls,
  ) {}

  under(given: Bindings): Checked {
    const { rule, conclusion, calls } = this;
    const { judgment, args } = rule.conclusion;
    const bindings = new Map(given);
    const fits =
      judgment === conclusion.judgment &&
      mismatch(args.slice(0, judgment.inputCount), conclusion.values, bindings, calls) < 0;
    return fits ? this.from(rule, 0, 0, bindings) : { holds: false, rule, bindings };
  }

  /** The premises may call a bound variable by another name than the conclusion does. */
  renaming([binder, ...others]: Variable[], given: Bindings): Checked | undefined {
    if (!binder) return undefined;
    for (const name of given.has(binder.name) ? [] : this.guessed(binder, undefined, this.premises)) {
      const named = new Map(given).set(binder.name, name);
      const checked = this.under(named);
      const found = checked.holds ? checked : this.renaming(others, named);
      if (found) return found;
    }
    return this.renaming(others, given);
  }

  /** Checks from a position on, where `used` of the premises have been. Of several failures it gives the furthest. */
  private from(start: Rule, first: number, used: number, bindings: Bindings): Checked & { position: number } {
    const { conclusion, premises, calls } = this;
    let [rule, index, position] = [start, used, first];
    const result = (holds: boolean): Checked & { position: number } => ({ holds, rule, bindings, position });
    for (; position < rule.premises.length; position++) {
      rule = unrolledAt(rule, position, bindings) ?? rule;
      const premise = rule.premises[position];
      if (premise.kind === "repeat") return result(false);
      if (premise.kind === "judgment") {
        const stated = premises[index++];
        if (
          premise.judgment === stated?.judgment &&
          mismatch(premise.args, stated.values, bindings, calls) < 0
        )
          continue;
        return result(false);
      }
      const met = this.meet(premise, bindings);
      if (met === true) continue;
      let furthest = result(false);
      for (const candidate of met || []) {
        const tried = new Map(bindings);
        if (mismatch([patternOf(premise as FreePremise)], [candidate], tried, calls) >= 0) continue;
        const rest = this.from(rule, position + 1, index, tried);
        if (rest.holds) return rest;
        if (rest.position > furthest.position) furthest = rest;
      }
      return furthest;
    }
    const { inputCount } = conclusion.judgment;
    const [outputs, results] = [rule.conclusion.args.slice(inputCount), conclusion.values.slice(inputCount)];
    return result(index === premises.length && mismatch(outputs, results, bindings, calls) < 0);
  }

  /** Whether a condition holds, or else the values to try for what it leaves free. */
  private meet(premise: SideCondition | Choice, bindings: Bindings): boolean | Iterable<Value> {
    const { calls } = this;
    if (premise.kind === "test") return premise.hint || truthOf(premise.condition, bindings, calls) === true;
    const pattern = patternOf(premise);
    if (premise.kind === "bind" && !premise.hint) {
      const value = evaluate(premise.source, bindings, calls);
      return value !== undefined && mismatch([pattern], [value], bindings, calls) < 0;
    }
    const stated = this.stated(bindings);
    const free = variablesOf(pattern).filter(({ name }) => !bindings.has(name));
    if (free.every(({ name }) => stated.has(name))) {
      for (const { name } of free) bindings.set(name, stated.get(name)!);
      return (
        premise.kind === "choose" || premise.hint || truthOf(premise.condition, bindings, calls) === true
      );
    }
    if (premise.kind === "choose" || needsSearch(premise)) return this.guessed(pattern, undefined);
    const source = evaluate(premise.source, bindings, calls);
    if (source === undefined) return false;
    if (premise.kind === "each") return inOrder(waysOf(premise.split, source, calls));
    return premise.implicit ? this.guessed(pattern, source) : [source];
  }

  /** Where the rule leaves a value free, the step itself may say which one it took. */
  private stated(known: Bindings): Bindings {
    const stated = new Map(known);
    const { rule, conclusion, premises } = this;
    rule.conclusion.args.forEach((arg, hole) => learn(arg, conclusion.values[hole], stated));
    let index = 0;
    for (const premise of rule.premises) {
      // Under an ellipsis, a premise's place is only known once the lists are.
      if (premise.kind === "repeat") break;
      const own = premise.kind === "judgment" ? premises[index++] : undefined;
      if (premise.kind === "judgment" && premise.judgment === own?.judgment)
        premise.args.forEach((arg, hole) => learn(arg, own.values[hole], stated));
    }
    return stated;
  }

  private *guessed(
    { sort }: Expression,
    usual: Value | undefined,
    within: readonly Instance[] = [this.conclusion, ...this.premises],
  ): Generator<Value> {
    for (const value of witnesses(sort, usual, this.given, within)) {
      if (++this.guesses > MOST_GUESSES) return;
      yield value;
    }
  }
}

/**
 * Candidates for a value that a rule leaves free, and writes only inside what it computes, as in
 * `st[x ↦ n]`: the one that the engine would take, the user's choices, and any in the instance.
 */
function* witnesses(
  sort: Sort,
  usual: Value | undefined,
  parameters: Bindings,
  instances: readonly Instance[],
): Generator<Value> {
  const choices = parameters.get(CHOICES) as List | undefined;
  const chosen = isNumeric(sort) ? [...(choices ? itemsOf(choices) : []), 0n] : [];
  const met = new Set<Value>(usual === undefined ? chosen : [usual]);
  yield* met;
  const isOfSort = ([value, own]: Sorted): boolean =>
    typeof value === "bigint"
      ? isNumeric(sort) && (value >= 0n || sort.kind === "int")
      : sortName(own) === sortName(sort) && !(own.kind === "list" && value instanceof Unknown);
  const all = instances.flatMap(({ judgment, values }) =>
    values.map((value, hole): Sorted => [value, judgment.variables[hole].sort]),
  );
  for (const part of everyPart(all)) {
    if (!isOfSort(part) || met.has(part[0])) continue;
    met.add(part[0]);
    yield part[0];
  }
  // A total map leaves out an entry that repeats its default.
  for (const [, own] of everyPart(all))
    if (
      own.kind === "map" &&
      own.fallback !== undefined &&
      !met.has(own.fallback) &&
      isOfSort([own.fallback, own.value])
    ) {
      met.add(own.fallback);
      yield own.fallback;
    }
}
