import type { Goal } from "../goal";
import { withoutEllipses } from "../language/withoutEllipses";
import { Derivation } from "./derivation";

/** The goal as the engine derives it, with hidden judgments for its rules' ellipses. */
export function plainGoal(goal: Goal): Goal {
  const language = withoutEllipses(goal.language);
  return language === goal.language
    ? goal
    : { ...goal, language, judgment: language.judgments[goal.judgment.id] };
}

/** A derivation of `plainGoal(goal)` as one of `goal`. A hidden node's premises take its place. */
export function withoutHidden(whole: Derivation, goal: Goal): Derivation {
  if (whole.goal === goal) return whole;
  const shown = new Derivation(goal);
  const nodes = new Int32Array(whole.count);
  const holes = Array.from({ length: shown.stride }, (_, hole) => hole);
  const ancestors: number[] = [];
  const closeUpTo = (node: number): void => {
    while (ancestors.length > 0 && whole.end(nodes[ancestors.at(-1)!]) <= node) {
      const ancestor = ancestors.pop()!;
      shown.close(ancestor, whole.rule(nodes[ancestor])?.id ?? ~whole.judgment(nodes[ancestor]).id);
    }
  };
  for (let node = 0; node < whole.count; node++) {
    closeUpTo(node);
    if (!whole.judgment(node).hidden) {
      nodes[shown.count] = node;
      ancestors.push(shown.append(whole.everValues(node), 0, holes, 0));
    }
    if (node === whole.frontier) shown.frontier = ancestors.at(-1)!;
  }
  closeUpTo(whole.count);
  shown.source = { whole, nodes: nodes.subarray(0, shown.count) };
  return shown;
}
