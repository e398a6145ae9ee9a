import katex from "katex";
import { describe, expect, test } from "vitest";
import { markWork, tally } from "../../src/problems/derivation/mark.ts";
import { languageInfo } from "../../src/view/scenes/rules.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { deriveText, loadedLanguage, outcomeFor } from "../support/derivations.js";
import { expectStatedResult } from "../support/examples.js";
import { checkedSummary } from "../support/languageProperties.js";
import { NOTATION } from "../support/rules/samples.js";
import { workFrom } from "../support/solve.js";

/** Every formula in a scene sets, and shows no name that the loader made up. */
function expectTypeset(scene) {
  JSON.stringify(scene, (key, value) => {
    if (key !== "tex") return value;
    expect(value).not.toMatch(/char35|undefined/);
    return katex.renderToString(value.replace(/hue[A-FX]/g, "red"), { trust: true, strict: false });
  });
}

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
