import { madeUpJudgment, plainGoal } from "../../derive/hidden";
import { binding, comparison, construction, literal, operation, variable } from "../../kernel/build";
import { type Expression, isOperation, subexpressionsOf, type Variable } from "../../kernel/expression";
import {
  type Assertion,
  type DefinedFunction,
  isHint,
  type Judgment,
  type Premise,
  type Rule,
  type SideCondition,
} from "../../kernel/rules";
import { INT, isBasic, NAME, type Sort, sortsInside, sortsReachedFrom } from "../../kernel/sort";
import { everyPart, type Sorted } from "../../kernel/values/parts";
import { setOf } from "../../kernel/values/table";
import type { Goal } from "../../syntax/goal";
import { expressionsOfEquation, expressionsOfRule, judgmentsReachedFrom } from "../../syntax/language";
import { remembered } from "../../text/collections";

// A search takes one fresh value, where a rule allows any. If the rules only ever compare such values, then
// swapping two that appear nowhere else turns a derivation into a derivation. So it is enough to try each
// value that has appeared so far, and one more.

/** Where a name or a number can stand, with the places that it can move to or be compared with. */
type FlowNode = Set<FlowNode>;

/** Finds which of the names and numbers in some rules are computed with, and not only compared. */
class Flow {
  /** The values that the rules write. */
  readonly constants: Sorted[] = [];
  private readonly computed: FlowNode = new Set();
  private readonly places = new Map<object, Map<string | number, FlowNode[]>>();
  private readonly callees = new Set<DefinedFunction>();

  constructor(rules: Rule[]) {
    for (const rule of rules) {
      for (const premise of [...rule.premises, { kind: "judgment" as const, ...rule.conclusion }]) {
        if (premise.kind === "judgment") this.fill(premise.judgment, premise.args, rule);
        else if ("condition" in premise && !isHint(premise)) this.of(premise.condition, rule);
        else if (premise.kind === "choose" && !premise.implicit)
          this.compute(this.of(premise.variable, rule));
      }
      this.note(expressionsOfRule(rule));
    }
    for (const callee of this.callees)
      for (const equation of callee.equations) {
        this.fill(callee, [...equation.patterns, equation.result], equation);
        // The name that substitution gives a binder is no part of the term.
        for (const one of equation.conditions)
          if (callee.origin !== "binders" || !isFresh(one)) this.of(one.condition, equation);
        this.note(expressionsOfEquation(equation));
      }
    for (const place of this.computed) for (const next of place) this.computed.add(next);
  }

  isOnlyCompared(fresh: Expression, rule: Rule): boolean {
    const { sort } = fresh;
    const places =
      sort.kind === "syntax"
        ? this.at(sort.constructors[0], 0, sort.constructors[0].holes[0])
        : this.of(fresh, rule);
    return !places.some((place) => this.computed.has(place));
  }

  private note(expressions: Expression[]): void {
    for (const one of expressions.flatMap(subexpressionsOf))
      if (one.kind === "literal") this.constants.push([one.value, one.sort]);
  }

  /** One for each basic sort in the sort, from left to right. A term's places belong to its constructor. */
  private at(owner: object, key: string | number, sort: Sort): FlowNode[] {
    const made = (one: Sort): FlowNode[] =>
      isBasic(one) ? [new Set()] : one.kind === "syntax" ? [] : sortsInside(one).flatMap(made);
    const own = this.places.get(owner) ?? new Map<string | number, FlowNode[]>();
    this.places.set(owner, own.set(key, own.get(key) ?? made(sort)));
    return own.get(key)!;
  }

  private link(these: FlowNode[], ...others: FlowNode[][]): void {
    for (const those of others)
      those.slice(0, these.length).forEach((place, at) => place.add(these[at].add(place)));
  }

  private compute(places: FlowNode[]): void {
    for (const place of places) this.computed.add(place);
  }

  private fill(owner: object, args: Expression[], scope: object): void {
    args.forEach((arg, hole) => this.link(this.at(owner, hole, arg.sort), this.of(arg, scope)));
  }

  private of(expression: Expression, scope: object): FlowNode[] {
    const { sort } = expression;
    if (expression.kind === "variable") return this.at(scope, expression.name, sort);
    if (expression.kind === "call") {
      const { callee, args } = expression;
      this.callees.add(callee);
      this.fill(callee, args, scope);
      return this.at(callee, args.length, sort);
    }
    if (expression.kind === "construction") this.fill(expression.ctor, expression.args, scope);
    const own = this.at(expression, 0, sort);
    if (expression.kind !== "operation") return own;
    const args = expression.args.map((arg) => this.of(arg, scope));
    const [first, second, third] = args;
    const is = (...operators: (typeof expression.operator)[]): boolean =>
      operators.includes(expression.operator);
    if (is("equal", "unequal", "member", "notMember")) this.link(first, second);
    else if (is("list", "cons", "push", "append", "reverse", "set", "union", "without", "domain", "entries"))
      this.link(own, ...args);
    else if (is("tuple")) this.link(own, args.flat());
    else if (is("lookUp")) this.link(first, [...second, ...own]);
    else if (is("update")) this.link(own, first, [...second, ...third]);
    else if (is("item", "withItem")) {
      this.link(own, first, third ?? []);
      this.compute(second);
    } else this.compute(is("length") ? own : [...own, ...args.flat()]);
    return own;
  }
}

function isFresh(premise: Premise): premise is SideCondition & { kind: "bind" } {
  return premise.kind === "bind" && isOperation(premise.source, "fresh");
}

/** The sets of the names, and of the numbers, that have appeared by some point in a rule. */
const seenAt = (point: number): Variable[] =>
  [NAME, INT].map((element) => variable(`#seen ${element.kind} ${point}`, { kind: "set", element }, ""));

/** In place of taking the first fresh value. The rule's own condition then refuses those that are in use. */
function everyChoice(fresh: Expression, point: number): Premise[] {
  const ctor = fresh.sort.kind === "syntax" ? fresh.sort.constructors[0] : undefined;
  const { kind } = ctor?.holes[0] ?? fresh.sort;
  const [sort, stem, own] = kind === "name" ? [NAME, "#", 0] : [INT, 0n, 1];
  const [before, after] = [seenAt(point), seenAt(point + 1)];
  const including = (one: Expression): Expression =>
    operation("union", before[own].sort, before[own], operation("set", before[own].sort, one));
  const pattern = variable(`#chosen ${point}`, sort, "");
  const source = including(operation("fresh", sort, literal(stem, sort), before[own]));
  const bounds = kind === "nat" ? [comparison("atLeast", pattern, literal(0n, INT))] : [];
  return [
    { kind: "each", condition: comparison("member", pattern, source), hint: false, pattern, source },
    ...bounds.map((condition): Premise => ({ kind: "test", condition, hint: false })),
    binding(fresh, ctor ? construction(ctor, pattern) : pattern),
    ...after.map((one, at) => binding(one, at === own ? including(pattern) : before[at])),
  ];
}

/** For a judgment with no ellipsis: copies of all that it uses, each of which also takes and gives the values that have appeared. */
const threaded = remembered((root: Judgment) => {
  const reached = judgmentsReachedFrom(root);
  const flow = new Flow(reached.flatMap(({ rules }) => rules));
  const widened = (args: Expression[], { inputCount }: Judgment, from: number, to: number): Expression[] => [
    ...args.toSpliced(inputCount, 0, ...seenAt(from)),
    ...seenAt(to),
  ];
  const judgments = reached.map((one, id) => ({
    ...madeUpJudgment(one.name, id, widened(one.variables, one, 0, 1) as Variable[], one.inputCount + 2),
    subject: one.subject,
  }));
  const assertion = ({ judgment, args }: Assertion, from: number, to: number): Assertion => ({
    judgment: judgments[reached.indexOf(judgment)],
    args: widened(args, judgment, from, to),
  });
  const rules = reached
    .flatMap((judgment) => judgment.rules)
    .map((rule, id): Rule => {
      let point = 0;
      const premises = rule.premises.flatMap((premise): Premise[] => {
        if (premise.kind === "judgment") return [{ ...premise, ...assertion(premise, point, ++point) }];
        const isFree = isFresh(premise) && flow.isOnlyCompared(premise.pattern, rule);
        return isFree ? everyChoice(premise.pattern, point++) : [premise];
      });
      return { ...rule, id, premises, conclusion: assertion(rule.conclusion, 0, point) };
    });
  for (const rule of rules) rule.conclusion.judgment.rules.push(rule);
  return { judgments, rules, constants: flow.constants };
});

/** A goal that has a derivation just if this one has, and whose search tries every fresh value that could matter, where those are known. */
export function withEveryFreshValue(goal: Goal): Goal {
  const { language, judgment, inputs, results, parameters } = plainGoal(goal);
  const { judgments, rules, constants } = threaded(judgment);
  const sorts = sortsReachedFrom([...language.sorts, ...language.variables.values()]);
  const given = [
    ...[...inputs, ...(results ?? [])].map((value, hole) => [value, judgment.variables[hole].sort]),
    ...language.parameters.map(({ variable: { name, sort } }) => [parameters.get(name), sort]),
    ...[...sorts].flatMap((sort) => (sort.kind === "map" ? [[sort.fallback, sort.value]] : [])),
  ].filter((one): one is [...Sorted] => one[0] !== undefined);
  const parts = Array.from(everyPart([...given, ...constants]), ([part]) => part);
  const seen = ["string", "bigint"].map((type) => setOf(parts.filter((part) => typeof part === type)));
  return {
    language: { ...language, judgments, rules },
    judgment: judgments[0],
    inputs: [...inputs, ...seen],
    results: results && [...results, undefined, undefined],
    parameters,
  };
}
