import { describe, expect, test } from "vitest";
import { CATALOGUE } from "../../../src/languages/catalogue.ts";
import { builtInExamples } from "../../../src/languages/gallery.ts";
import { ownReaderOf } from "../../../src/languages/library.ts";
import { hintsFor } from "../../../src/problems/derivation/hints.ts";
import { allGoals, markWork, tally } from "../../../src/problems/derivation/mark.ts";
import { proseText } from "../../../src/syntax/print/prose.ts";
import { goalFor, outcomeFor, summaryFor } from "../../support/derivations.js";
import { workFrom } from "../../support/solve.js";
import { sampled } from "../../support/sweep.js";

async function marked(request, work, given = []) {
  const goal = await goalFor(request);
  return markWork(goal, { given, hints: true, work }, ownReaderOf(goal, request));
}

const statuses = (root) => allGoals(root).map(({ status }) => status);

test("the first hint is about the result, once the only rule that fits has been picked", async () => {
  const request = { language: "imp", program: "X := 2" };
  const nudge = async (rule) =>
    proseText(hintsFor(await goalFor(request), await marked(request, [{ at: "", rule }]), {})[0]);
  expect(await nudge("E_Skip")).toBe("Compare the goal with each rule's conclusion.");
  expect(await nudge("E_Asgn")).toMatch(/^The conclusion of E_Asgn fits the goal/);
});

describe.each(
  sampled(
    "exercises",
    CATALOGUE.map(({ name }) => name),
  ),
)("%s", (language) => {
  test("each small example can be solved, and no step can be left out or take another rule", async () => {
    let solved = 0;
    for (const { judgment, program, inputs, status } of await builtInExamples(language)) {
      const request = { language, judgment, program, inputs };
      const derivation = status === "derived" ? (await outcomeFor(request)).derivation : undefined;
      if (!derivation || derivation.count > 60) continue;
      const work = workFrom(derivation);
      expect(tally(await marked(request, work)), program).toEqual({
        right: derivation.count,
        wrong: 0,
        open: 0,
      });
      expect(tally(await marked(request, work.slice(0, -1))).open, program).toBeGreaterThan(0);
      const other = derivation.judgment(0).rules.find(({ name }) => name !== work[0].rule);
      if (other)
        expect(
          (await marked(request, work.with(0, { ...work[0], rule: other.name }))).status,
          program,
        ).not.toBe("right");
      solved++;
    }
    expect(solved).toBeGreaterThan(1);
  });
});

test("in 1 + 1 ⇓ 3 it is the 3 that is wrong", async () => {
  const one = { rule: "E_ANum", results: { n: "1" } };
  const root = await marked({ language: "imp", judgment: "aeval", program: "1 + 1" }, [
    { at: "", rule: "E_APlus", results: { n: "3" } },
    { at: "0", ...one },
    { at: "1", ...one },
  ]);
  expect(statuses(root)).toEqual(["wrong", "right", "right"]);
  expect(root.values[root.feedback.hole]).toBe(3n);
});

test("a rule whose premise gives another result is blamed at that premise", async () => {
  const root = await marked(
    { language: "imp", program: "if false then skip else skip end" },
    [{ at: "", rule: "E_IfTrue" }],
    ["beval"],
  );
  expect({ ...root.feedback, message: proseText(root.feedback.message) }).toEqual({
    premise: 0,
    message: "E_IfTrue needs st ⊢ b ⇓ true, but that gives false.",
  });
});

test("a derivation that the engine would not find first is accepted", async () => {
  const repair = { language: "day8", judgment: "repair", program: "nop 2; jmp 0; add 7" };
  const second = await outcomeFor({ ...repair, skip: 1 });
  expect(second.passed).toBe(1);
  expect(tally(await marked(repair, workFrom(second.derivation)))).toMatchObject({ wrong: 0, open: 0 });
  expect(
    statuses(
      await marked({ language: "imp-any", judgment: "aeval", program: "any" }, [
        { at: "", rule: "E_Any", results: { n: "42" } },
      ]),
    ),
  ).toEqual(["right"]);
});

test.each([
  ["day8", "", { v: "{1..3}" }, "run_ok", { "c'": "−0", "a'": "a", "v'": "v + {9} - {1, 9} ∪ {1}" }],
  ["imp", "skip", { state: "X=1" }, "E_Skip", { "st'": "{Y ↦ 0}[X = 5][X |-> 1]" }],
  ["brainfuck", "", { input: 'a"é' }, "Done", { "s'": '(t[3 = 0], 0, "a\\"é", o)', r: "Success" }],
  ["dawn", "[a (b c)]", { stack: "V, true" }, "Sem_e_quote", { "V'": "⟨V true [(a b) c]⟩" }],
])("%s accepts any spelling of an equal value", async (language, program, inputs, rule, results) => {
  expect(statuses(await marked({ language, program, inputs }, [{ at: "", rule, results }]))).toEqual([
    "right",
  ]);
});

test("an answer that cannot be read is pointed at", async () => {
  const { feedback } = await marked({ language: "imp", program: "skip" }, [
    { at: "", rule: "E_Skip", results: { "st'": "st[X" } },
  ]);
  expect(feedback).toEqual({ hole: 2, message: [expect.stringContaining("This cannot be read")] });
});

test("no step of a right solution is called wrong while those above it are still to do", async () => {
  for (const { judgment, program, inputs, status } of await builtInExamples("dawn")) {
    const request = { language: "dawn", judgment, program, inputs };
    const derivation = status === "derived" ? (await outcomeFor(request)).derivation : undefined;
    const work = derivation?.count <= 30 ? workFrom(derivation) : [];
    for (let depth = 1; work.some(({ at }) => at.length >= depth); depth++) {
      const begun = work.filter(({ at }) => at.length < depth);
      const wrong = allGoals(await marked(request, begun)).flatMap(({ feedback }) => feedback?.message ?? []);
      expect(wrong, program).toEqual([]);
    }
  }
  // Both premises give `[drop drop clone]`, which their own rules have yet to group.
  const request = { language: "dawn", judgment: "comp_assoc", program: "[drop] [drop clone] compose" };
  const work = workFrom((await outcomeFor(request)).derivation);
  for (let count = 1; count < work.length; count++)
    expect(tally(await marked(request, work.slice(0, count))).wrong, `after ${count} steps`).toBe(0);
});

test("clicked, written and failed steps are told the same thing", async () => {
  const request = { language: "imp-div", judgment: "aeval", program: "1 / 0" };
  const numerals = [1, 0].map((n, at) => ({ at: String(at), rule: "E_ANum", results: { n: String(n) } }));
  const written = "{} |- 1 / 0 ==> 0 by E_ADiv { {} |- 1 ==> 1 by E_ANum {}; {} |- 0 ==> 0 by E_ANum {} }";
  const messages = [
    proseText((await marked(request, [{ at: "", rule: "E_ADiv" }, ...numerals])).feedback.message),
    (await summaryFor({ language: "imp-div", program: written })).explanation,
    (await summaryFor(request)).explanation,
  ];
  for (const message of messages) expect(message).toContain("E_ADiv needs n2 > 0, but n2 is 0.");
});
