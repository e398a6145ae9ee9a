import { describe, expect, test } from "vitest";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { outcomeFor } from "../support/derivations.js";
import { wordsText } from "./words.js";

async function framesOf(request, most = Infinity) {
  const outcome = await outcomeFor(request);
  const viewer = new Viewer(outcome, request.program, []);
  const { last } = viewer.overview();
  const times = new Set([...Array(Math.min(last, most)).keys(), Math.max(0, last - 1), last]);
  return { outcome, last, frames: [...times].map((time) => viewer.frame(time, [], [])) };
}

const sentenceAt = async (request, time) => wordsText((await framesOf(request)).frames[time].sentence);
const reasonsIn = ({ others }) =>
  Object.fromEntries(others.map(({ name, reason }) => [name, wordsText(reason)]));

const WRONG_TEST = {
  language: "imp",
  program: `{} =[ if false then skip else skip end ]=> {} by E_IfTrue {
    {} |- false ==> true by E_BFalse {};
    {} =[ skip ]=> {} by E_Skip {}
  }`,
};

describe("a rule's own reading", () => {
  test("is for a node that is derived, also within a run that fails", async () => {
    const program = "if 1 / 1 = 1 then skip else skip end; X := 1 / 0";
    expect(await sentenceAt({ language: "imp-div", program }, 1)).toMatch(
      /^The test 1 \/ 1 = 1 will be true/,
    );
  });

  test.each([
    ["is stuck", { language: "imp-div", program: "if 1 / 0 = 1 then skip else skip end" }, "E_IfTrue"],
    ["diverges", { language: "imp-break", program: "while true do skip end; skip" }, "E_SeqContinue"],
    [
      "has no fuel left",
      { language: "imp", program: "while true do X := X + 1 end", fuel: 3 },
      "E_WhileTrue",
    ],
  ])("is not given where the run %s", async (_, request, rule) =>
    expect(await sentenceAt(request, 0)).toMatch(new RegExp(`^To derive .*, try ${rule}\\.$`)),
  );

  test("is not given under a wrong step", async () =>
    expect(await sentenceAt(WRONG_TEST, 0)).toMatch(/^For .*, the text uses E_IfTrue\.$/));
});

describe("the other rules", () => {
  test("are tried at a goal that repeats", async () => {
    const { frames } = await framesOf({ language: "imp", program: "while true do skip end" });
    expect(reasonsIn(frames.at(-1))).toMatchObject({
      E_WhileFalse: "needs st ⊢ b ⇓ false, but that gives true",
      E_WhileTrue: "needs ∅ =[ while true do skip end ]=> ?, which has no derivation",
    });
  });

  test("are tried where the fuel ran out", async () => {
    const { frames } = await framesOf({ language: "imp", program: "while true do X := X + 1 end", fuel: 8 });
    expect(reasonsIn(frames.at(-1)).E_Asgn).toBe("applies");
  });

  test("are tried on a goal as it stands, and give no unknown away", async () => {
    const typing = await framesOf({ language: "copl-typingml4", program: "|- fun x -> x + 1 : ?" });
    expect(reasonsIn(typing.frames[1])["T-Minus"]).toBe("needs the form e1 - e2, but has x + 1");
    const less = await framesOf({ language: "copl-comparenat1", program: "Z is less than S(S(Z))" });
    expect(reasonsIn(less.frames[1])).toEqual({
      "L-Trans": "is not ruled out yet: a part of the goal is still unknown",
    });
  });

  test("do not trust a written premise that is wrong", async () =>
    expect(reasonsIn((await framesOf(WRONG_TEST)).frames[0]).E_IfFalse).toBe("applies"));

  test("are tried at a written goal that is still open", async () => {
    const program =
      "{} =[ skip; skip ]=> {} by E_Seq { {} =[ skip ]=> {} ?; {} =[ skip ]=> {} by E_Skip {} }";
    expect(reasonsIn((await framesOf({ language: "imp", program })).frames[1]).E_Skip).toBe("applies");
  });
});

test.each(CATALOGUE.map(({ name }) => name))(
  "in %s, each step accounts for every rule, and promises nothing of a goal that is not derived",
  async (language) => {
    for (const example of await builtInExamples(language))
      for (const fuel of [5, Math.min(example.fuel ?? Infinity, 500)]) {
        const { outcome, frames, last } = await framesOf({ language, ...example, fuel }, 12);
        for (const { time, node, rule, failed, open, others, sentence } of frames) {
          const where = `${example.title}, with fuel ${fuel}, at ${time}`;
          const named = [...others.map(({ name }) => name), ...(rule && !failed ? [rule.name] : [])];
          const { rules } = outcome.derivation.judgment(node);
          expect(named.sort(), where).toEqual(rules.map(({ name }) => name).sort());
          if (open && time < last)
            expect(wordsText(sentence), where).toMatch(
              /^(To derive .*, try |The (next )?goal is |If its premises held)/s,
            );
        }
      }
  },
);
