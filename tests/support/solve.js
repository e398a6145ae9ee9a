import { premisePlace } from "../../src/core/exercise/exercise.ts";
import { applicationAt } from "../../src/core/explain/recover.ts";
import { matchedVariables } from "../../src/core/language/expression.ts";
import { valueText } from "../../src/core/print/printValue.ts";

/** The work of a student who copies out a derivation. */
export function workFrom(derivation, node = 0, at = "") {
  const { judgment, values } = derivation.instance(node);
  const { rule, bindings } = applicationAt(derivation, node, false);
  const results = judgment.variables
    .map(({ name, sort }, hole) => [name, valueText(values[hole], sort, { flat: true })])
    .slice(judgment.inputCount);
  const free = rule.premises.flatMap(({ kind, pattern, hint, implicit }) =>
    kind === "each" || (hint && implicit) ? matchedVariables(pattern) : [],
  );
  const picks = free.map(({ name, sort }) => [name, valueText(bindings.get(name), sort)]);
  return [
    { at, rule: rule.name, results: Object.fromEntries(results), picks: Object.fromEntries(picks) },
    ...derivation
      .premises(node)
      .flatMap((premise, index) => workFrom(derivation, premise, premisePlace(at, index))),
  ];
}
