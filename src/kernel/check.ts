import { unrolledAt } from "./evaluation/ellipses";
import { evaluate, mismatch, truthOf } from "./evaluation/evaluate";
import { learn } from "./evaluation/patterns";
import { inOrder, waysOf } from "./evaluation/ways";
import { type Bindings, type Expression, type Variable, variablesOf } from "./expression";
import {
  type Assertion,
  CHOICES,
  type Judgment,
  needsSearch,
  type Premise,
  type Repetition,
  type Rule,
  type SideCondition,
} from "./rules";
import { isNumeric, type Sort, sortName } from "./sort";
import { itemsOf } from "./values/list";
import { everyPart, type Sorted } from "./values/parts";
import { type List, Unknown, type Value } from "./values/value";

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

/** A judgment with a value in every hole. */
export interface Instance {
  judgment: Judgment;
  values: readonly Value[];
}

type Fault =
  /** The rule is for another judgment, or has other premises. */
  | { part: "shape" }
  | { part: "conclusion"; hole: number }
  | { part: "premise"; index: number; hole: number }
  | { part: "condition"; condition: SideCondition };

/** What each metavariable stands for, as far as the check got, and what is wrong, if anything. */
export interface Checked {
  /** With its ellipses written out. */
  rule: Rule;
  bindings: Bindings;
  fault?: Fault;
}

/** Values that may stand opposite a pattern. */
interface Options {
  pattern: Expression;
  candidates: Iterable<Value>;
}

/** However many values a rule leaves free, this many are tried. */
const MOST_GUESSES = 200_000;

/**
 * Is `conclusion` over `premises` an instance of `rule`? It searches for no derivation. Besides the
 * parameters, `given` may have values that the rule leaves free.
 */
export function checkInstance(
  rule: Rule,
  conclusion: Instance,
  premises: readonly Instance[],
  given: Bindings,
): Checked {
  // Under an ellipsis, a premise's place is only known once the lists are.
  const dots = rule.premises.findIndex(({ kind }) => kind === "repeat");
  const assertions = rule.premises
    .slice(0, dots < 0 ? undefined : dots)
    .filter((one) => one.kind === "judgment");
  const sameJudgments =
    (dots >= 0 || assertions.length === premises.length) &&
    assertions.every(({ judgment }, index) => judgment === premises[index]?.judgment);
  if (rule.conclusion.judgment !== conclusion.judgment || !sameJudgments)
    return { rule, bindings: given, fault: { part: "shape" } };

  // Where the rule leaves a value free, the instance itself says which one it took.
  const stated: Bindings = new Map(given);
  [rule.conclusion, ...assertions].forEach(({ args }: Assertion, index) => {
    const { values } = index === 0 ? conclusion : premises[index - 1];
    args.forEach((arg, hole) => learn(arg, values[hole], stated));
  });

  let guesses = 0;
  function* guessed(variable: Variable, usual: Value | undefined): Generator<Value> {
    for (const value of witnesses(variable.sort, usual, given, [conclusion, ...premises])) {
      if (++guesses > MOST_GUESSES) return;
      yield value;
    }
  }

  /** Whether a condition holds, or else the values to try for what it leaves free. */
  const meet = (premise: Exclude<Premise, Assertion | Repetition>, bindings: Bindings): boolean | Options => {
    if (premise.kind === "test") return premise.hint || truthOf(premise.condition, bindings) === true;
    const pattern = premise.kind === "choose" ? premise.variable : premise.pattern;
    if (premise.kind === "bind" && !premise.hint) {
      const value = evaluate(premise.source, bindings);
      return value !== undefined && mismatch([pattern], [value], bindings) < 0;
    }
    const free = variablesOf(pattern).filter(({ name }) => !bindings.has(name));
    if (free.every(({ name }) => stated.has(name))) {
      for (const { name } of free) bindings.set(name, stated.get(name)!);
      return premise.kind === "choose" || premise.hint || truthOf(premise.condition, bindings) === true;
    }
    if (premise.kind === "choose" || needsSearch(premise))
      return { pattern, candidates: guessed(pattern as Variable, undefined) };
    const source = evaluate(premise.source, bindings);
    if (source === undefined) return false;
    if (premise.kind === "each") return { pattern, candidates: inOrder(waysOf(premise.split, source)) };
    return { pattern, candidates: premise.implicit ? guessed(pattern as Variable, source) : [source] };
  };

  /** Checks from a position on, where `used` of the premises have been. */
  const from = (start: Rule, first: number, used: number, bindings: Bindings): Checked => {
    let [rule, index] = [start, used];
    const fail = (fault: Fault): Checked => ({ rule, bindings, fault });
    for (let position = first; position < rule.premises.length; position++) {
      rule = unrolledAt(rule, position, bindings) ?? rule;
      const premise = rule.premises[position] as Exclude<Premise, Repetition>;
      if (premise.kind === "judgment") {
        if (premise.judgment !== premises[index]?.judgment) return fail({ part: "shape" });
        const hole = mismatch(premise.args, premises[index].values, bindings);
        if (hole >= 0) return fail({ part: "premise", index, hole });
        index++;
        continue;
      }
      const met = meet(premise, bindings);
      if (met === true) continue;
      let closest: Checked | undefined;
      for (const candidate of met ? met.candidates : []) {
        const tried = new Map(bindings);
        if (mismatch([(met as Options).pattern], [candidate], tried) >= 0) continue;
        const result = from(rule, position + 1, index, tried);
        if (!result.fault) return result;
        if (!closest || closest.fault!.part === "condition") closest = result;
      }
      return (
        closest ??
        fail(premise.kind === "choose" ? { part: "shape" } : { part: "condition", condition: premise })
      );
    }
    if (index < premises.length) return fail({ part: "shape" });
    const hole = mismatch(rule.conclusion.args, conclusion.values, bindings);
    return hole < 0 ? { rule, bindings } : fail({ part: "conclusion", hole });
  };

  const bindings = new Map(given);
  const hole = mismatch(
    rule.conclusion.args.slice(0, conclusion.judgment.inputCount),
    conclusion.values,
    bindings,
  );
  return hole < 0 ? from(rule, 0, 0, bindings) : { rule, bindings, fault: { part: "conclusion", hole } };
}
