import { Derivation } from "../engine/derivation";
import type { Outcome } from "../engine/run";
import type { Goal } from "../goal";
import { markSteps } from "./markSteps";
import type { Step } from "./steps";

/** Written steps as an ordinary derivation. It is `derived` only if each of them is right. */
export function writtenOutcome(goal: Goal, steps: readonly Step[]): Outcome {
  const written = markSteps(goal, steps);
  const derivation = new Derivation(goal, written);
  const unclosed: number[] = [];
  for (const { values } of steps) {
    unclosed.push(derivation.append([...values], 0, [...values.keys()], 0));
    while (steps[unclosed[unclosed.length - 1]]?.after === derivation.count) {
      const node = unclosed.pop()!;
      const { judgment, rule } = steps[node];
      derivation.close(node, judgment.rules.find(({ name }) => name === rule)?.id ?? ~judgment.id);
    }
  }
  const { wrong, open } = written.tally();
  return {
    verdict:
      wrong + open === 0
        ? { status: "derived", more: false }
        : { status: wrong > 0 ? "wrong" : "unfinished" },
    derivation,
    spent: steps.length,
    passed: 0,
    hints: [],
  };
}
