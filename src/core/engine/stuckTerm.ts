import { call, literal } from "../language/build";
import { evaluate } from "../language/evaluate";
import type { Derivation } from "./derivation";

function isAboutValue(derivation: Derivation, node: number): boolean {
  const { subject, variables } = derivation.judgment(node);
  const { sort } = variables[subject];
  const term = literal(derivation.value(node, subject), sort);
  return derivation.goal.language.functions.some(
    (test) =>
      test.origin === "subset" && test.variables[0].sort === sort && evaluate(call(test, term), new Map()),
  );
}

/**
 * Small-step rules look for a step inside values too, and that a value takes none explains nothing.
 * So a failed derivation that ends in values is cut back to the term around them.
 */
export function cutBackToStuckTerm(derivation: Derivation): void {
  const { frontier } = derivation;
  if (!isAboutValue(derivation, frontier)) return;
  const path = [0];
  while (path.at(-1) !== frontier) path.push(derivation.premises(path.at(-1)!).at(-1)!);
  const judgment = derivation.judgment(frontier);
  const stuck = path.findLastIndex(
    (node) => derivation.judgment(node) !== judgment || !isAboutValue(derivation, node),
  );
  if (stuck < 0 || derivation.judgment(path[stuck]) !== judgment) return;
  derivation.frontier = path[stuck];
  derivation.count = path[stuck] + 1;
  for (const node of path.slice(0, stuck)) derivation.close(node, derivation.rule(node)!.id);
  derivation.close(path[stuck], ~judgment.id);
}
