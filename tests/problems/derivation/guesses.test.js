import { describe, expect, test } from "vitest";
import { CATALOGUE } from "../../../src/languages/catalogue.ts";
import { builtInExamples } from "../../../src/languages/gallery.ts";
import { ownReaderOf } from "../../../src/languages/library.ts";
import { allGoals, markWork } from "../../../src/problems/derivation/mark.ts";
import { markTask } from "../../../src/problems/marking/marks.ts";
import { proseText } from "../../../src/syntax/print/prose.ts";
import { goalFor, mistakesIn, outcomeFor, summaryFor } from "../../support/derivations.js";
import { workFrom } from "../../support/solve.js";
import { sampled } from "../../support/sweep.js";

async function marked(request, work, given = []) {
  const goal = await goalFor(request);
  const goals = allGoals(markWork(goal, { given, hints: false, work }, ownReaderOf(goal, request)));
  return Object.fromEntries(
    goals.map(({ at, status, feedback, doubt, guessAt }) => [
      at,
      { status, message: feedback ? proseText(feedback.message) : doubt, guessAt },
    ]),
  );
}

describe("a middle term", () => {
  const LESS = { language: "copl-comparenat1", program: "S(Z) is less than S(S(S(Z)))" };
  const guess = (n2, at = "") => ({ at, rule: "L-Trans", picks: { n2 } });
  const FATE = "a short search finds no derivation of";

  test("that leads somewhere gets its tick at once, and is not blamed for a later slip", async () => {
    const goals = await marked(LESS, [guess("S(S(Z))"), { at: "0", rule: "L-Zero" }]);
    expect(goals[""]).toEqual({ status: "right" });
    expect(goals[0]).toEqual({ status: "wrong", message: "less has no rule `L-Zero`." });
  });

  test("that the search cannot settle gets no tick, and is not called wrong", async () =>
    expect((await marked(LESS, [guess("Z")]))[""]).toEqual({
      status: "open",
      message: `With the guess \`n2 = Z\`, ${FATE} \`S(Z) is less than Z\`. This step counts only once that is derived.`,
    }));

  test("is pointed back to from the goals that it dooms, and from no other", async () => {
    const goals = await marked(LESS, [
      guess("Z"),
      guess("S(Z)", "0"),
      ...["01", "1"].map((at) => ({ at, rule: "L-Succ" })),
    ]);
    const pointer = `This goal comes from the guess \`n2 = Z\` in L-Trans, with which ${FATE} \`S(Z) is less than Z\`.`;
    expect(goals[0]).toEqual({ status: "open", message: pointer, guessAt: "" });
    expect(goals["01"]).toEqual({
      status: "wrong",
      message: `L-Succ needs the form S(n), but has Z. ${pointer}`,
      guessAt: "",
    });
    expect(goals[1]).toEqual({
      status: "wrong",
      message: "L-Succ needs S(n), which is S(Z) when n is Z, but has S(S(S(Z))).",
    });
  });

  test("counts in a hand-in as on the page", async () => {
    const markOf = async (n2) =>
      markTask({ ...LESS, exercise: { given: [], hints: false, work: [guess(n2)] } }, await goalFor(LESS));
    expect(await markOf("Z")).toMatchObject({ result: "unfinished", steps: { right: 0, open: 3 } });
    expect(await markOf("S(S(Z))")).toMatchObject({ result: "unfinished", steps: { right: 1, open: 2 } });
  });

  test("that is no instance of a rule is told apart from one of another form", async () => {
    const reason = async (program) =>
      (await summaryFor({ rules: "extends copl-comparenat1\nremove L-Trans", program })).explanation;
    expect(await reason(LESS.program)).toContain(
      "L-Succ needs S(n), which is S(S(Z)) when n is S(Z), but has S(S(S(Z))).",
    );
    const sum = await summaryFor({
      language: "copl-nat",
      program: "Z plus Z is Z by P-Succ { Z plus Z is Z by P-Zero {} }",
    });
    expect(sum.explanation).toContain("P-Succ needs the form S(n1), but has Z.");
  });

  test("that is a numeral is asked for in the language's notation", async () => {
    const advice = "a natural number is written with Z or S here, not as `2`";
    expect((await marked(LESS, [guess("2")]))[""].message).toBe(`This cannot be read: ${advice}.`);
    expect((await marked(LESS, [guess("S(2)")]))[""].message).toBe(`This cannot be read: ${advice}.`);
    expect(await mistakesIn({ ...LESS, program: "Z is less than 2" })).toEqual([`program:1:16: ${advice}`]);
  });
});

describe("a type", () => {
  const typing = (program) => ({ language: "copl-typingml4", program });
  const BOOL = { rule: "T-Fun", picks: { τ1: "bool" } };
  const identity = (at) => [
    { at, ...BOOL, results: { τ: "bool -> bool" } },
    { at: `${at}0`, rule: "T-Var", results: { τ: "bool" } },
  ];

  test("whose premise is refuted is wrong", async () => {
    const goals = await marked(typing("|- fun x -> x + 1 : ?"), [{ at: "", ...BOOL }]);
    expect(goals[""].status).toBe("wrong");
    expect(goals[""].message).toMatch(/^With the guess `τ1 = bool`, `.*x \+ 1 : \?` has no derivation/);
    expect(goals[0]).toMatchObject({ status: "open", guessAt: "" });
  });

  test("is pointed back to from another premise whose result does not fit it", async () => {
    const goals = await marked(typing("|- (fun x -> x) 2 : ?"), [
      { at: "", rule: "T-App" },
      ...identity("0"),
      { at: "1", rule: "T-Int", results: { τ: "int" } },
    ]);
    expect(goals[0].status).toBe("right");
    expect(goals[""]).toEqual({
      status: "wrong",
      message:
        "T-App needs Γ |- e2 : τ1, but that gives int. That may be because of the guess `τ1 = bool` in T-Fun.",
      guessAt: "0",
    });
  });

  test("is pointed back to from a later goal that it leaves with no derivation", async () => {
    const goals = await marked(typing("|- let f = fun x -> x in f 2 : ?"), [
      { at: "", rule: "T-Let" },
      ...identity("0"),
      { at: "1", rule: "T-Int" },
    ]);
    expect(goals[1].guessAt).toBe("0");
    expect(goals[1].message).toContain("the guess `τ1 = bool` in T-Fun, and it has no derivation.");
  });

  test("is pointed back to where the exercise's own result is missed", async () => {
    const goals = await marked(typing("|- let y = 1 in fun x -> x : int -> int"), [
      { at: "", rule: "T-Let" },
      { at: "0", rule: "T-Int", results: { τ: "int" } },
      ...identity("1"),
    ]);
    expect(goals[""]).toMatchObject({ status: "wrong", guessAt: "1" });
  });
});

test("a side condition that fails points back to the choice that it tests", async () => {
  const rules =
    "extends imp-any\nsyntax AExp ::= ... | pos(AExp)\nst ⊢ a ⇓ n    n > 0\n--- Pos\nst ⊢ pos(a) ⇓ n";
  const goals = await marked({ rules, judgment: "aeval", program: "pos(any)" }, [
    { at: "", rule: "Pos" },
    { at: "0", rule: "E_Any", results: { n: "0" } },
  ]);
  expect(goals[""].message).toBe(
    "Pos needs n > 0, but n is 0. That may be because of the guess `n = 0` in E_Any.",
  );
});

test("an index whose run does not end gets no tick", async () => {
  const request = { language: "day8", judgment: "repair", program: "nop 1; jmp 0; add 7" };
  const status = async (k) =>
    (await marked(request, [{ at: "", rule: "repair_at", results: { k } }]))[""].status;
  expect([await status("0"), await status("1")]).toEqual(["wrong", "open"]);
});

test.each(
  sampled(
    "guesses",
    CATALOGUE.map(({ name }) => name),
  ),
)("in %s, no guess of a solution is doubted on the way", async (language) => {
  const doubted = [];
  for (const example of await builtInExamples(language)) {
    if (example.status !== "derived") continue;
    const request = { language, ...example };
    const { derivation } = await outcomeFor(request);
    const work = derivation.count <= 20 ? workFrom(derivation) : [];
    for (let done = 1; done < work.length; done += 2)
      doubted.push(
        ...Object.values(await marked(request, work.slice(0, done))).filter(({ message }) =>
          message?.includes("guess"),
        ),
      );
  }
  expect(doubted).toEqual([]);
});
