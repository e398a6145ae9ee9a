import type { Derivation } from "../../derive/derivation";
import { equal } from "../../kernel/values/equality";

/** The first node at which two finished derivations of one goal differ, and in what. */
export interface Parting {
  derivations: [Derivation, Derivation];
  /** Up to there, they number their nodes alike. */
  node: number;
  /** They apply different `rules` there; or one rule, which sets other `premises` or gives other `results`. */
  by: "rules" | "premises" | "results";
}

/** In the order in which they are written. Nothing if they are for different goals, or are the same. */
export function partingOf(left: Derivation, right: Derivation): Parting | undefined {
  const agree = (one: number, other: number, holes: "inputs" | "all"): boolean => {
    const { inputCount, variables } = left.judgment(one);
    return (
      left.judgment(one) === right.judgment(other) &&
      variables
        .slice(0, holes === "inputs" ? inputCount : undefined)
        .every((_, hole) => equal(left.value(one, hole), right.value(other, hole)))
    );
  };
  if (!agree(0, 0, "inputs")) return undefined;
  const parting = (node: number, by: Parting["by"]): Parting => ({
    derivations: [left, right],
    node,
    by,
  });
  const above: number[] = [];
  for (let node = 0; ; node++) {
    while (above.length > 0 && Math.min(left.end(above.at(-1)!), right.end(above.at(-1)!)) === node) {
      const done = above.pop()!;
      if (left.end(done) !== right.end(done)) return parting(done, "premises");
      if (!agree(done, done, "all")) return parting(done, "results");
    }
    if (node === left.count) return undefined;
    if (!agree(node, node, "inputs")) return parting(above.at(-1)!, "premises");
    if (left.rule(node) !== right.rule(node)) return parting(node, "rules");
    above.push(node);
  }
}
