import { bytesMadeBy, termBytes } from "../../kernel/evaluation/bytes";
import { OPERATORS } from "../../kernel/evaluation/operators";
import { learnSharedNames, onlyBinds, sharedBinders, withBindersOf } from "../../kernel/evaluation/patterns";
import {
  bindersOf,
  type Bindings,
  type Call,
  callsOf,
  conjunctsOf,
  type Expression,
  isOperation,
  type Operation,
  patternParts,
  variablesOf,
} from "../../kernel/expression";
import {
  type Equation,
  isHint,
  type Judgment,
  needsSearch,
  type Premise,
  type Repetition,
  type Rule,
  type Split,
} from "../../kernel/rules";
import { type Constructor, sortKey } from "../../kernel/sort";
import type { Value } from "../../kernel/values/value";
import { expressionText } from "../../syntax/print/printExpression";
import { binderTestedBy, type Hint } from "../outcome";

// A rule becomes straight-line code over numbered slots; its goal's inputs are the first slots.
// Slots are numbered in order of use, so rules that begin alike get the very same code.

/** `key` is equal for instructions that do the same. */
export type Instruction = { key: string } & (
  | { kind: "constant"; value: Value; to: number }
  | { kind: "construct"; ctor: Constructor; bytes: number; from: number[]; to: number; kept?: boolean }
  | { kind: "operate"; operation: Operation; asserted: boolean; from: number[]; to: number; kept?: boolean }
  /** In a rule, only of a function that always ends and has a value. */
  | { kind: "call"; call: Call; from: number[]; to: number; kept?: boolean }
  /** `or` and `and`: unless the left side is `decisive`, runs the right side, whose result is in `other`. */
  | { kind: "unless"; from: number; decisive: boolean; right: Instruction[]; other: number; to: number }
  /** Counts the ways that a hint may have cut off. */
  | { kind: "tally"; hint: Hint; by: number }
  /** Notes that a search through a list cannot see its unknown rest. */
  | { kind: "enumerate"; from: number; split?: Split }
  /** Gives a bound name, or a term with other bound names. */
  | { kind: "rename"; renamed: (args: Value[]) => Value; from: number[]; to: number }
  /** Tests that a slot has the pattern's form, and puts its parts in the slots from `to` on. */
  | { kind: "unpack"; pattern: Expression; from: number; to: number }
  | { kind: "same"; from: number; other: number; verbatim?: boolean }
  | { kind: "is"; from: number; value: Value }
);

export interface Action {
  /** What may take any amount of fuel is left to the search to `compute`, from the values of its metavariables. */
  kind: "derive" | "conclude" | "each" | "choose" | "compute" | "guess";
  judgment?: Judgment;
  split?: Split;
  expression?: Expression;
  from: number[];
  to: number;
}

/** Instructions, then something that only the search can do. */
export interface Segment {
  instructions: Instruction[];
  action: Action;
  key: string;
}

export function canFail(instruction: Instruction): boolean {
  if (instruction.kind === "operate") return OPERATORS[instruction.operation.operator].partial !== undefined;
  return !["constant", "construct", "call"].includes(instruction.kind);
}

function headKey(expression: Expression): string {
  const sort = sortKey(expression.sort);
  if (expression.kind === "construction") return `${sort}.${expression.ctor.id}`;
  if (expression.kind === "call") return `${sort} ${expression.callee.origin} ${expression.callee.name}`;
  if (expression.kind !== "operation") return `${sort} ${expressionText(expression)}`;
  // Two maps of one sort may differ in their default.
  const owner = expression.operator === "lookUp" ? expressionText(expression.args[0]) : "";
  return `${sort} ${expression.operator}/${expression.args.length} ${owner}`;
}

const takesFuel = (expression: Expression): boolean =>
  callsOf(expression).some(({ callee }) => callee.origin === "own");

/** A map answers for its keys, so their set need not be made. */
function operandsOf(expression: Expression): Expression[] {
  if (!("args" in expression)) return [];
  if (!isOperation(expression, "member", "notMember", "fresh")) return expression.args;
  return expression.args.map((arg, index) => (index > 0 && isOperation(arg, "domain") ? arg.args[0] : arg));
}

class Translator {
  readonly segments: Segment[] = [];
  instructions: Instruction[] = [];
  private readonly slotOfVariable = new Map<string, number>();
  /** What is already in a slot is never built again. So a loop's next round is the same term, with its place. */
  private slotOfKey = new Map<string, number>();

  /** An equation is taken `verbatim`: all in the order of writing, and as often, since that decides its fuel and what an unknown leaves open. */
  constructor(
    public slotCount: number,
    private readonly parameters: Bindings,
    private readonly verbatim = false,
  ) {}

  compute(expression: Expression, asserted = false): number {
    const known = expression.kind === "variable" ? this.slotOfVariable.get(expression.name) : undefined;
    if (known !== undefined) return known;
    const decisive = expression.kind === "operation" ? OPERATORS[expression.operator].decisive : undefined;
    const { verbatim } = this;
    const isLong =
      expression.kind === "call"
        ? expression.callee.origin === "own"
        : decisive !== undefined && takesFuel(expression);
    if (isLong && !verbatim) return this.computeWithFuel(expression);
    if (decisive !== undefined) return this.computeUnless((expression as Operation).args, decisive);
    const operands = verbatim && "args" in expression ? expression.args : operandsOf(expression);
    const from = operands.map((arg) => this.compute(arg));
    const key = `${headKey(expression)}(${from})${asserted ? "!" : ""}`;
    if (this.slotOfKey.has(key) && !verbatim) return this.slotOfKey.get(key)!;
    const to = this.slotCount++;
    this.slotOfKey.set(key, to);
    const bytes = verbatim ? 0 : termBytes(from.length);
    if (expression.kind === "construction")
      this.instructions.push({ kind: "construct", key, ctor: expression.ctor, bytes, from, to });
    else if (expression.kind === "operation")
      this.instructions.push({ kind: "operate", key, operation: expression, asserted, from, to });
    else if (expression.kind === "call")
      this.instructions.push({ kind: "call", key, call: expression, from, to });
    else {
      const value = expression.kind === "literal" ? expression.value : this.parameters.get(expression.name)!;
      this.instructions.push({ kind: "constant", key, value, to });
    }
    return to;
  }

  private computeWithFuel(expression: Expression): number {
    const from = variablesOf(expression).map((variable) => this.compute(variable));
    const key = `${sortKey(expression.sort)} ${expressionText(expression, { explicit: true, labelled: true })} of ${from}`;
    if (!this.slotOfKey.has(key))
      this.slotOfKey.set(key, this.end({ kind: "compute", expression, from }, key, 1));
    return this.slotOfKey.get(key)!;
  }

  private computeUnless([left, right]: Expression[], decisive: boolean): number {
    const from = this.compute(left);
    // What the right side computes is not there for later use, since it may not run.
    const { instructions, slotOfKey } = this;
    [this.instructions, this.slotOfKey] = [[], new Map(slotOfKey)];
    const other = this.compute(right);
    const to = this.slotCount++;
    const key = `unless ${from} is ${decisive} (${this.instructions.map((one) => one.key)}) ${other}`;
    instructions.push({ kind: "unless", key, from, decisive, right: this.instructions, other, to });
    [this.instructions, this.slotOfKey] = [instructions, slotOfKey];
    return to;
  }

  /** Matches patterns against the slots from `first` on. */
  match(patterns: readonly Expression[], first: number, areInputs = false): void {
    const slots = patterns.map((_, index) => first + index);
    for (const { name } of sharedBinders(patterns).filter((one) => !this.slotOfVariable.has(one.name))) {
      const slot = this.rename(
        `${name} in ${patterns.map((one) => expressionText(one))}`,
        slots,
        (values) => {
          const names: Bindings = new Map();
          learnSharedNames(patterns, values, names);
          return names.get(name)!;
        },
      );
      this.slotOfVariable.set(name, slot);
    }
    const comparisons: [Expression, number][] = [];
    const compare = (expression: Expression, from: number): void => {
      if (expression.kind === "literal") return this.require(from, expression.value, headKey(expression));
      const other = this.compute(expression);
      this.instructions.push({
        kind: "same",
        key: `${from} = ${other}`,
        from,
        other,
        verbatim: this.verbatim,
      });
    };
    const visit = (pattern: Expression, given: number): number => {
      const named = bindersOf(pattern).filter(
        (one) => this.slotOfVariable.has(one.name) && (!areInputs || onlyBinds(one, patterns)),
      );
      const from = [given, ...named.map((one) => this.compute(one))];
      const renamed = ([value, ...names]: Value[]): Value => withBindersOf(pattern, value, named, names);
      const slot = named.length > 0 ? this.rename(expressionText(pattern), from, renamed) : given;
      const parts = patternParts(pattern);
      if (
        pattern.kind === "variable" &&
        !this.slotOfVariable.has(pattern.name) &&
        !this.parameters.has(pattern.name)
      ) {
        this.slotOfVariable.set(pattern.name, slot);
      } else if (parts) {
        const to = this.slotCount;
        this.slotCount += parts.length;
        const whole = "args" in pattern && parts.length === pattern.args.length;
        const offset = !whole && "args" in pattern ? expressionText(pattern.args[1]) : "";
        this.instructions.push({
          kind: "unpack",
          key: `${slot} as ${headKey(pattern)}${offset}`,
          pattern,
          from: slot,
          to,
        });
        const slots = parts.map((part, index) => visit(part, to + index));
        if (whole) this.slotOfKey.set(`${headKey(pattern)}(${slots})`, slot);
      } else if (this.verbatim) compare(pattern, slot);
      else comparisons.push([pattern, slot]);
      return slot;
    };
    patterns.forEach((pattern, index) => visit(pattern, first + index));
    for (const [expression, from] of comparisons) compare(expression, from);
  }

  private rename(what: string, from: number[], renamed: (args: Value[]) => Value): number {
    this.instructions.push({
      kind: "rename",
      key: `rename ${from} for ${what}`,
      renamed,
      from,
      to: this.slotCount,
    });
    return this.slotCount++;
  }

  require(from: number, value: Value, name: string): void {
    this.instructions.push({ kind: "is", key: `${from} is ${name}`, from, value });
  }

  tally(hint: Hint, by: number): void {
    const key = `tally ${by} ${expressionText(hint.premise.condition)}`;
    this.instructions.push({ kind: "tally", key, hint, by });
  }

  /** Ends a segment. The action's results are matched against `results`. */
  act(
    action: Omit<Action, "from" | "to">,
    args: readonly Expression[],
    results: readonly Expression[],
  ): void {
    const { kind, judgment, split } = action;
    const from = args.map((arg) => this.compute(arg));
    if (kind === "each")
      this.instructions.push({ kind: "enumerate", key: `enumerate ${from}`, from: from[0], split });
    this.match(
      results,
      this.end({ ...action, from }, `${judgment?.id} ${from} ${splitKey(split)}`, results.length),
    );
  }

  /** Gives the first slot of the action's results. */
  private end(action: Omit<Action, "to">, what: string, resultCount: number): number {
    const to = this.slotCount;
    const key = [...this.instructions.map((one) => one.key), `${action.kind} ${what}`].join("\n");
    this.segments.push({ instructions: this.instructions, action: { ...action, to }, key });
    this.instructions = [];
    this.slotCount += resultCount;
    return to;
  }
}

function splitKey(split: Split | undefined): string {
  if (split?.kind !== "context") return JSON.stringify(split);
  return `${split.fill.name} ${expressionText(split.shape, { explicit: true, labelled: true })}`;
}

function translatePremise(translator: Translator, premise: Exclude<Premise, Repetition>): void {
  if (premise.kind === "test") {
    for (const conjunct of conjunctsOf(premise.condition))
      translator.require(translator.compute(conjunct, true), true, "true");
  } else if (premise.kind === "bind") translator.match([premise.pattern], translator.compute(premise.source));
  else if (premise.kind === "each")
    translator.act({ kind: "each", split: premise.split }, [premise.source], [premise.pattern]);
  else if (premise.kind === "choose") translator.act({ kind: "choose" }, [], [premise.variable]);
  else {
    const { judgment, args } = premise;
    translator.act(
      { kind: "derive", judgment },
      args.slice(0, judgment.inputCount),
      args.slice(judgment.inputCount),
    );
  }
}

/** Marks what is made for a judgment to hold. The rest is garbage once the rule has run. */
function markKept(segments: Segment[]): void {
  const kept = new Set(
    segments.flatMap(({ action }) => (action.kind === "each" && !action.split ? [] : action.from)),
  );
  for (const instruction of segments.flatMap(({ instructions }) => instructions).reverse()) {
    if (instruction.kind !== "construct" && instruction.kind !== "operate" && instruction.kind !== "call")
      continue;
    instruction.kept = kept.has(instruction.to);
    const holdsOperands = instruction.kind !== "operate" || bytesMadeBy(instruction.operation);
    if (instruction.kept && holdsOperands) for (const slot of instruction.from) kept.add(slot);
  }
}

/** The equation fits if its `tests` pass. Its `work` then leaves the value in the slot `result`. */
export function translateEquation(equation: Equation): {
  tests: Instruction[];
  work: Instruction[];
  result: number;
  slotCount: number;
} {
  const translator = new Translator(equation.patterns.length, new Map(), true);
  translator.match(equation.patterns, 0, true);
  for (const premise of equation.conditions) {
    if (premise.kind === "bind") translatePremise(translator, premise);
    else translator.require(translator.compute(premise.condition), true, "true");
  }
  const tests = translator.instructions.splice(0);
  const result = translator.compute(equation.result);
  const { instructions: work, slotCount } = translator;
  // As in the kernel, the limit on a call's memory counts one term for an equation.
  const last = work.at(-1);
  if (last?.kind === "construct") last.bytes = termBytes(2);
  return { tests, work, result, slotCount };
}

/** The rule must have no ellipsis. Without `testsHints`, the hints that only test are left out. Those that give values cannot be. */
export function translate(
  rule: Rule,
  parameters: Bindings,
  testsHints: boolean,
): { segments: Segment[]; slotCount: number } {
  const { judgment, args } = rule.conclusion;
  const translator = new Translator(judgment.inputCount, parameters);
  translator.match(args.slice(0, judgment.inputCount), 0, true);
  if (rule.premises.some(needsSearch)) {
    translator.act({ kind: "guess" }, [], []);
    return translator;
  }
  for (const premise of rule.premises) {
    if (isHint(premise) && premise.kind === "test" && !testsHints) continue;
    const hint = "hint" in premise && (premise.hint || binderTestedBy(rule, premise)) && { rule, premise };
    if (hint) translator.tally(hint, 1);
    translatePremise(translator, premise as Exclude<Premise, Repetition>);
    // A test that passes has cut nothing off.
    if (hint && premise.kind === "test") translator.tally(hint, -1);
  }
  translator.act({ kind: "conclude" }, args.slice(judgment.inputCount), []);
  markKept(translator.segments);
  return translator;
}
