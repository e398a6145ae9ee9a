import fc from "fast-check";
import { expect, test } from "vitest";
import { Run } from "../../src/derive/run.ts";
import { outcomeProse } from "../../src/explain/outcome.ts";
import { Unknown } from "../../src/kernel/values/value.ts";
import { proseText } from "../../src/syntax/print/prose.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { checkEveryNode, goalFor, outcomeFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { CONSTANTS, METAVARIABLES, smallestSizes } from "../support/oracles/fixedPoint.js";

const FUEL = 1500;

const term = fc.oneof(
  { arbitrary: fc.constantFrom(...METAVARIABLES), weight: 2 },
  { arbitrary: fc.constantFrom(...CONSTANTS), weight: 1 },
);
const atom = fc.tuple(fc.constantFrom("near", "over"), term, term);
const rule = fc
  .record({
    conclusion: atom,
    premises: fc.array(atom, { maxLength: 2 }),
    differ: fc.option(fc.tuple(fc.nat(5), fc.nat(5)), { freq: 2 }),
  })
  .map(({ conclusion, premises, differ }) => {
    const terms = [conclusion, ...premises]
      .flatMap(([, ...sides]) => sides)
      .filter((one) => METAVARIABLES.includes(one));
    return {
      conclusion,
      premises,
      differ: terms.length > 0 && differ?.map((at) => terms[at % terms.length]),
    };
  });
const fact = fc.tuple(
  fc.constantFrom("near", "over"),
  fc.constantFrom(...CONSTANTS),
  fc.constantFrom(...CONSTANTS),
);
const ruleSets = fc
  .tuple(fc.array(rule, { minLength: 1, maxLength: 4 }), fc.array(fact, { minLength: 1, maxLength: 4 }))
  .map(([rules, facts]) => [...rules, ...facts.map((conclusion) => ({ conclusion, premises: [] }))]);

const atomText = ([relation, left, right]) => `${left} ${relation} ${right}`;

/** `near` has two inputs, and `over` gives its second. */
function ruleFile(rules) {
  const texts = rules.map(({ conclusion, premises, differ }, index) => {
    const above = [...(differ ? [differ.join(" ≠ ")] : []), ...premises.map(atomText)];
    return `${above.join("    ")}\n--- R${index}\n${atomText(conclusion)}`;
  });
  return `syntax Thing ::= ${CONSTANTS.join(" | ")}
variables ${METAVARIABLES.join(", ")} : Thing
judgment near  x near y
judgment over  x over y
  gives y

${texts.join("\n\n")}`;
}

const FACTS = ["near", "over"].flatMap((relation) =>
  CONSTANTS.flatMap((left) => CONSTANTS.map((right) => [relation, left, right])),
);

test("every verdict agrees with a fixed point, and what is searched for is smallest", async () => {
  const seen = { derived: 0, refuted: 0, unknown: 0 };
  await forAll(ruleSets, async (rules) => {
    const sizes = smallestSizes(rules);
    for (const goal of FACTS) {
      const outcome = await outcomeFor({ rules: ruleFile(rules), program: atomText(goal), fuel: FUEL });
      const { verdict, derivation, spent } = outcome;
      const size = sizes.get(goal.join(" "));
      checkEveryNode(derivation);
      expect(proseText(outcomeProse(outcome))).not.toContain("undefined");
      if (verdict.status === "derived") expect(size).toBeLessThanOrEqual(derivation.count);
      if (verdict.status === "stuck" || verdict.status === "diverges") expect(size).toBeUndefined();
      if (verdict.least) expect(size ?? Infinity).toBeGreaterThanOrEqual(verdict.least);
      // A way that is left waiting on `≠` may have been smaller.
      const isExact = rules.every(({ differ }) => !differ) && spent <= FUEL;
      if (verdict.status === "derived" && derivation.guesswork && isExact)
        expect(derivation.count).toBe(size);
      if (derivation.guesswork)
        seen[{ derived: "derived", stuck: "refuted", diverges: "refuted" }[verdict.status] ?? "unknown"]++;
    }
  });
  expect(Math.min(seen.derived, seen.refuted)).toBeGreaterThan(30);
});

test("answers are facts, and all of them if the search says so", () =>
  forAll(
    ruleSets,
    fc.constantFrom("? near ?", "? over ?", "A over ?", "? near B"),
    async (rules, program) => {
      const run = new Run(await goalFor({ rules: ruleFile(rules), program }), 20, { distinct: true });
      while (!run.advance(4 * FUEL));
      const [left, relation, right] = program.split(" ");
      const covers = (values, [, ...sides]) =>
        values.every(
          (value, hole) => value instanceof Unknown || value.ctor.parts[0].literal === sides[hole],
        ) &&
        (values[0].name !== values[1].name || !(values[0] instanceof Unknown) || sides[0] === sides[1]);
      const asked = FACTS.filter(
        (one) => one[0] === relation && [one[1], "?"].includes(left) && [one[2], "?"].includes(right),
      );
      const found = asked.filter((one) => run.answers.all.some((values) => covers(values, one)));
      const sizes = smallestSizes(rules);
      const facts = asked.filter((one) => sizes.has(one.join(" ")));
      expect(facts).toEqual(run.answers.isComplete ? found : expect.arrayContaining(found));
    },
  ));

test("whatever the search ends with can be stepped through", () =>
  forAll(ruleSets, fact, async (rules, [relation, left]) => {
    const outcome = await outcomeFor({ rules: ruleFile(rules), program: `? ${relation} ${left}`, fuel: 200 });
    const viewer = new Viewer(outcome, "", []);
    for (let time = 0; time <= Math.min(12, viewer.overview().last); time++) {
      const shown = [
        viewer.frame(time, [], []),
        viewer.presenter({ time, width: 50, height: 20, names: [] }),
      ];
      expect(JSON.stringify(shown)).not.toMatch(/undefined|NaN/);
    }
  }));
