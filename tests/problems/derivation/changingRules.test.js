import fc from "fast-check";
import { expect, test } from "vitest";
import { withStep } from "../../../src/formats/exercise.ts";
import { changeRule } from "../../../src/problems/derivation/changeRule.ts";
import { allGoals, markWork, tally } from "../../../src/problems/derivation/mark.ts";
import { goalsToDo } from "../../../src/view/scenes/exercise.ts";
import { goalFor, outcomeFor } from "../../support/derivations.js";
import { forAll } from "../../support/forAll.js";
import { workFrom } from "../../support/solve.js";

async function solved(request) {
  const goal = await goalFor(request);
  const exercise = { given: [], hints: true, work: workFrom((await outcomeFor(request)).derivation) };
  const picking = (before, ...picks) =>
    picks.reduce((one, [at, rule]) => ({ ...one, ...changeRule(goal, one, at, rule) }), before);
  const rulesIn = (one) =>
    allGoals(markWork(goal, one)).flatMap(({ at, rule }) => (rule ? `${at}:${rule.name}` : []));
  return { goal, exercise, picking, rulesIn };
}

const CHOICE = { language: "imp", program: "if 1 <= 2 then X := 3; skip else skip end" };

test("another rule keeps the premise that it shares, and the old one brings the rest back", async () => {
  const { goal, exercise, picking, rulesIn } = await solved(CHOICE);
  const other = picking(exercise, ["", "E_IfFalse"]);
  expect(rulesIn(other)).toEqual([":E_IfFalse", "0:E_BLe", "00:E_ANum", "01:E_ANum"]);
  const back = picking(other, ["", "E_Skip"], ["", "E_IfTrue"]);
  expect(rulesIn(back)).toEqual(rulesIn(exercise));
  expect(tally(markWork(goal, back))).toEqual({ right: 8, wrong: 0, open: 0 });
});

test("a premise that was finished under the other rule comes back finished", async () => {
  const { exercise, picking, rulesIn } = await solved(CHOICE);
  const begun = { ...exercise, work: exercise.work.filter(({ at }) => at !== "01") };
  const other = picking(begun, ["", "E_IfFalse"]);
  const finished = { ...other, work: withStep(other.work, "01", { rule: "E_ANum", results: { n: "2" } }) };
  expect(rulesIn(picking(finished, ["", "E_IfTrue"]))).toEqual(rulesIn(exercise));
});

test("a premise is kept at another place too", async () => {
  const rules =
    "variables n, k : Nat\njudgment both  n with k\n  program n with k\njudgment one  n ok\n\n--- Z\n0 ok\n\nn ok\n--- S\nn + 1 ok\n\n" +
    "n ok   k ok\n--- Left\nn with k\n\nk ok   n ok\n--- Right\nn with k\n";
  const { exercise, picking, rulesIn } = await solved({ rules, program: "1 with 0" });
  expect(rulesIn(picking(exercise, ["", "Right"]))).toEqual([":Right", "0:Z", "1:S", "10:Z"]);
});

test("no change of rule gives a hint back", async () => {
  const { exercise, picking } = await solved(CHOICE);
  const hinted = {
    ...exercise,
    work: withStep(withStep(exercise.work, "10", { hints: 2 }), "0", { hints: 1 }),
  };
  for (const picks of [["E_Skip"], ["E_IfFalse"], ["E_IfFalse", "E_IfTrue"]]) {
    const { work } = picking(hinted, ...picks.map((rule) => ["", rule]));
    expect(work.reduce((sum, { hints = 0 }) => sum + hints, 0)).toBe(3);
  }
});

test("whatever rules are picked, picking the right ones again gives the whole solution back", async () => {
  const request = {
    language: "imp",
    program: "X := 1; while 1 <= X do if true then X := 0 else skip end end",
  };
  const { goal, exercise, picking } = await solved(request);
  await forAll(fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 10 }), (choices) => {
    let changed = exercise;
    for (const [place, rule] of choices) {
      const goals = allGoals(markWork(goal, changed));
      const { at, judgment } = goals[place % goals.length];
      changed = picking(changed, [at, judgment.rules[rule % judgment.rules.length].name]);
    }
    for (const { at, rule } of exercise.work)
      if (changed.work.find((step) => step.at === at)?.rule !== rule) changed = picking(changed, [at, rule]);
    expect(tally(markWork(goal, changed))).toEqual({ right: exercise.work.length, wrong: 0, open: 0 });
  });
});

test("the work goes on from the selected goal, and not at a slip that was left behind", async () => {
  const goal = await goalFor({ language: "imp", program: "X := 1; Y := 2" });
  const work = [
    { at: "", rule: "E_Seq" },
    { at: "0", rule: "E_Asgn", results: { "st'": "X=9" } },
    { at: "00", rule: "E_ANum", results: { n: "1" } },
    { at: "1", rule: "E_Asgn" },
  ];
  const root = markWork(goal, { given: [], hints: false, work });
  const from = (place) =>
    goalsToDo(
      root,
      allGoals(root).find(({ at }) => at === place),
    );
  expect(from("1")).toEqual({ first: "0", next: "10" });
  expect(from("00").next).toBe("0");
});
