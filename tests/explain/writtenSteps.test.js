import { describe, expect, test } from "vitest";
import { stepDiagnostics } from "../../src/explain/steps.ts";
import { fittingLanguage } from "../../src/languages/otherLanguage.ts";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { locate, locateAll } from "../../src/text/diagnostics.ts";
import { Viewer } from "../../src/view/viewer.ts";
import {
  deriveText,
  loadedLanguage,
  mistakesIn,
  outcomeFor,
  savedCopy,
  summaryFor,
} from "../support/derivations.js";
import { exportOf } from "../support/exports.js";
import { showOnPage } from "../support/pageViews.js";

const TWO_ASSIGNMENTS = `{} =[ X := 1; Y := X ]=> {X ↦ 1, Y ↦ 1} by E_Seq {
  {} =[ X := 1 ]=> X=1 by E_Asgn { {} |- 1 ==> 1 by E_ANum {} };
  X=1 =[ Y := X ]=> X=1, Y=1 by E_Asgn {
    X=1 |- X ==> 1 by E_AId {}
  }
}`;

/** Its notation has all that the text form has. */
const AWKWARD = `syntax C ::= skip | { C ; C } | up by Name { C } | C ? ; | Nat // Nat | * Name
variables c : C    x : Name    n : Nat
judgment fine  c is fine
  program c

--- Skip
skip is fine

c1 is fine    c2 is fine
--- Both
{ c1 ; c2 } is fine

c is fine
--- Up_{x}
up by x { c } is fine

c is fine
--- Ask
c ? ; is fine

--- Divide
n1 // n2 is fine

--- Star
* x is fine`;

const imp = (program) => ({ language: "imp", program });

async function faultsIn(request) {
  const { derivation } = await outcomeFor(request);
  return locateAll(request.program, stepDiagnostics(derivation.written)).map(
    ({ line, column, message }) => `${line}:${column}: ${message}`,
  );
}

describe("reading", () => {
  test("a right derivation is the one that the engine finds, and can be saved and checked", async () => {
    const request = imp(TWO_ASSIGNMENTS);
    expect(await summaryFor(request)).toEqual(await summaryFor(imp("X := 1; Y := X")));
    const outcome = await outcomeFor(request);
    expect(checkSaved(outcome.derivation.goal, savedCopy(outcome, request))).toBeUndefined();
  });

  test.each([
    "2 is even by plustwo_even{0 is even by zero_even{};};",
    '2 is even\r\nby\r\n"plustwo_even"\r\n{ 0 is even by zero_even { } }\r\n',
    "// by me {\n2 is (* a (* nested *) } *) even by plustwo_even { // (*\n0 is even by zero_even {(* ? *)} } //",
  ])("%j", async (program) => {
    expect((await summaryFor({ language: "even", program })).rules).toEqual({
      zero_even: 1,
      plustwo_even: 1,
    });
  });

  test("a judgment may hold `by`, braces, `;`, `?` and what starts a comment", async () => {
    const program = `up by Skip { { skip ? ; ; 4 // 2 } } is fine by Up_{x} {
      { skip ? ; ; 4 // 2 } is fine by Both { skip ? ; is fine by Ask { skip is fine ? }; 4 // 2 is fine by Divide {} } }`;
    expect(await summaryFor({ rules: AWKWARD, program })).toMatchObject({
      status: "unfinished",
      applications: 4,
    });
    expect((await summaryFor({ rules: AWKWARD, program: "(*p) is fine by Star {}" })).status).toBe("derived");
  });

  test("a program stays a program", async () => {
    for (const request of [
      { rules: AWKWARD, program: "up by Skip { skip }" },
      { language: "brainfuck", program: "add one by Incr { + }" },
      { language: "while", program: "x := 1 (* by ass { *)" },
    ]) {
      const { verdict, derivation } = await outcomeFor(request);
      expect([verdict.status, derivation.written]).toEqual(["derived", undefined]);
    }
  });

  test("Dawn's definitions stand before the conclusion", async () => {
    const { derivation } = await outcomeFor({
      language: "dawn",
      program: "{fn f = [drop]}\n⟨⟩ f ⇓ ⟨[drop]⟩ by Sem_e_name { ⟨⟩ [drop] ⇓ ⟨[drop]⟩ by Sem_e_quote {} }",
    });
    expect([derivation.count, derivation.proves(0)]).toEqual([2, true]);
  });

  test.each([
    ["2 is even by plustwo_even {\n0 is even by zero_even {}", "1:27: this `{` has no `}`"],
    ["0 is even by zero_even {}}", "1:26: this `}` closes nothing; remove it"],
    [
      "0 is even by zero_even {}\n0 is even by zero_even {}",
      "2:1: the derivation has ended before this; a file holds one derivation, so check the braces above",
    ],
    [
      "2 is even by plustwo_even {\n0 is even by zero_even {}\n0 is even ? }",
      "3:1: expected `;` or `}` before `0`",
    ],
    [
      "2 is even by plustwo_even {\n0 is even\n}",
      "2:9: after this judgment, write `by RULE { … }`, or `?` to leave it open",
    ],
    [
      "2 is even by plustwo_even {\n0 is even by zero_even\n}",
      "2:11: after this `by`, write a rule's name and then its premises in `{ }`",
    ],
    ["2 is even by plustwo_even {\n0 is even ?\n0 is even ? }", "2:11: expected `;` or `}` after this `?`"],
    [
      "2 is even by plustwo_even {\n0 is odd by zero_even {} }",
      "2:1: expected a judgment, such as `n is even`",
    ],
    [
      "2 is even by plustwo_even {\nx is even by zero_even {} }",
      "2:1: expected a natural number, but found `x`",
    ],
    ["2 is even by plustwo_even { ; }", "1:29: there is no derivation before this `;`"],
    ["2 is even by plustwo_even { (* (* *) }", "1:29: this comment has no `*)`"],
    ["? is even by zero_even {}", "1:1: only a result can be left as `?`; write out the rest"],
  ])("%j is refused at its place", async (program, mistake) => {
    expect(await mistakesIn({ language: "even", program })).toEqual([`program:${mistake}`]);
  });

  test("depth costs no stack", async () => {
    const depth = 25_000;
    const steps = Array.from({ length: depth }, (_, at) => `${2 * (depth - at)} is even by plustwo_even {\n`);
    const program = `${steps.join("")}0 is even by zero_even {}${"}".repeat(depth)}`;
    expect(await summaryFor({ language: "even", program })).toMatchObject({
      status: "derived",
      applications: depth + 1,
    });
  });

  test("the language whose rules it names is found", async () => {
    const [own, other] = await Promise.all(["imp", "day8"].map((language) => loadedLanguage({ language })));
    expect(await fittingLanguage(other, TWO_ASSIGNMENTS)).toBe("imp");
    expect(await fittingLanguage(own, TWO_ASSIGNMENTS)).toBeUndefined();
    expect(await fittingLanguage(own, "{} |- any ==> 3 by E_Any {}")).toBe("imp-any");
  });
});

const FAULTY = [
  ["{} |- 1 ==> 2 by E_ANum {}", "wrong", ["1:1: E_ANum gives 1, not 2"]],
  ["{} |- 1 ==> 1 by e-anum {}", "wrong", ["1:1: there is no rule e-anum; try E_ANum"]],
  [
    "{} |- 1 + 1 ==> 2 by a_b$%& { {} |- 1 ==> 1 ? }",
    "wrong",
    ["1:1: there is no rule a_b$%&; try E_APlus", "1:31: this goal is still open"],
  ],
  ["{} |- 1 ==> 1 by E_AId {}", "wrong", ["1:1: E_AId needs the form x, but has 1"]],
  [
    "{} |- 1 ==> 1 by E_Skip {}",
    "wrong",
    ["1:1: E_Skip concludes st =[ skip ]=> st, but this has the form st ⊢ a ⇓ n"],
  ],
  ["{} =[ X := 1 ]=> X=1 by E_Asgn {}", "wrong", ["1:1: E_Asgn needs 1 premise, st ⊢ a ⇓ n, but has none"]],
  [
    "{} |- 1 ==> 1 by E_ANum { {} =[ skip ]=> {} by E_Skip {} }",
    "wrong",
    ["1:1: E_ANum needs no premise, but has 1"],
  ],
  [
    "{} =[ X := 1 ]=> X=1 by E_Asgn { {} |- true ==> true by E_BTrue {} }",
    "wrong",
    ["1:1: E_Asgn needs premise 1 to have the form st ⊢ a ⇓ n, but it is ∅ ⊢ true ⇓ true"],
  ],
  [
    "{} =[ X := 1 ]=> X=2 by E_Asgn { {} |- 2 ==> 2 by E_ANum {} }",
    "wrong",
    ["1:1: E_Asgn needs premise 1 to be ∅ ⊢ 1 ⇓ ?, but it is ∅ ⊢ 2 ⇓ 2"],
  ],
  [
    "{} =[ while true do skip end ]=> {} by E_WhileFalse { {} |- true ==> true by E_BTrue {} }",
    "wrong",
    ["1:1: E_WhileFalse needs st ⊢ b ⇓ false, but that gives true"],
  ],
  // One slip is marked once.
  [
    "{} =[ X := 1 ]=> X=2 by E_Asgn {\n {} |- 1 ==> 2 by E_ANum {} }",
    "wrong",
    ["2:2: E_ANum gives 1, not 2"],
  ],
  ["{} =[ X := 1 ]=> X=1 ?", "unfinished", ["1:1: this goal is still open"]],
  [
    "{} =[ X := 1 ]=> X=1 by E_Asgn {\n{} |- 1 ==> ? }",
    "unfinished",
    ["1:1: this step cannot be checked while a premise's result is `?`", "2:1: this goal is still open"],
  ],
  [
    "{} =[ X := 1 ]=> ? by E_Asgn { {} |- 1 ==> 1 by E_ANum {} }",
    "unfinished",
    ["1:1: this step cannot be checked while its result is `?`"],
  ],
];

describe.each(FAULTY)("%s", (program, status, faults) => {
  test("is marked in the course's words", async () => {
    expect(await faultsIn(imp(program))).toEqual(faults);
    expect(await summaryFor(imp(program))).toMatchObject({ status, outputs: {} });
  });

  test("is drawn with its marks, and has no proof", async () => {
    const outcome = await outcomeFor(imp(program));
    expect(showOnPage(outcome, program)).toBeGreaterThan(0);
    const viewer = new Viewer(outcome, program, []);
    const said = Array.from({ length: viewer.overview().last + 1 }, (_, time) =>
      viewer.frame(time, [], ["aeval"]),
    );
    expect(said.at(-1).sentence[0]).toMatch(
      status === "wrong" ? /^This is not a derivation/ : /not finished/,
    );
    expect(JSON.stringify(said.map(({ sentence }) => sentence))).not.toContain("premises hold");
    expect(said[0].open).toBe(true);
    expect(await deriveText(imp(program))).toContain(status === "wrong" ? "✗ wrong" : "✗ still open");
    for (const style of ["document", "beamer", "worksheet"])
      expect(await exportOf(imp(program), { format: "latex", style })).not.toContain("$%&");
    await expect(exportOf(imp(program), { format: "coq" })).rejects.toThrow("there is no proof");
    expect(checkSaved(outcome.derivation.goal, savedCopy(outcome, imp(program)))).toContain(status);
  });
});

test("a side condition that fails is given with its values", async () => {
  const program = "{} |- 1 / 0 ==> 0 by E_ADiv { {} |- 1 ==> 1 by E_ANum {}; {} |- 0 ==> 0 by E_ANum {} }";
  expect(await faultsIn({ language: "imp-div", program })).toEqual(["1:1: E_ADiv needs n2 > 0, but n2 is 0"]);
  expect(await deriveText({ language: "imp-div", program })).toContain("0 > 0  ✗ does not hold");
});

test("a part that is right has a proof, though the whole has none", async () => {
  const request = imp(TWO_ASSIGNMENTS.replace("E_Seq", "E_Skip"));
  expect(await exportOf(request, { format: "coq" }, { node: 1 })).toContain("Qed.");
});

test("places are found in one pass as they are one by one", () => {
  const text = "a𝒟b\n\ncd e\nf";
  const problems = [0, 0, 3, 5, 6, 9, 11].map((start) => ({ start, end: start, message: "" }));
  expect(locateAll(text, problems)).toEqual(problems.map((one) => ({ ...one, ...locate(text, one.start) })));
});
