import { describe, expect, test } from "vitest";
import { hintsFor } from "../../../src/problems/derivation/hints.ts";
import { allGoals, markWork, tally } from "../../../src/problems/derivation/mark.ts";
import { proseText } from "../../../src/syntax/print/prose.ts";
import { goalFor } from "../../support/derivations.js";
import { INFERENCE, ORDER, peano } from "../../support/rules/searchRules.js";

describe("an exercise", () => {
  const request = { rules: ORDER, program: `Z < ${peano(2)}` };
  const marked = async (work, asked = request) =>
    markWork(await goalFor(asked), { given: [], hints: true, work });

  test("asks for the middle term, and sets the premises from it", async () => {
    expect((await marked([{ at: "", rule: "Trans" }])).free.map(({ name }) => name)).toEqual(["b"]);
    const work = (b) => [
      { at: "", rule: "Trans", picks: { b } },
      ...["0", "1"].map((at) => ({ at, rule: "Succ" })),
    ];
    expect(tally(await marked(work("S(Z)")))).toEqual({ right: 3, wrong: 0, open: 0 });
    expect(tally(await marked(work("Z"))).wrong).toBe(2);
  });

  test("hints at the guess that the rule below needs", async () => {
    const asked = { rules: INFERENCE, program: "|- λf. λx. x : num -> (num -> num) -> num -> num" };
    const [, inner] = allGoals(
      await marked(
        [
          { at: "", rule: "Abs" },
          { at: "0", rule: "Abs" },
        ],
        asked,
      ),
    );
    expect(proseText(hintsFor(await goalFor(asked), inner, {})[1])).toBe(
      "Abs leads to a derivation when τ1 is num -> num.",
    );
  });
});
