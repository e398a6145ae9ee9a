import { expect, test } from "vitest";
import { equal } from "../../src/kernel/values/equality.ts";
import { holdsUnknown } from "../../src/kernel/values/value.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { judgmentText, valueHoles } from "../../src/syntax/print/printExpression.ts";
import { outcomeFor } from "../support/derivations.js";

/** For each judgment that the small examples use: an instance of it. */
async function instancesIn(language) {
  const instances = new Map();
  for (const example of await builtInExamples(language)) {
    const { verdict, derivation } = await outcomeFor({ language, ...example, inputs: {}, fuel: 300 });
    const definesNames = /\{fn/.test(example.program);
    if (verdict.status !== "derived" || definesNames || derivation.goal.inputs.some(holdsUnknown)) continue;
    for (let node = 0; node < derivation.count; node++)
      if (!instances.has(derivation.judgment(node)))
        instances.set(derivation.judgment(node), derivation.instance(node));
  }
  return [...instances.values()];
}

test.each(CATALOGUE.map(({ name }) => name))(
  "in %s, every judgment can be the goal, with its results or with ?",
  async (language) => {
    const instances = await instancesIn(language);
    expect(instances).not.toEqual([]);
    for (const { judgment, values } of instances) {
      for (const given of [values, values.slice(0, judgment.inputCount)]) {
        const program = judgmentText(judgment, valueHoles(judgment, given));
        // One command of Brainfuck is also a program, and the two judgments look alike.
        const { verdict, derivation } = await outcomeFor({
          language,
          program,
          judgment: language === "brainfuck" ? judgment.name : undefined,
        });
        expect([verdict.status, derivation.goal.judgment.name], program).toEqual(["derived", judgment.name]);
        // A step of ReduceNatExp may be taken anywhere, so `?` can find another result.
        expect(
          (language === "copl-reducenatexp" ? given : values).every((value, hole) =>
            equal(value, derivation.value(0, hole)),
          ),
          program,
        ).toBe(true);
      }
    }
  },
);
