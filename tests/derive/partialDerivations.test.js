import fc from "fast-check";
import { expect, test } from "vitest";
import { applicationAt } from "../../src/explain/application.ts";
import { evaluate } from "../../src/kernel/evaluation/evaluate.ts";
import { assertionsOf } from "../../src/kernel/rules.ts";
import { equal } from "../../src/kernel/values/equality.ts";
import { deriveText, loadedLanguage, outcomeFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { generatedPrograms } from "../support/programs/generatedPrograms.js";
import { requests } from "../support/programs/requests.js";
import { HALF } from "../support/rules/searchRules.js";

const CLOSURE = `
variables n, m, k : Nat
judgment star  n ->* m
  gives m
judgment one  n -> m
  gives m

---- refl
n ->* n

n -> k    k ->* m
---- trans
n ->* m

---- dec
n + 1 -> n
`;

/** Both as the search left it and as it is drawn, each node's premises are the first ones of its rule. */
async function expectOwnPremises(request) {
  const { derivation, verdict } = await outcomeFor(request);
  for (let node = 0; node < Math.min(derivation.count, 200); node++) {
    const premises = derivation.premises(node);
    if (premises.length === 0) continue;
    const judgments = premises.map((premise) => derivation.judgment(premise).name);
    const drawn = applicationAt(derivation, node, verdict.status === "stuck");
    for (const stated of [derivation.rule(node).premises, drawn.reached].map((all) =>
      assertionsOf({ premises: all }),
    ))
      expect(stated.slice(0, premises.length).map(({ judgment }) => judgment.name)).toEqual(judgments);
    if (derivation.guesswork) continue;
    const stated = assertionsOf({ premises: drawn.reached });
    premises.forEach((premise, index) => {
      const isStated = (input, hole) => equal(input, evaluate(stated[index].args[hole], drawn.bindings));
      expect(derivation.inputs(premise).every(isStated), `node ${node}, ${drawn.rule.name}`).toBe(true);
    });
  }
}

test("a result that is refused leaves the premises over their own rule", async () => {
  expect(await deriveText({ rules: CLOSURE, program: "1 ->* 5" })).toMatch(/─ trans\n *1 ->\* 5/);
});

const small = fc.nat(6);
const fuel = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constant(500));
const given = fc.oneof(
  fc.tuple(small, small).map(([n, m]) => ({ rules: CLOSURE, program: `${n} ->* ${m}` })),
  small.map((n) => ({ rules: HALF, program: `${n} is even` })),
  fc.tuple(small, small).map(([n, m]) => ({
    language: "ml",
    program: `⟨try (if ${n} < 3 then raise 1 else 2) + 1 with x → x, {}⟩ ⇓ ⟨${m}, ?⟩`,
  })),
);

test.each([
  ["with a given result", given],
  ["of any kind", requests],
])("a goal %s has the premises of the rules that it names", (_, goals) =>
  forAll(goals, fuel, (request, fuel) => expectOwnPremises({ ...request, fuel })),
);

test.each(["ml", "stlc", "imp-small", "copl-typingml4"])("so has any program in %s", async (language) =>
  forAll(generatedPrograms(await loadedLanguage({ language })), fuel, (request, fuel) =>
    expectOwnPremises({ language, ...request, fuel }),
  ),
);
