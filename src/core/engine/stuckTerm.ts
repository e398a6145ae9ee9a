import { call, literal } from "../language/build";
import { evaluate } from "../language/evaluate";
import { fits } from "../language/patterns";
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
 * So a failed derivation that ends at a value with no rule is cut back to the term around the values.
 */
export function cutBackToStuckTerm(derivation: Derivation): void {
  const { frontier } = derivation;
  const judgment = derivation.judgment(frontier);
  const { subject, rules } = judgment;
  const hasRule = rules.some(({ conclusion }) =>
    fits(conclusion.args[subject], derivation.value(frontier, subject)),
  );
  if (hasRule || !isAboutValue(derivation, frontier)) return;
  const path = [0];
  while (path.at(-1) !== frontier) path.push(derivation.premises(path.at(-1)!).at(-1)!);
  const stuck = path.findLastIndex(
    (node) => derivation.judgment(node) !== judgment || !isAboutValue(derivation, node),
  );
  if (stuck < 0 || derivation.judgment(path[stuck]) !== judgment) return;
  derivation.frontier = path[stuck];
  derivation.count = path[stuck] + 1;
  for (const node of path.slice(0, stuck)) derivation.close(node, derivation.rule(node)!.id);
  derivation.close(path[stuck], ~judgment.id);
}
