import type { Derivation } from "../engine/derivation";
import { describeSort } from "../language/sort";
import { symbol } from "../print/phrase";
import { type PrintOptions, printValue } from "../print/printValue";
import { type Prose, valueProse } from "../print/prose";
import { amongFitting } from "../search/setbacks";
import { holdsUnknown } from "../values/value";

/**
 * "x x needs α = α → β, which no type satisfies", if just one rule is for the goal that failed, and
 * a result is all that stands in its way. The term that is blamed is the one whose rule wants that result.
 */
export function clashProse(derivation: Derivation, options: PrintOptions): Prose | undefined {
  const { frontier, guesswork } = derivation;
  const [only, other] = amongFitting(guesswork?.failure.setbacks ?? []);
  if (!only?.clash || other) return undefined;
  let blamed = 0;
  for (let node = 0; node !== frontier; node = derivation.premises(node).at(-1)!) blamed = node;
  const { subject, variables } = derivation.judgment(blamed);
  const { left, right, sort } = only.clash;
  if (variables[subject].sort === sort || derivation.judgment(blamed).inputCount === 0) return undefined;
  const side = (value: typeof left): ReturnType<typeof printValue> =>
    printValue(value, sort, { budget: 60, ...options, define: true });
  const noun = describeSort(sort)
    .replace(/^an? /, "")
    .replace(/^[A-Z][a-z]{3,}$/, (word) => word.toLowerCase());
  return [
    valueProse(derivation.value(blamed, subject), variables[subject].sort, {
      budget: 60,
      ...options,
      define: true,
    }),
    " needs ",
    { math: [...side(left), symbol(" = "), ...side(right)] },
    holdsUnknown(left) || holdsUnknown(right) ? `, which no ${noun} satisfies` : ", which is false",
  ];
}
