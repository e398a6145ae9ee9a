import { Checker, isInstance, type Step, Verified } from "../kernel/check";
import { mismatch } from "../kernel/evaluation/evaluate";
import type { Bindings } from "../kernel/expression";
import type { Value } from "../kernel/values/value";
import { catchMistake } from "../text/diagnostics";

/** A step is `right` if it follows from what stands directly above it, so one slip is marked once. */
export type StepStatus = "right" | "wrong" | "open";

export type Tally = Record<StepStatus, number>;

/** A step with its rule's name as someone gave it, which may be no rule's. */
export type NamedStep = Step & { name?: string };

/** A tree that a person made, whether it was clicked, written or saved, with the checker's verdict on each step. */
export class Work<Own extends NamedStep = NamedStep> {
  readonly checker: Checker;
  /** Present if the whole is a derivation. */
  readonly verified: Verified | undefined;
  readonly statuses: StepStatus[];
  private readonly derived: boolean[] = [];

  /** The root is first, and every other step is a premise of an earlier one. */
  constructor(
    readonly steps: readonly Own[],
    readonly parameters: Bindings,
  ) {
    this.checker = new Checker(parameters);
    const whole = catchMistake(() => this.checker.check((node) => steps[node]));
    this.verified = whole.ok ? whole.value : undefined;
    this.statuses = steps.map((step) => (this.verified ? "right" : this.statusOf(step)));
    for (let node = steps.length - 1; node >= 0; node--)
      this.derived[node] =
        this.statuses[node] === "right" && steps[node].premises.every((one) => this.derived[one]);
  }

  premisesOf(step: Step): Own[] {
    return step.premises.map((node) => this.steps[node]);
  }

  /** Whether a step, and every step above it, is right. */
  isDerived(node: number): boolean {
    return this.derived[node];
  }

  tally(): Tally {
    return tallyOf(this.statuses);
  }

  private statusOf(step: Own): StepStatus {
    const { rule, name, judgment, values, lemma } = step;
    if (!rule && !lemma) return name === undefined ? "open" : "wrong";
    const premises = this.premisesOf(step);
    const status = catchMistake((): StepStatus => {
      if ([step, ...premises].every(isInstance))
        return this.checker.isRight(step, premises) ? "right" : "wrong";
      // Whatever its results turn out to be, the rule must be for its goal.
      const inputs = rule!.conclusion.args.slice(0, judgment.inputCount);
      const fits =
        rule!.conclusion.judgment === judgment &&
        mismatch(inputs, values as Value[], new Map(this.parameters)) < 0;
      return fits ? "open" : "wrong";
    });
    return status.ok ? status.value : "wrong";
  }
}

export function tallyOf(statuses: readonly string[]): Tally {
  const count = (wanted: StepStatus): number => statuses.filter((status) => status === wanted).length;
  return { right: count("right"), wrong: count("wrong"), open: count("open") };
}
