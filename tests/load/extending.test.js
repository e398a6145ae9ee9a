import { expect, test } from "vitest";
import { loadedLanguage, mistakesIn, summaryFor } from "../support/derivations.js";

test("a file that extends stlc may have values, steps and substitution of its own", async () => {
  const rules = `extends stlc
syntax Value ::= yes
syntax Term ::= ... | [Name := Term]Term | {Fields}
sort Fields = Map Name Term
variables v : Value
judgment step  e ⟶ v
  gives v
  program e

--- Own
[x := e1]e2 ⟶ yes`;
  expect((await summaryFor({ rules, program: "[x := 1]x" })).outputs).toEqual({ v: "yes" });
});

test("an optional part is inherited on request", async () => {
  const request = { judgment: "steps", program: "(λx:Nat. x + x) 2" };
  expect((await summaryFor({ rules: "extends stlc with step", ...request })).outputs).toEqual({
    result: "4",
  });
  expect(await mistakesIn({ rules: "extends stlc", ...request })).toEqual([
    "`steps` is not a judgment that takes a program; use type",
  ]);
});

test.each([
  ["stlc with step", []],
  [
    "stlc with step, pairs",
    [["pairs", "stlc has no optional part `pairs`, so this is ignored; it has step"]],
  ],
  ["imp with loops", [["loops", "imp has no optional part `loops`, so this is ignored; it has none"]]],
])("`extends %s` loads, and warns of a part that is not there", async (base, expected) => {
  const rules = `extends ${base}`;
  const { warnings } = await loadedLanguage({ rules });
  expect(warnings.map(({ start, end, message }) => [rules.slice(start, end), message])).toEqual(expected);
});

test("a file that extends itself is told so", async () => {
  expect(await mistakesIn({ language: "imp", rules: "title Mine\nextends imp-div", program: "" }))
    .toMatchInlineSnapshot(`
    [
      "rules:2:9: this file extends itself, through \`imp\`; extend another language, or remove this line",
    ]
  `);
});

test("a file that extends another adds syntax and replaces rules, in ASCII too", async () => {
  const rules = `
extends day8
syntax Inst ::= ... | mul Int

--- step_mul
(c, a) ->[mul n] (c + 1, a * n)

--- step_nop
(c, a) ->[nop n] (c + 1, a + 100)
`;
  expect((await summaryFor({ rules, program: "add 2; mul 3; nop 0" })).outputs.a).toBe("106");
});
