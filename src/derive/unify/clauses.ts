import { OPERATORS } from "../../kernel/evaluation/operators";
import { onlyBinds, sharedBinders } from "../../kernel/evaluation/patterns";
import {
  bindersOf,
  type Bindings,
  conjunctsOf,
  type Expression,
  isOperation,
  patternParts,
  subexpressionsOf,
  variablesOf,
} from "../../kernel/expression";
import {
  type Assertion,
  isGuess,
  type Judgment,
  type Premise,
  type Repetition,
  type Rule,
  type SideCondition,
} from "../../kernel/rules";
import { BOOL, type Constructor, type ListSort, type Sort } from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import { List, Term, type Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { judgmentsReachedFrom } from "../../syntax/language";
import { bySubject } from "../bySubject";
import { Pattern } from "./patterns";
import { current } from "./substitution";

interface Positioned {
  /** Its premise's place in the rule: -1 for the conclusion's inputs, and past the last for its outputs. */
  position: number;
  premise: SideCondition | undefined;
  /** The slots that it is the first to use. After backtracking they hold what an earlier try left. */
  introduces: number[];
}

/** The `target` is an expression's value, or one of the ways through that. */
export interface Condition extends Positioned {
  kind: "compute" | "pick";
  expression: Expression;
  /** The expression's metavariables. */
  names: string[];
  operands: Pattern[];
  target: Pattern;
  /** It may hold in several ways. */
  branches: boolean;
}

export type Subgoal =
  | Condition
  | (Positioned & { kind: "goal"; predicate: Predicate; args: Pattern[] })
  | (Positioned & { kind: "unify"; left: Pattern; right: Pattern })
  | (Positioned & { kind: "choose"; target: Pattern });

/** A rule as unification sees it: a head, and steps. What is computed has a metavariable of its own, and a step. */
export interface Clause {
  rule: Rule;
  head: Pattern[];
  steps: Subgoal[];
  /** How many of its first steps set no goal, and have only one way. They are part of seeing whether it fits. */
  leading: number;
  /** How many goals it sets. */
  cost: number;
  /** Its conclusion's inputs have one binder twice. */
  sharesBinders: boolean;
  /** By slot. */
  names: string[];
}

export interface Predicate {
  judgment: Judgment;
  all: Clause[];
  /** Those that can fit, by the subject's constructor. */
  indexed: Clause[][] | undefined;
}

/** The rules that may fit a goal. */
export function clausesFor({ judgment, all, indexed }: Predicate, args: Value[]): Clause[] {
  const subject = indexed && current(args[judgment.subject]);
  return subject instanceof Term ? indexed![subject.ctor!.id] : all;
}

const constant = (value: Value, sort: Sort): Pattern =>
  new Pattern("constant", sort, [], -1, undefined, value);

/** A constant, if its parts are. */
function compound(
  kind: "term" | "cell",
  sort: Sort,
  parts: Pattern[],
  ctor?: Constructor,
  renames = false,
): Pattern {
  if (parts.some((part) => part.kind !== "constant"))
    return new Pattern(kind, sort, parts, -1, ctor, false, renames);
  const values = parts.map(({ value }) => value);
  return constant(kind === "term" ? new Term(ctor, values) : new List(values[0], values[1] as List), sort);
}

const slotsOf = (shape: Pattern): number[] =>
  shape.kind === "variable" ? [shape.slot] : shape.parts.flatMap(slotsOf);

class ClauseBuilder {
  readonly names: string[] = [];
  readonly steps: Subgoal[] = [];
  position = -1;
  /** The computed parts of the shapes that have been made, each with its stand-in. */
  readonly computed: [Expression, Pattern][] = [];
  private premise: SideCondition | undefined;
  private readonly used = new Set<number>();

  constructor(
    private readonly parameters: Bindings,
    private readonly predicates: Map<Judgment, Predicate>,
  ) {}

  /** It may be one of a conclusion's `inputs`. */
  shape(expression: Expression, inputs: Expression[] = []): Pattern {
    const { sort } = expression;
    if (expression.kind === "literal") return constant(expression.value, sort);
    if (expression.kind === "variable") {
      const fixed = this.parameters.get(expression.name);
      return fixed === undefined ? this.variable(expression.name, sort) : constant(fixed, sort);
    }
    if (!patternParts(expression) || isOperation(expression, "add")) {
      const standIn = this.variable(`#${this.names.length}`, sort);
      this.computed.push([expression, standIn]);
      return standIn;
    }
    const parts = expression.args.map((arg) => this.shape(arg, inputs));
    if (isOperation(expression, "cons", "push"))
      return compound("cell", sort, expression.operator === "cons" ? parts : parts.reverse());
    if (expression.kind === "construction")
      return compound(
        "term",
        sort,
        parts,
        expression.ctor,
        bindersOf(expression).some((one) => onlyBinds(one, inputs)),
      );
    if (!isOperation(expression, "list")) return compound("term", sort, parts);
    return ((sort as ListSort).rightward ? parts : parts.reverse()).reduce(
      (tail, head) => compound("cell", sort, [head, tail]),
      constant(EMPTY_LIST, sort),
    );
  }

  place(shapes: Pattern[]): Positioned {
    const introduces = [...new Set(shapes.flatMap(slotsOf))].filter((slot) => !this.used.has(slot));
    for (const slot of introduces) this.used.add(slot);
    return { position: this.position, premise: this.premise, introduces };
  }

  compute(computed = this.computed.splice(0)): void {
    for (const [expression, target] of computed) this.condition("compute", expression, target);
  }

  add(premise: Exclude<Premise, Repetition>): void {
    this.premise = "condition" in premise ? premise : undefined;
    if (premise.kind === "judgment") this.goal(premise);
    else if (premise.kind === "bind") this.equate(premise.source, premise.pattern);
    else if (premise.kind === "each") this.condition("pick", premise.source, this.shape(premise.pattern));
    else if (premise.kind === "test") for (const one of conjunctsOf(premise.condition)) this.test(one);
    else if (!premise.implicit) {
      const target = this.shape(premise.variable);
      this.steps.push({ ...this.place([target]), kind: "choose", target });
    }
    this.compute();
    this.premise = undefined;
  }

  private goal({ judgment, args }: Assertion): void {
    const inputs = args.slice(0, judgment.inputCount).map((arg) => this.shape(arg));
    this.compute();
    const all = [...inputs, ...args.slice(judgment.inputCount).map((arg) => this.shape(arg))];
    this.steps.push({
      ...this.place(all),
      kind: "goal",
      predicate: this.predicates.get(judgment)!,
      args: all,
    });
  }

  private test(condition: Expression): void {
    if (isOperation(condition, "equal")) return this.equate(condition.args[0], condition.args[1]);
    if (!isOperation(condition, "member")) return this.condition("compute", condition, constant(true, BOOL));
    const element = this.shape(condition.args[0]);
    this.compute();
    this.condition("pick", condition.args[1], element);
  }

  private equate(source: Expression, pattern: Expression): void {
    const [left, right] = [this.shape(source), this.shape(pattern)];
    const [first] = this.computed;
    if (first?.[0] === source) first[1] = right;
    else this.steps.push({ ...this.place([left, right]), kind: "unify", left, right });
  }

  private condition(kind: Condition["kind"], expression: Expression, target: Pattern): void {
    const variables = [...new Map(variablesOf(expression).map((one) => [one.name, one])).values()];
    const [names, operands] = [variables.map(({ name }) => name), variables.map((one) => this.shape(one))];
    const branches = kind === "pick" || isOperation(expression, "fresh");
    this.steps.push({
      ...this.place([...operands, target]),
      kind,
      expression,
      names,
      operands,
      target,
      branches,
    });
  }

  private variable(name: string, sort: Sort): Pattern {
    if (!this.names.includes(name)) this.names.push(name);
    return new Pattern("variable", sort, [], this.names.indexOf(name));
  }
}

/**
 * In a rule with a guess, a later equation may say what an earlier premise's result must be. If it only
 * names a value of the rule's inputs, it cannot fail, so it goes first and the premise is derived towards it.
 */
function inOrderOfUse({ premises, conclusion: { judgment, args } }: Rule): [number, Premise][] {
  const all = [...premises.entries()];
  const guesses = premises.filter(isGuess).map(({ variable }) => variable);
  if (guesses.length === 0) return all;
  const namesIn = (some: Expression[]): Set<string> =>
    new Set(some.flatMap(variablesOf).map(({ name }) => name));
  const [given, used] = [namesIn(args.slice(0, judgment.inputCount)), namesIn([...args, ...guesses])];
  const defines = (name: Expression, value: Expression): boolean =>
    name.kind === "variable" &&
    name.sort === value.sort &&
    subexpressionsOf(value).every((part) =>
      part.kind === "variable"
        ? given.has(part.name)
        : part.kind !== "call" && !(part.kind === "operation" && OPERATORS[part.operator].partial),
    ) &&
    used.size < used.add(name.name).size;
  const early = all.filter(([, premise]) => {
    if (premise.kind !== "test" || premise.hint || !isOperation(premise.condition, "equal")) return false;
    const [left, right] = premise.condition.args;
    return defines(left, right) || defines(right, left);
  });
  return [...early, ...all.filter((one) => !early.includes(one))];
}

function clauseOf(rule: Rule, translator: ClauseBuilder, testsHints: boolean): Clause {
  const { judgment, args } = rule.conclusion;
  const { steps, names, computed } = translator;
  const head = args.slice(0, judgment.inputCount).map((arg, _, inputs) => translator.shape(arg, inputs));
  const ofInputs = computed.splice(0);
  head.push(...args.slice(judgment.inputCount).map((arg) => translator.shape(arg)));
  // `n + 1` works backwards too, so it need not wait for the premises.
  const isEarly = ([expression]: [Expression, Pattern]): boolean => patternParts(expression) !== undefined;
  const ofOutputs = computed.splice(0);
  translator.place(head);
  translator.compute([...ofInputs, ...ofOutputs.filter(isEarly)]);
  for (const [position, premise] of inOrderOfUse(rule)) {
    translator.position = position;
    if (testsHints || premise.kind !== "test" || !premise.hint)
      translator.add(premise as Exclude<Premise, Repetition>);
  }
  translator.position = rule.premises.length;
  translator.compute(ofOutputs.filter((one) => !isEarly(one)));
  const leading = steps.findIndex((step) => ("branches" in step ? step.branches : step.kind !== "unify"));
  const cost = steps.filter(({ kind }) => kind === "goal").length;
  return {
    rule,
    head,
    steps,
    leading: leading < 0 ? steps.length : leading,
    cost,
    names,
    sharesBinders: sharedBinders(args.slice(0, judgment.inputCount)).length > 0,
  };
}

/** The goal's judgment, and through it all that it uses. Their rules must have no ellipsis. */
export function predicateOf({ judgment: root, parameters }: Goal, testsHints: boolean): Predicate {
  const predicates = new Map<Judgment, Predicate>(
    judgmentsReachedFrom(root).map((judgment) => [judgment, { judgment, all: [], indexed: undefined }]),
  );
  for (const [judgment, predicate] of predicates) {
    predicate.all = judgment.rules.map((rule) =>
      clauseOf(rule, new ClauseBuilder(parameters, predicates), testsHints),
    );
    predicate.indexed = bySubject(judgment, predicate.all);
  }
  return predicates.get(root)!;
}
