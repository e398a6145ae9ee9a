import { expect, test } from "vitest";
import { mistakesIn, summaryFor } from "../support/derivations.js";
import { EVEN } from "../support/rules/ruleFiles.js";

const mistakesWith = (from, to) => mistakesIn({ rules: EVEN.replace(from, to), program: "2" });

test.each([
  [
    "\nn is even",
    "\nn' + 1 is even",
    "9:1: rule plus_two uses n', but no premise before it gives n' a value",
  ],
  ["plus_two", "zero", "10:5: there is already a rule called zero; rename one"],
  ["--- zero", "---", "6:1: a rule needs a short name with no space in it, after its dashed line"],
  ["0 is even\n", "", "6:5: rule zero needs a conclusion, right under its dashed line"],
  [
    "0 is even",
    "0 is odd",
    "7:6: `odd` is neither a metavariable nor part of a notation; declare it in `variables`, `syntax` or a `judgment`",
  ],
  [
    "0 is even",
    "true is even",
    "7:1: this is no known judgment: expected a number, but found `true`. Judgments are written `n is even`",
  ],
  [
    "\n",
    "bigstep 2\n",
    "1:9: this rule file has format 2, and needs a newer bigstep; this one reads format 1",
  ],
  ["\n", "extends nothing\n", "1:9: there is no built-in language `nothing` to extend"],
])("%j changed to %j is a mistake", async (from, to, message) => {
  expect(await mistakesWith(from, to)).toEqual([`rules:${message}`]);
});

test("without a program clause, only a whole judgment is taken", async () => {
  const rules = EVEN.replace("  program n\n", "");
  expect(await mistakesIn({ rules, program: "2" })).toEqual([
    "program:1:1: write a whole judgment, such as `n is even`, with `?` for a result to find",
  ]);
  expect((await summaryFor({ rules, program: "2 is even" })).status).toBe("derived");
});

test("a rule without any judgment says how to declare one", async () => {
  expect(await mistakesIn({ rules: "--- zero\n0", program: "0" })).toEqual([
    "rules:2:1: no judgment is declared; add one, as in `judgment eval  e ==> n`",
  ]);
});

test("all mistakes come back at once, in the order of the file", async () => {
  const mistakes = await mistakesWith(/(?<=[02]) is even/g, " is odd");
  expect(mistakes.map((mistake) => mistake.split(" ")[0])).toEqual(["rules:7:6:", "rules:11:10:"]);
});

test("the new keywords are reserved nowhere", async () => {
  const rules = `syntax Exp ::= function Exp | context Exp | within | optional Exp | claim
variables e : Exp
judgment ok  e is ok
  program e

--- Within
within is ok

function e is ok
--- Context
context e is ok

optional e is ok
--- Function
function e is ok

e is ok
--- Optional
optional e is ok`;
  expect((await summaryFor({ rules, program: "context within" })).applications).toBe(4);
});
