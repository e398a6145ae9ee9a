import type { Outcome } from "../core/engine/run";
import { applicationAt } from "../core/explain/recover";
import { isShown, type Rule } from "../core/language/language";
import type { Outline } from "../core/walk/outline";
import type { Formula, Typesetter } from "./typesetter";

/** A judgment with what is written above it. Times say when each part appears. */
export interface Inference {
  kind: "inference";
  /** Its node, or -1 in a rule as such. */
  node: number;
  enter: number;
  exit: number;
  /** With `?` for its results. */
  goal: Formula;
  conclusion: Formula;
  above: Above;
  /** The search stopped at this goal, or this is the goal that it repeats. */
  mark?: "failed" | "repeated" | "unfinished";
}

export type Above =
  | { kind: "rule"; name: string; premises: (Inference | Condition)[]; from: number }
  /** It has a derivation, which is drawn elsewhere or not at all. `index` is the k of its name D_k. */
  | { kind: "elided"; index?: number }
  | { kind: "nothing" };

export interface Condition {
  kind: "condition";
  formula: Formula;
  from: number;
  failed: boolean;
}

/** What to draw above a premise; nothing means its rule and premises. */
export type Cut = (node: number) => Above | undefined;

function markOf({ verdict, derivation }: Outcome, node: number): Inference["mark"] {
  if ("repeated" in verdict && (node === verdict.repeated || node === derivation.frontier)) return "repeated";
  if (node !== derivation.frontier) return undefined;
  return failsAtFrontier(verdict) ? "failed" : "unfinished";
}

export function failsAtFrontier(verdict: Outcome["verdict"]): boolean {
  return verdict.status === "stuck" || (verdict.status === "gave-up" && verdict.reason === "unknown");
}

/** Writes out parts of a derivation. It recurses on what it draws, so `cut` must keep that shallow. */
export class Inferences {
  constructor(
    readonly outcome: Outcome,
    readonly outline: Outline,
    readonly typesetter: Typesetter,
  ) {}

  of(node: number, cut: Cut, above: Above = this.ruleAbove(node, cut)): Inference {
    const { outcome, outline, typesetter } = this;
    const { judgment, values } = outcome.derivation.instance(node);
    const goal = typesetter.instance(judgment, values.slice(0, judgment.inputCount));
    const conclusion = values.length > judgment.inputCount ? typesetter.instance(judgment, values) : goal;
    return {
      kind: "inference",
      node,
      enter: outline.enter(node),
      exit: outline.exit(node),
      goal,
      conclusion,
      above,
      mark: markOf(outcome, node),
    };
  }

  private ruleAbove(node: number, cut: Cut): Above {
    const { outcome, outline, typesetter } = this;
    const application = applicationAt(outcome.derivation, node, failsAtFrontier(outcome.verdict));
    if (!application) return { kind: "nothing" };
    const children = outcome.derivation.premises(node);
    // An axiom is written at the moment of its result; any other rule as soon as its goal is set.
    const start = children.length === 0 ? outline.exit(node) : outline.enter(node);
    let from = start;
    const draw = (child: number): Inference => {
      from = outline.exit(child);
      return this.of(child, cut, cut(child));
    };
    const premises = application.reached.flatMap((premise): (Inference | Condition)[] => {
      const failed = premise === application.failed;
      if (premise.kind === "judgment" && children.length > 0) return [draw(children.shift()!)];
      if (!failed && (!isShown(premise) || premise.kind === "judgment")) return [];
      return [
        {
          kind: "condition",
          formula: typesetter.premise(premise, application.bindings),
          from: failed ? outline.exit(node) : from,
          failed,
        },
      ];
    });
    return {
      kind: "rule",
      name: application.rule.name,
      premises: [...premises, ...children.map(draw)],
      from: start,
    };
  }
}

/** A rule as its file states it. */
export function ruleInference(rule: Rule, typesetter: Typesetter): Inference {
  const conclusion = typesetter.claim(rule.conclusion);
  const premises = rule.premises
    .filter(isShown)
    .map((premise): Condition => ({
      kind: "condition",
      formula: typesetter.premise(premise),
      from: 0,
      failed: false,
    }));
  return {
    kind: "inference",
    node: -1,
    enter: 0,
    exit: 0,
    goal: conclusion,
    conclusion,
    above: { kind: "rule", name: rule.name, premises, from: 0 },
  };
}
