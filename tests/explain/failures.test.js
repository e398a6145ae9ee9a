import { expect, test } from "vitest";
import { summaryFor } from "../support/derivations.js";
import { NOTATION } from "../support/rules/samples.js";

test.each([
  ["contexts", "step", "⟨1, y, 2 + 3⟩"],
  ["ellipses", undefined, "{7}.2"],
  ["functions", undefined, "leaf has size ? and least ?"],
  ["splits", undefined, "[1; 2; 3; 1] is mirrored"],
  ["splits", undefined, "a=1 holds 2 at ? leaving ?"],
])("in %s, a failure is told in the rule's own notation", async (name, judgment, program) => {
  expect((await summaryFor({ rules: NOTATION[name], judgment, program })).explanation).toMatchSnapshot();
});

test("a rule for values is not the closest at a term that is none", async () => {
  const { explanation } = await summaryFor({ language: "ml", program: "!3" });
  expect(explanation).toContain("⟨?, ?⟩: Deref needs");
  expect(explanation).not.toContain("Value");
});

test.each([
  ["{a = unit}.b", "{a = unit}.b", "f_j is b"],
  ["{unit, !loc 3}", "!loc 3", "μ(l) is not defined"],
  ["ref (unit unit)", "unit unit", "E-App1 needs"],
])(
  "where small steps of %s fail, the term is blamed and not a value in it",
  async (program, stuck, reason) => {
    const { explanation } = await summaryFor({ rules: NOTATION.tapl, judgment: "steps", program });
    expect(explanation).toContain(`No rule derives ${stuck} | ∅ ⟶ ?`);
    expect(explanation).toContain(reason);
  },
);

test("a value that has a rule is blamed itself", async () => {
  const { explanation } = await summaryFor({ rules: NOTATION.tapl, judgment: "type", program: "!loc 3" });
  expect(explanation).toContain("T-Loc needs Σ(l) = T1");
});

test("the explanation names the rule that came closest, with its values", async () => {
  const { explanation } = await summaryFor({ language: "imp-div", program: "X := 5 / 0" });
  expect(explanation).toBe(
    "No rule derives ∅ ⊢ 5 / 0 ⇓ ?: E_ADiv needs n2 > 0, but n2 is 0. So there is no derivation.",
  );
});

test.each([
  [
    "imp-div",
    "X := 4 / 2; Y := 1 / 0",
    "No rule derives {X ↦ 2} ⊢ 1 / 0 ⇓ ?: E_ADiv needs n2 > 0, but n2 is 0. ",
  ],
  ["imp-div", "X := 7 / 2", "The search fails at ∅ ⊢ 7 / 2 ⇓ ?: E_ADiv needs n2 × n3 = n1, but "],
  ["copl-polytypingml4", "|- fun x -> x x : ?", "x x needs β = β -> γ, which no type satisfies. "],
])(
  "in %s, the failure of %s leads with its cause, and ends with the hint",
  async (language, program, cause) => {
    const { explanation } = await summaryFor({ language, program });
    expect(explanation.slice(0, cause.length)).toBe(cause);
    expect(explanation).toMatch(
      /So no derivation was found\. The search went by the hint .*, and tried no other way\.$/,
    );
  },
);
