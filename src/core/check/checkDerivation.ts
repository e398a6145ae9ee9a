import type { Derivation } from "../engine/derivation";
import { type Checked, checkInstance } from "./checkInstance";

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
