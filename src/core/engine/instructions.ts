import {
  type Bindings,
  conjunctsOf,
  type Expression,
  type Operation,
  patternParts,
} from "../language/expression";
import type { Judgment, Premise, Rule, SideCondition } from "../language/language";
import { OPERATORS } from "../language/operators";
import { type Constructor, sortKey } from "../language/sort";
import { expressionText } from "../print/printExpression";
import type { Value } from "../values/value";
import { bytesMadeBy } from "./memory";

// A rule becomes straight-line code over numbered slots; its goal's inputs are the first slots.
// Slots are numbered in order of use, so rules that begin alike get the very same code.

export interface Hint {
  rule: Rule;
  premise: SideCondition;
}

/** `key` is equal for instructions that do the same. */
export type Instruction = { key: string } & (
  | { kind: "constant"; value: Value; to: number }
  | { kind: "construct"; former: Constructor; from: number[]; to: number; kept?: boolean }
  | { kind: "operate"; operation: Operation; asserted: boolean; from: number[]; to: number; kept?: boolean }
  /** `or` and `and`: unless the left side is `decisive`, runs the right side, whose result is in `other`. */
  | { kind: "unless"; from: number; decisive: boolean; right: Instruction[]; other: number; to: number }
  /** Counts the ways that a hint may have cut off. */
  | { kind: "tally"; hint: Hint; by: number }
  /** Notes that a search through a list cannot see its unknown rest. */
  | { kind: "enumerate"; from: number }
  /** Tests that a slot has the pattern's form, and puts its parts in the slots from `to` on. */
  | { kind: "unpack"; pattern: Expression; from: number; to: number }
  | { kind: "same"; from: number; other: number }
  | { kind: "is"; from: number; value: Value }
);

export interface Action {
  kind: "derive" | "conclude" | "each" | "choose";
  judgment?: Judgment;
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
  return instruction.kind !== "constant" && instruction.kind !== "construct";
}

function headKey(expression: Expression): string {
  const sort = sortKey(expression.sort);
  if (expression.kind === "construction") return `${sort}.${expression.former.id}`;
  if (expression.kind !== "operation") return `${sort} ${expressionText(expression)}`;
  // Two maps of one sort may differ in their default.
  const owner = expression.operator === "lookUp" ? expressionText(expression.args[0]) : "";
  return `${sort} ${expression.operator}/${expression.args.length} ${owner}`;
}

class Translator {
  readonly segments: Segment[] = [];
  private instructions: Instruction[] = [];
  private readonly slotOfVariable = new Map<string, number>();
  /** What is already in a slot is never built again. So a loop's next round is the same term, with its place. */
  private slotOfKey = new Map<string, number>();

  constructor(
    public slotCount: number,
    private readonly parameters: Bindings,
  ) {}

  compute(expression: Expression, asserted = false): number {
    const known = expression.kind === "variable" ? this.slotOfVariable.get(expression.name) : undefined;
    if (known !== undefined) return known;
    const decisive = expression.kind === "operation" ? OPERATORS[expression.operator].decisive : undefined;
    if (decisive !== undefined) return this.computeUnless((expression as Operation).args, decisive);
    const from = "args" in expression ? expression.args.map((arg) => this.compute(arg)) : [];
    const key = `${headKey(expression)}(${from})${asserted ? "!" : ""}`;
    if (this.slotOfKey.has(key)) return this.slotOfKey.get(key)!;
    const to = this.slotCount++;
    this.slotOfKey.set(key, to);
    if (expression.kind === "construction")
      this.instructions.push({ kind: "construct", key, former: expression.former, from, to });
    else if (expression.kind === "operation")
      this.instructions.push({ kind: "operate", key, operation: expression, asserted, from, to });
    else {
      const value = expression.kind === "literal" ? expression.value : this.parameters.get(expression.name)!;
      this.instructions.push({ kind: "constant", key, value, to });
    }
    return to;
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
  match(patterns: readonly Expression[], first: number): void {
    const comparisons: [Expression, number][] = [];
    const visit = (pattern: Expression, slot: number): number => {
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
      } else comparisons.push([pattern, slot]);
      return slot;
    };
    patterns.forEach((pattern, index) => visit(pattern, first + index));
    for (const [expression, from] of comparisons) {
      if (expression.kind === "literal") this.require(from, expression.value, headKey(expression));
      else {
        const other = this.compute(expression);
        this.instructions.push({ kind: "same", key: `${from} = ${other}`, from, other });
      }
    }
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
    kind: Action["kind"],
    args: readonly Expression[],
    results: readonly Expression[],
    judgment?: Judgment,
  ): void {
    const from = args.map((arg) => this.compute(arg));
    if (kind === "each")
      this.instructions.push({ kind: "enumerate", key: `enumerate ${from}`, from: from[0] });
    const to = this.slotCount;
    const key = [...this.instructions.map((one) => one.key), `${kind} ${judgment?.id} ${from}`].join("\n");
    this.segments.push({ instructions: this.instructions, action: { kind, judgment, from, to }, key });
    this.instructions = [];
    this.slotCount += results.length;
    this.match(results, to);
  }
}

function translatePremise(translator: Translator, premise: Premise): void {
  if (premise.kind === "test") {
    for (const conjunct of conjunctsOf(premise.condition))
      translator.require(translator.compute(conjunct, true), true, "true");
  } else if (premise.kind === "bind") translator.match([premise.pattern], translator.compute(premise.source));
  else if (premise.kind === "each") translator.act("each", [premise.source], [premise.pattern]);
  else if (premise.kind === "choose") translator.act("choose", [], [premise.variable]);
  else {
    const { judgment, args } = premise;
    translator.act("derive", args.slice(0, judgment.inputCount), args.slice(judgment.inputCount), judgment);
  }
}

/** Marks what is made for a judgment to hold. The rest is garbage once the rule has run. */
function markKept(segments: Segment[]): void {
  const kept = new Set(segments.flatMap(({ action }) => (action.kind === "each" ? [] : action.from)));
  for (const instruction of segments.flatMap(({ instructions }) => instructions).reverse()) {
    if (instruction.kind !== "construct" && instruction.kind !== "operate") continue;
    instruction.kept = kept.has(instruction.to);
    const holdsOperands = instruction.kind === "construct" || bytesMadeBy(instruction.operation);
    if (instruction.kept && holdsOperands) for (const slot of instruction.from) kept.add(slot);
  }
}

/** Without `testsHints`, the hints that only test are left out. Those that give values cannot be. */
export function translate(
  rule: Rule,
  parameters: Bindings,
  testsHints: boolean,
): { segments: Segment[]; slotCount: number } {
  const { judgment, args } = rule.conclusion;
  const translator = new Translator(judgment.inputCount, parameters);
  translator.match(args.slice(0, judgment.inputCount), 0);
  for (const premise of rule.premises) {
    const hint = "hint" in premise && premise.hint ? { rule, premise } : undefined;
    if (hint && premise.kind === "test" && !testsHints) continue;
    if (hint) translator.tally(hint, 1);
    translatePremise(translator, premise);
    // A test that passes has cut nothing off.
    if (hint && premise.kind === "test") translator.tally(hint, -1);
  }
  translator.act("conclude", args.slice(judgment.inputCount), []);
  markKept(translator.segments);
  return translator;
}
