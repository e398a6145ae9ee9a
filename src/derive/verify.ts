import { type Checked, checkInstance, type Instance } from "../kernel/check";
import { equal } from "../kernel/values/equality";
import type { Goal } from "../syntax/goal";
import { equivalent } from "../syntax/print/equivalent";
import type { Derivation } from "./derivation";

/** The node must have been concluded. */
export function checkNode(derivation: Derivation, node: number): Checked {
  const premises = derivation.premises(node).map((premise) => derivation.instance(premise));
  return checkInstance(
    derivation.rule(node)!,
    derivation.instance(node),
    premises,
    derivation.goal.parameters,
  );
}

export function passesChecker(derivation: Derivation): boolean {
  if (derivation.frontier >= 0) return false;
  for (let node = 0; node < derivation.count; node++) if (checkNode(derivation, node).fault) return false;
  return true;
}

/** Whether a conclusion is what a goal asks for. A result that either of them lacks is not compared. */
export function answersGoal({ judgment, values }: Instance, goal: Goal): boolean {
  const { inputs, results = [], sought = [] } = goal;
  return (
    judgment === goal.judgment &&
    inputs.every((input, hole) => sought.includes(hole) || equal(input, values[hole])) &&
    results.every((result, index) => {
      const hole = judgment.inputCount + index;
      return (
        result === undefined ||
        hole >= values.length ||
        equivalent(result, values[hole], judgment.variables[hole].sort)
      );
    })
  );
}
