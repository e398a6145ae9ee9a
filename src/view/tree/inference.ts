import type { Outcome } from "../../core/engine/run";
import { applicationAt } from "../../core/explain/recover";
import { isShown, type Rule } from "../../core/language/language";
import type { Outline } from "../../core/walk/outline";
import type { Formula, Typesetter } from "../formula/typesetter";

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
  /** The search stopped at this goal, or this is the goal that it repeats; or how a student's step is marked. */
  mark?: "failed" | "repeated" | "unfinished" | "right" | "wrong" | "open";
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

/** One node's own writing. A number among the premises is a node. */
interface Written {
  goal: Formula;
  conclusion: Formula;
  rule?: { name: string; premises: (number | Condition)[]; from: number };
}

const MOST_REMEMBERED = 4000;

/** Writes out parts of a derivation. It recurses on what it draws, so `cut` must keep that shallow. */
export class Inferences {
  private readonly written = new Map<number, Written>();

  constructor(
    readonly outcome: Outcome,
    readonly outline: Outline,
    readonly typesetter: Typesetter,
  ) {}

  /** `cut` is asked about premises, not about `node` itself. */
  of(node: number, cut: Cut, instead?: Above): Inference {
    const { goal, conclusion, rule } = this.write(node, instead === undefined);
    const drawn = (premise: number | Condition): Inference | Condition =>
      typeof premise === "number" ? this.of(premise, cut, cut(premise)) : premise;
    const above: Above =
      instead ?? (rule ? { kind: "rule", ...rule, premises: rule.premises.map(drawn) } : { kind: "nothing" });
    const [enter, exit] = [this.outline.enter(node), this.outline.exit(node)];
    return {
      kind: "inference",
      node,
      enter,
      exit,
      goal,
      conclusion,
      above,
      mark: markOf(this.outcome, node),
    };
  }

  private write(node: number, withRule: boolean): Written {
    if (this.written.size > MOST_REMEMBERED) this.written.clear();
    let written = this.written.get(node);
    if (!written) {
      const { judgment, values } = this.outcome.derivation.instance(node);
      const goal = this.typesetter.instance(judgment, values.slice(0, judgment.inputCount));
      const conclusion =
        values.length > judgment.inputCount ? this.typesetter.instance(judgment, values) : goal;
      this.written.set(node, (written = { goal, conclusion }));
    }
    if (withRule) written.rule ??= this.ruleOf(node);
    return written;
  }

  private ruleOf(node: number): Written["rule"] {
    const { outcome, outline, typesetter } = this;
    const application = applicationAt(outcome.derivation, node, failsAtFrontier(outcome.verdict));
    if (!application) return undefined;
    const children = outcome.derivation.premises(node);
    // An axiom is written at the moment of its result; any other rule as soon as its goal is set.
    const start = children.length === 0 ? outline.exit(node) : outline.enter(node);
    let from = start;
    const premises = application.reached.flatMap((premise): (number | Condition)[] => {
      if (premise.kind === "judgment" && children.length > 0) {
        from = outline.exit(children[0]);
        return children.splice(0, 1);
      }
      const failed = premise === application.failed;
      if (!failed && (!isShown(premise) || premise.kind === "judgment")) return [];
      const formula = typesetter.premise(premise, application.bindings);
      return [{ kind: "condition", formula, from: failed ? outline.exit(node) : from, failed }];
    });
    return { name: application.rule.name, premises: [...premises, ...children], from: start };
  }
}

/** A rule as its file states it. */
export function ruleInference(rule: Rule, typesetter: Typesetter): Inference {
  const conclusion = typesetter.claim(rule.conclusion);
  const premises = rule.premises.filter(isShown).map((premise): Condition => ({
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
