import { binding, call, comparison, literal, operation, variable } from "../../kernel/build";
import {
  conjunctsOf,
  type Expression,
  isOperation,
  matchedVariables,
  patternParts,
  replaced,
  subexpressionsOf,
  type Variable,
  variablesOf,
} from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { Assertion, DefinedFunction, Premise, SideCondition } from "../../kernel/rules";
import { isNumeric, type Sort, sortsInside } from "../../kernel/sort";
import { Term, type Value } from "../../kernel/values/value";
import { describeSort, sortsOf } from "../../syntax/notation";
import { smallestOf } from "../../syntax/smallest";
import type { Scope } from "../grammar/scope";
import { surelyPasses } from "../grammar/subsetTests";
import type { Ellipses } from "./ellipses";
import { isMixed, isRepeated, isSequence, joinedPieces } from "./splices";
import { splittingOf } from "./splitting";

/** What fresh values of a sort are made from: a name, a number, or if it may be `wrapped`, a sort's only form around one. */
function stemOf(sort: Sort, letter: string, wrapped: boolean): Value | undefined {
  if (sort.kind !== "syntax") return sort.kind === "name" ? letter : isNumeric(sort) ? 0n : undefined;
  const [ctor, other] = sort.constructors;
  const inner =
    wrapped && !other && ctor?.holes.length === 1 ? stemOf(ctor.holes[0], letter, false) : undefined;
  return inner === undefined ? undefined : new Term(ctor, [inner]);
}

/**
 * Puts a rule's premises in the order of running, in the few kinds that the engine and the checker
 * know. What its notation only implies becomes an implicit premise: that `v` is a value, that a
 * pattern splits what it matches, that a name is fresh.
 */
export class Elaborator {
  readonly premises: Premise[] = [];
  /** Only a rule has them. */
  dots: Ellipses | undefined;
  /** The metavariables that a judgment shows. Any other that is used too early is a mistake, and no guess. */
  guessable = new Set<string>();
  private count = 0;
  /** What is left to do for the patterns that are being matched. Comparisons wait for all the rest. */
  private comparisons: (() => void)[] | undefined;

  /** `prefix` starts the names that it makes up. In an equation, `nothingComputed` may be left in a pattern.
   * In a claim's hypothesis, what a condition leaves open is `forAll` values, so none is proposed. */
  constructor(
    readonly scope: Scope,
    readonly subsets: Map<string, DefinedFunction>,
    private readonly options: { prefix?: string; nothingComputed?: boolean; forAll?: boolean } = {},
  ) {}

  standIn(sort: Sort, written?: Expression): Variable {
    const { start = 0, end = 0 } = written ?? {};
    const name = `${this.options.prefix ?? "#"}${sort.kind === "syntax" ? "t" : sort.kind}${++this.count}`;
    return { ...variable(name, sort, ""), written, start, end };
  }

  /** An expression whose value is needed now. */
  computed(expression: Expression): Expression {
    const plain = replaced(expression, (part) => {
      if (this.dots && isRepeated(part)) return this.dots.computed(part);
      if (!isMixed(part)) return undefined;
      const whole = this.standIn(part.sort, part);
      this.equate(whole, this.computed(joinedPieces(part)));
      return whole;
    });
    this.dots?.pick(variablesOf(plain));
    this.guess(variablesOf(plain));
    return this.scope.use(plain);
  }

  /** Leaves to the search those of some metavariables that have no value yet, and may be guessed. */
  guess(variables: Variable[]): void {
    for (const one of variables) {
      if (this.scope.knows(one) || !this.guessable.has(one.name)) continue;
      if (smallestOf(one.sort) === undefined)
        throw new Mistake(
          `${one.name} would have to be guessed, but no value is ${describeSort(one.sort)}`,
          one,
        );
      this.scope.match([one]);
      this.premises.push({ kind: "choose", variable: one, implicit: true });
      this.requireInSubset(one);
    }
  }

  /** Patterns that are matched together. `owner` makes the premise whose results they are. */
  matched(
    patterns: Expression[],
    sorts: readonly Sort[],
    owner?: (patterns: Expression[]) => Premise,
  ): Expression[] {
    const { scope } = this;
    const isOutermost = !this.comparisons;
    const comparisons = (this.comparisons ??= []);
    const together = scope.inner(patterns.flatMap(matchedVariables));
    const jobs: (() => void)[] = [];
    const rewritten = (part: Expression): Expression => {
      if (this.dots && isSequence(part)) {
        const [whole, then] = this.dots.matched(part);
        jobs.push(then);
        return whole;
      }
      const parts = isMixed(part) ? undefined : patternParts(part);
      if (!("args" in part)) return part;
      if (parts)
        return { ...part, args: part.args.map((arg) => (parts.includes(arg) ? rewritten(arg) : arg)) };
      const isPlain = !subexpressionsOf(part).some((one) => isMixed(one) || isRepeated(one));
      if (isPlain && together.knows(part) && !this.options.nothingComputed) return part;
      const whole = this.standIn(part.sort, part);
      if (isMixed(part)) jobs.push(() => this.takeApart(whole, joinedPieces(part)));
      else if (!together.knows(part) && splittingOf(whole, part, () => false))
        jobs.push(() => this.takeApart(whole, part));
      else comparisons.push(() => this.compare(whole, part));
      return whole;
    };
    const plain = patterns.map(rewritten);
    const bound = plain.flatMap(matchedVariables).filter((one) => !scope.knows(one));
    scope.match(plain, sorts);
    if (owner) this.premises.push(owner(plain));
    for (const one of new Map(bound.map((each) => [each.name, each])).values())
      if (!one.written) this.requireInSubset(one);
    for (const job of jobs) job();
    this.dots?.pick(bound);
    if (!isOutermost) return plain;
    this.comparisons = undefined;
    for (const job of comparisons) job();
    return plain;
  }

  /** Requires what stands in each hole to be in that hole's sort within a sort, unless that can be seen. */
  requireFitting(values: Expression[], holes: Variable[]): void {
    values.forEach((value, hole) => {
      const subset = this.subsets.get(holes[hole].base);
      if (subset && !surelyPasses(subset, value, this.subsets)) this.require(call(subset, value));
    });
  }

  /** For a metavariable that has just been given its value. */
  private requireInSubset(one: Variable): void {
    const subset = this.subsets.get(one.base);
    if (subset) this.require(call(subset, one));
  }

  require(condition: Expression): void {
    this.premises.push({ kind: "test", condition, hint: false, implicit: true });
  }

  /** Matches a pattern against a value that can be computed. */
  equate(pattern: Expression, source: Expression): void {
    this.matched([pattern], [source.sort], ([plain]) => ({
      kind: "bind",
      condition: comparison("equal", source, plain),
      hint: false,
      implicit: true,
      pattern: plain,
      source,
    }));
  }

  assertion({ judgment, args }: Assertion): void {
    const { inputCount, variables } = judgment;
    const inputs = args.slice(0, inputCount).map((arg) => this.computed(arg));
    this.matched(args.slice(inputCount), sortsOf(variables.slice(inputCount)), (results) => ({
      kind: "judgment",
      judgment,
      args: [...inputs, ...results],
    }));
  }

  /** Decides whether a condition tests values, or gives some. `later` are the conditions that follow it. */
  condition(condition: Expression, hint: boolean, later: Expression[] = []): void {
    if (this.options.forAll) this.guessAllButPattern(condition);
    if (isOperation(condition, "equal", "member") && !this.canCompute(condition)) {
      const { operator, args } = condition;
      const canMatch = (part: Expression): boolean =>
        matchedVariables(part).length > 0 ||
        subexpressionsOf(part).some(
          (one) => isMixed(one) || isSequence(one) || splittingOf(one, one, () => false),
        );
      const side = (operator === "equal" ? [0, 1] : [0]).find(
        (one) => this.canCompute(args[1 - one]) && canMatch(args[one]),
      );
      if (side !== undefined) {
        const source = this.computed(args[1 - side]);
        const sorts = operator === "equal" ? [source.sort] : sortsInside(source.sort);
        return void this.matched([args[side]], sorts, ([pattern]): SideCondition => ({
          kind: operator === "equal" ? "bind" : "each",
          condition: { ...condition, args: side === 0 ? [pattern, source] : [source, pattern] },
          hint,
          pattern,
          source,
        }));
      }
    }
    if (!hint) this.freshen([condition, ...later].flatMap(conjunctsOf));
    this.premises.push({ kind: "test", condition: this.computed(condition), hint });
  }

  canCompute(expression: Expression): boolean {
    return variablesOf(expression).every((one) => this.scope.knows(one) || this.dots?.has(one));
  }

  /** Matching gives a pattern the very values that it needs, which guessing would seldom hit on. */
  private guessAllButPattern(condition: Expression): void {
    if (!isOperation(condition, "equal", "member")) return this.guess(variablesOf(condition));
    const [left, right] = condition.args;
    const isReversed =
      condition.operator === "equal" && (this.canCompute(left) || matchedVariables(left).length === 0);
    if (!this.canCompute(right)) this.guess(variablesOf(isReversed ? left : right));
  }

  /** If the first condition is `x ∉ S` and x has no value, proposes one that the others allow too. */
  private freshen(conditions: Expression[]): void {
    const [first] = conditions;
    const pattern = isOperation(first, "notMember") ? first.args[0] : undefined;
    if (pattern?.kind !== "variable" || this.canCompute(pattern)) return;
    const { sort } = pattern;
    const stem = stemOf(sort, pattern.base, !this.options.nothingComputed);
    if (stem === undefined) return;
    const isFresh = (part: Expression): boolean => part.kind === "variable" && part.name === pattern.name;
    const used = conditions.flatMap((one): Expression[] => {
      if (!isOperation(one, "notMember", "unequal") || !one.args.some(isFresh)) return [];
      const other = one.args[isFresh(one.args[0]) ? 1 : 0];
      if (one !== first && !this.canCompute(other)) return [];
      return [one.operator === "unequal" ? operation("set", { kind: "set", element: sort }, other) : other];
    });
    const source = operation("fresh", sort, literal(stem, sort), ...used.map((one) => this.computed(one)));
    this.scope.match([pattern]);
    this.premises.push({ ...binding(pattern, source), hint: true, implicit: true });
  }

  private compare(whole: Variable, part: Expression): void {
    this.guess(variablesOf(part).filter((one) => !this.canCompute(one)));
    if (!this.canCompute(part)) this.scope.match([part]);
    this.require(comparison("equal", whole, this.computed(part)));
  }

  private takeApart(whole: Variable, pattern: Expression): void {
    const splitting = splittingOf(whole, pattern, (part) => this.scope.knows(part));
    if (!splitting) return this.equate(pattern, whole);
    this.matched(splitting.parts, splitting.sorts, splitting.premise);
  }
}
