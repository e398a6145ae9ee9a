import type { Derivation } from "../engine/derivation";
import { derive, type Verdict } from "../engine/run";
import { evaluate, mismatch } from "../language/evaluate";
import type { Bindings, Expression } from "../language/expression";
import type { Claim, Premise, Rule, SideCondition } from "../language/language";
import { catchMistake as guarded } from "../problem";
import { elementAt, sizeOf } from "../values/collection";
import { equal } from "../values/compare";
import type { Value } from "../values/value";

/** What stops a rule at a goal. */
export type Obstacle =
  | { kind: "form"; pattern: Expression; value: Value; isSubject: boolean }
  | { kind: "condition"; premise: SideCondition }
  | { kind: "undefined"; expression: Expression }
  /** The premise was derived, with another result. */
  | { kind: "result"; premise: Claim; hole: number; value: Value }
  /** `open`: it is the premise that the partial derivation goes on in. */
  | { kind: "premise"; premise: Claim; inputs: Value[]; status: Verdict["status"] | "open" }
  | { kind: "limit" };

export interface Attempt {
  rule: Rule;
  bindings: Bindings;
  /** How many premises held; below 0 if the conclusion does not match. */
  progress: number;
  /** Absent if the rule applies. */
  obstacle?: Obstacle;
  /** The search whose most promising element this attempt took. */
  searched?: Expression;
}

const SIDE_FUEL = 20_000;
const MOST_ELEMENTS = 5_000;

/** Tries one rule on a node's goal, slowly, to see how far it gets. Premises that the node has are reused. */
export function attemptRule(rule: Rule, derivation: Derivation, node: number): Attempt {
  const { goal } = derivation;
  const children = derivation.premises(node);

  const outputsOf = (
    { judgment }: Claim,
    inputs: Value[],
    explores: boolean,
  ): Value[] | Verdict["status"] | "open" => {
    const child = children.find(
      (one) =>
        derivation.judgment(one) === judgment &&
        inputs.every((input, hole) => equal(input, derivation.value(one, hole))),
    );
    if (child !== undefined) return derivation.isOpen(child) ? "open" : derivation.instance(child).values;
    if (!explores) return "out-of-fuel";
    const side = derive({ ...goal, judgment, inputs }, SIDE_FUEL);
    return side.verdict.status === "derived" ? side.derivation.instance(0).values : side.verdict.status;
  };

  const obstacleOf = (premise: Premise, bindings: Bindings, explores: boolean): Obstacle | undefined => {
    if (premise.kind === "choose") return void bindings.set(premise.variable.name, 0n);
    if (premise.kind !== "judgment") {
      const value = evaluate(premise.kind === "test" ? premise.condition : premise.source, bindings);
      const holds =
        premise.kind === "test"
          ? value === true
          : value !== undefined && premise.kind === "bind" && fits(premise.pattern, value, bindings);
      return holds ? undefined : { kind: "condition", premise };
    }
    const given = premise.args.slice(0, premise.judgment.inputCount);
    const inputs = given.map((arg) => evaluate(arg, bindings));
    if (!inputs.every((input) => input !== undefined))
      return { kind: "undefined", expression: given[inputs.indexOf(undefined)] };
    const values = outputsOf(premise, inputs, explores);
    if (typeof values === "string") return { kind: "premise", premise, inputs, status: values };
    const hole = mismatch(premise.args, values, new Map(bindings));
    if (hole >= 0) return { kind: "result", premise, hole, value: values[hole] };
    return void mismatch(premise.args, values, bindings);
  };

  const from = (start: number, bindings: Bindings, explores: boolean): Attempt => {
    for (let progress = start; progress < rule.premises.length; progress++) {
      const premise = rule.premises[progress];
      const best = premise.kind === "each" ? bestElement(premise, progress, bindings) : undefined;
      if (best && premise.kind === "each")
        return { ...from(progress + 1, best, explores), searched: premise.pattern };
      const obstacle = obstacleOf(premise, bindings, explores);
      if (obstacle) return { rule, bindings, progress, obstacle };
    }
    const expression = rule.conclusion.args.find((arg) => evaluate(arg, bindings) === undefined);
    return {
      rule,
      bindings,
      progress: rule.premises.length,
      obstacle: expression && { kind: "undefined", expression },
    };
  };

  /** The element that gets furthest with the premises that the node has. */
  const bestElement = (
    premise: SideCondition & { kind: "each" },
    position: number,
    bindings: Bindings,
  ): Bindings | undefined => {
    const source = evaluate(premise.source, bindings);
    let best: { bindings: Bindings; score: number } | undefined;
    for (let index = 0; source !== undefined && index < Math.min(sizeOf(source), MOST_ELEMENTS); index++) {
      const tried = new Map(bindings);
      if (!fits(premise.pattern, elementAt(source, index), tried)) continue;
      const { progress, obstacle } = from(position + 1, new Map(tried), false);
      const score = progress + (obstacle?.kind === "premise" && obstacle.status === "open" ? 0.5 : 0);
      if (!best || score > best.score) best = { bindings: tried, score };
    }
    return best?.bindings;
  };

  const bindings = new Map(goal.parameters);
  const result = guarded((): Attempt => {
    const { judgment, args } = rule.conclusion;
    const inputs = derivation.inputs(node);
    const first = mismatch(args.slice(0, judgment.inputCount), inputs, bindings);
    if (first < 0) return from(0, bindings, true);
    const isSubject =
      args[judgment.subject].kind === "construction" &&
      !fits(args[judgment.subject], inputs[judgment.subject], new Map(goal.parameters));
    const hole = isSubject ? judgment.subject : first;
    return {
      rule,
      bindings,
      progress: isSubject ? -2 : -1,
      obstacle: { kind: "form", pattern: args[hole], value: inputs[hole], isSubject },
    };
  });
  return result.ok ? result.value : { rule, bindings, progress: 0, obstacle: { kind: "limit" } };
}

/** Matches, and keeps what it learned only on success. */
function fits(pattern: Expression, value: Value, bindings: Bindings): boolean {
  return mismatch([pattern], [value], new Map(bindings)) < 0 && mismatch([pattern], [value], bindings) < 0;
}

/** Every rule of a node's judgment, those that get furthest first. */
export function attemptAll(derivation: Derivation, node: number): Attempt[] {
  const attempts = derivation.judgment(node).rules.map((rule) => attemptRule(rule, derivation, node));
  return attempts.sort((a, b) => b.progress - a.progress);
}
