import { describe, expect, test } from "vitest";
import { hintsFor } from "../../../src/problems/derivation/hints.ts";
import { markWork } from "../../../src/problems/derivation/mark.ts";
import { proseText } from "../../../src/syntax/print/prose.ts";
import { goalFor } from "../../support/derivations.js";
import { NOTATION } from "../../support/rules/samples.js";

describe("in an exercise", () => {
  const marked = async (request, step) => {
    const goal = await goalFor(request);
    const node = markWork(goal, { given: [], hints: true, work: [{ at: "", ...step }] });
    return { node, hints: hintsFor(goal, node, {}).map(proseText) };
  };

  test("the student says where a context is split, and a hint tells", async () => {
    const request = { rules: NOTATION.iswim, program: "(+ ⌈1⌉ (add1 ⌈1⌉)) ⟼ ?" };
    const { node, hints } = await marked(request, { rule: "std" });
    expect(node.free.map(({ name }) => name)).toEqual(["E"]);
    expect(hints[1]).toBe("std leads to a derivation when E is (+ ⌈1⌉ []).");
    expect((await marked(request, { rule: "std", picks: { E: "(+ ⌈2⌉ [])" } })).node.feedback.pick).toBe("E");
  });

  test("any fresh location is right, and one in use is not", async () => {
    const request = { rules: NOTATION.tapl, program: "ref unit | loc 0 = unit ⟶ ? | ?" };
    const statusWith = async (l) =>
      (await marked(request, { rule: "E-RefV", results: { "t'": l, "μ'": `μ[${l} ↦ unit]` }, picks: { l } }))
        .node.status;
    expect([await statusWith("loc 7"), await statusWith("loc 0")]).toEqual(["right", "wrong"]);
  });

  test("a rule for values neither fits nor is offered for a term that is none", async () => {
    const { node, hints } = await marked(
      { language: "lambda-subst", program: "1 + 2" },
      { rule: "V_Value", results: { v: "1 + 2" } },
    );
    expect(proseText(node.feedback.message)).toBe("V_Value needs v ∈ Value, but v is 1 + 2.");
    expect(hints[0]).not.toContain("V_Value");
  });
});
