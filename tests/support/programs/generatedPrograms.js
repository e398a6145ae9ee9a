import fc from "fast-check";
import { listOf } from "../../../src/kernel/values/list.ts";
import { Term } from "../../../src/kernel/values/value.ts";
import { entriesOfLanguage } from "../../../src/syntax/goal.ts";
import { judgmentText, valueHoles } from "../../../src/syntax/print/printExpression.ts";
import { valueText } from "../../../src/syntax/print/printValue.ts";

const NAMES = ["x", "f", "x", "a_rather_long_name"];
const NUMBERS = [0n, 1n, 1n, 2n, 3n, 4n, 6n, 250n];

/** A value of a sort, by its grammar. `pick(n)` gives a number below n. */
export function valueOf(sort, pick, depth) {
  if (sort.kind === "name") return NAMES[pick(NAMES.length)];
  if (sort.kind === "bool") return pick(2) === 0;
  if (sort.kind === "list")
    return listOf(
      Array.from({ length: pick(depth > 0 ? 9 : 2) }, () => valueOf(sort.element, pick, depth - 2)),
    );
  if (sort.kind !== "syntax")
    return NUMBERS[pick(NUMBERS.length)] * (sort.kind === "int" && pick(3) === 0 ? -1n : 1n);
  const inner = ({ holes }) => holes.filter(({ kind }) => kind === "syntax" || kind === "list").length;
  const fewest = Math.min(...sort.constructors.map(inner));
  const branching = sort.constructors.filter((one) => inner(one) > fewest);
  const isLeaf = depth <= 0 || branching.length === 0 || pick(5) === 0;
  const forms = isLeaf ? sort.constructors.filter((one) => inner(one) === fewest) : branching;
  const ctor = forms[pick(forms.length)];
  return new Term(
    ctor,
    ctor.holes.map((hole) => valueOf(hole, pick, depth - 1)),
  );
}

/** Programs for every judgment of a language that takes one, or else whole judgments, made from its grammar alone. */
export function generatedPrograms(language) {
  const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 101, maxLength: 101 });
  return fc
    .tuple(fc.constantFrom(...entriesOfLanguage(language)), fc.integer({ min: 1, max: 5 }), choices)
    .map(([judgment, depth, numbers]) => {
      const { name, entry, variables, inputCount } = judgment;
      let next = 0;
      const pick = (count) => numbers[next++ % numbers.length] % count;
      if (!entry) {
        const inputs = variables.slice(0, inputCount).map(({ sort }) => valueOf(sort, pick, depth));
        return { judgment: name, program: judgmentText(judgment, valueHoles(judgment, inputs)) };
      }
      const textOf = ({ sort }) => valueText(valueOf(sort, pick, depth), sort).replace(/^ε$/, "");
      return {
        judgment: name,
        program: entry.parts.map((part) => part.literal ?? textOf(entry.program[part.hole])).join(" "),
      };
    });
}
