import katex from "katex";
import { describe, expect, test } from "vitest";
import { deriveAside } from "../../src/derive/run.ts";
import { hintsFor } from "../../src/problems/derivation/hints.ts";
import { markWork, tally } from "../../src/problems/derivation/mark.ts";
import { proseText } from "../../src/syntax/print/prose.ts";
import { languageInfo } from "../../src/view/scenes/rules.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { deriveText, goalFor, loadedLanguage, outcomeFor } from "../support/derivations.js";
import { expectStatedResult } from "../support/examples.js";
import { checkedSummary } from "../support/languageProperties.js";
import { NOTATION } from "../support/notation.js";
import { workFrom } from "../support/solve.js";

/** Every formula in a scene sets, and shows no name that the loader made up. */
function expectTypeset(scene) {
  JSON.stringify(scene, (key, value) => {
    if (key !== "tex") return value;
    expect(value).not.toMatch(/char35|undefined/);
    return katex.renderToString(value.replace(/hue[A-FX]/g, "red"), { trust: true, strict: false });
  });
}

describe("a call that one search has too little fuel for", () => {
  const request = (n) => ({ rules: NOTATION.functions, program: `${n} with 15 gives ?` });

  test("has its value in a search with more", async () => {
    expect((await outcomeFor({ ...request(16), fuel: 50 })).verdict.status).toBe("out-of-fuel");
    expect((await checkedSummary(request(16))).outputs.l).toEqual(["987", "1"]);
  });

  test("does not make a student's answer wrong, if that search was only for a hint", async () => {
    const goal = await goalFor(request(14));
    expect(deriveAside(goal, 50).verdict.status).toBe("out-of-fuel");
    const work = [{ at: "", rule: "Numbers", results: { l: "[377; 1]" } }];
    expect(markWork(goal, { given: [], hints: true, work }).status).toBe("right");
  });
});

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
    expect((await marked(request, { rule: "std", picks: { E: "(+ ⌈2⌉ [])" } })).node.blame.pick).toBe("E");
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
    expect(node.blame.message).toBe("V_Value needs v ∈ Value.");
    expect(hints[0]).not.toContain("V_Value");
  });
});

describe.each(Object.entries(NOTATION))("%s", async (_, rules) => {
  const language = await loadedLanguage({ rules });
  const examples = language.examples.map((example) => [example.title, example]);
  const asked = ({ judgment, program, inputs, fuel = 30_000 }) => ({
    rules,
    judgment,
    program,
    inputs,
    fuel,
  });

  test("its reference is typeset", () => expectTypeset(languageInfo(language, [])));

  test.each(examples)("%s: is derived as stated, checked, stepped and unfolded", async (_, example) => {
    await expectStatedResult({ rules }, example);
    await checkedSummary(asked(example));
    expect(await deriveText(asked(example))).not.toMatch(/#|undefined/);
    const viewer = new Viewer(await outcomeFor(asked(example)), example.program, []);
    for (let time = 0; time <= Math.min(40, viewer.overview().last); time++) {
      const frame = viewer.frame(time, [], []);
      expectTypeset([
        frame,
        frame.calls.map((_, call) => [viewer.unfold(time, [call]), viewer.unfold(time, [call, 0])]),
      ]);
    }
  });

  test.each(examples.filter(([, { status }]) => status === "derived"))(
    "%s: can be solved as an exercise",
    async (_, example) => {
      const { derivation } = await outcomeFor(asked(example));
      const marked = (work) => tally(markWork(derivation.goal, { given: [], hints: true, work }));
      const work = workFrom(derivation);
      expect(marked(work)).toEqual({ right: derivation.count, wrong: 0, open: 0 });
      expect(marked(work.slice(0, -1)).open).toBeGreaterThan(0);
    },
  );
});
