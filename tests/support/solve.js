import { applicationAt } from "../../src/explain/application.ts";
import { premisePlace } from "../../src/formats/exercise.ts";
import { matchedVariables } from "../../src/kernel/expression.ts";
import { needsSearch } from "../../src/kernel/rules.ts";
import { typable } from "../../src/problems/derivation/typable.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";

/** The work of a student who copies out a derivation. */
export function workFrom(derivation, node = 0, at = "") {
  const { judgment, values } = derivation.instance(node);
  const { rule, bindings } = applicationAt(derivation, node, false);
  const results = judgment.variables
    .map(({ name, sort }, hole) => [
      name,
      valueText(typable(derivation, values[hole], sort), sort, { flat: true }),
    ])
    .filter(
      (_, hole) => hole >= judgment.inputCount || (at === "" && derivation.goal.sought?.includes(hole)),
    );
  const free = rule.premises.flatMap((premise) => {
    const { kind, pattern, variable, hint, implicit } = premise;
    if (needsSearch(premise)) return matchedVariables(variable ?? pattern);
    return kind === "each" || (hint && implicit) ? matchedVariables(pattern) : [];
  });
  const picks = free.map(({ name, sort }) => [
    name,
    valueText(typable(derivation, bindings.get(name), sort), sort),
  ]);
  return [
    { at, rule: rule.name, results: Object.fromEntries(results), picks: Object.fromEntries(picks) },
    ...derivation
      .premises(node)
      .flatMap((premise, index) => workFrom(derivation, premise, premisePlace(at, index))),
  ];
}
