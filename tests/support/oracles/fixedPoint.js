// What rules over a few constants derive, by applying every instance of every rule until nothing changes.
// A rule is { conclusion, premises, differ }; an atom is [relation, left, right]; a capital is a constant.

export const CONSTANTS = ["A", "B", "C"];
export const METAVARIABLES = ["x", "y", "z"];

const ASSIGNMENTS = METAVARIABLES.reduce(
  (partial, name) => partial.flatMap((one) => CONSTANTS.map((constant) => ({ ...one, [name]: constant }))),
  [{}],
);

/** For each fact that has a derivation, the size of its smallest. */
export function smallestSizes(rules) {
  const sizes = new Map();
  for (let changed = true; changed;) {
    changed = false;
    for (const { conclusion, premises, differ } of rules) {
      for (const assignment of ASSIGNMENTS) {
        const value = (term) => assignment[term] ?? term;
        const fact = (atom) => atom.map(value).join(" ");
        if (differ && value(differ[0]) === value(differ[1])) continue;
        const size = premises.reduce((sum, premise) => sum + (sizes.get(fact(premise)) ?? Infinity), 1);
        if (size >= (sizes.get(fact(conclusion)) ?? Infinity)) continue;
        sizes.set(fact(conclusion), size);
        changed = true;
      }
    }
  }
  return sizes;
}
