import { type Bindings, type Expression, type Operation, patternParts } from "../language/expression";
import type { Judgment, Rule } from "../language/language";
import { OPERATORS } from "../language/operators";
import { type Constructor, sortName } from "../language/sort";
import { expressionText } from "../print/printExpression";
import type { Value } from "../values/value";

// A rule becomes straight-line code over numbered slots; its goal's inputs are the first slots.
// Slots are numbered in order of use, so rules that begin alike get the very same code.

/** `key` is equal for instructions that do the same. */
export type Instruction = { key: string } & (
  | { kind: "constant"; value: Value; to: number }
  | { kind: "construct"; former: Constructor; from: number[]; to: number }
  | { kind: "operate"; operation: Operation; from: number[]; to: number }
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
  if (instruction.kind === "operate") return OPERATORS[instruction.operation.operator].partial === true;
  return instruction.kind !== "constant" && instruction.kind !== "construct";
}

function headKey(expression: Expression): string {
  const sort = sortName(expression.sort);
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
  private readonly slotOfKey = new Map<string, number>();

  constructor(
    public slotCount: number,
    private readonly parameters: Bindings,
  ) {}

  compute(expression: Expression): number {
    const known = expression.kind === "variable" ? this.slotOfVariable.get(expression.name) : undefined;
    if (known !== undefined) return known;
    const from = "args" in expression ? expression.args.map((arg) => this.compute(arg)) : [];
    const key = `${headKey(expression)}(${from})`;
    if (this.slotOfKey.has(key)) return this.slotOfKey.get(key)!;
    const to = this.slotCount++;
    this.slotOfKey.set(key, to);
    if (expression.kind === "construction")
      this.instructions.push({ kind: "construct", key, former: expression.former, from, to });
    else if (expression.kind === "operation")
      this.instructions.push({ kind: "operate", key, operation: expression, from, to });
    else {
      const value = expression.kind === "literal" ? expression.value : this.parameters.get(expression.name)!;
      this.instructions.push({ kind: "constant", key, value, to });
    }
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

  /** Ends a segment. The action's results are matched against `results`. */
  act(
    kind: Action["kind"],
    args: readonly Expression[],
    results: readonly Expression[],
    judgment?: Judgment,
  ): void {
    const from = args.map((arg) => this.compute(arg));
    const to = this.slotCount;
    const key = [...this.instructions.map((one) => one.key), `${kind} ${judgment?.id} ${from}`].join("\n");
    this.segments.push({ instructions: this.instructions, action: { kind, judgment, from, to }, key });
    this.instructions = [];
    this.slotCount += results.length;
    this.match(results, to);
  }
}

export function translate(rule: Rule, parameters: Bindings): { segments: Segment[]; slotCount: number } {
  const { judgment, args } = rule.conclusion;
  const translator = new Translator(judgment.inputCount, parameters);
  translator.match(args.slice(0, judgment.inputCount), 0);
  for (const premise of rule.premises) {
    if (premise.kind === "test") translator.require(translator.compute(premise.condition), true, "true");
    else if (premise.kind === "bind") translator.match([premise.pattern], translator.compute(premise.source));
    else if (premise.kind === "each") translator.act("each", [premise.source], [premise.pattern]);
    else if (premise.kind === "choose") translator.act("choose", [], [premise.variable]);
    else {
      const { inputCount } = premise.judgment;
      translator.act(
        "derive",
        premise.args.slice(0, inputCount),
        premise.args.slice(inputCount),
        premise.judgment,
      );
    }
  }
  translator.act("conclude", args.slice(judgment.inputCount), []);
  return translator;
}
