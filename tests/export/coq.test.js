import { expect, test } from "vitest";
import { coqProof, coqRules } from "../../src/export/coq/coq.ts";
import { Mistake } from "../../src/kernel/limits.ts";
import { LIMITS } from "../../src/text/limits.ts";
import { goalFor, outcomeFor } from "../support/derivations.js";
import { ignoring } from "../support/exports.js";

const proofFor = async (request, node = 0) => coqProof((await outcomeFor(request)).derivation, node);
const rulesFor = async (request) => coqRules(await goalFor(request));

test("a rule is a constructor, and a derivation applies them", async () => {
  expect(await proofFor({ language: "even", program: "4" })).toContain(`Inductive even : N -> Prop :=
  | zero_even :
      even 0
  | plustwo_even : forall (n : N),
      even n ->
      even (n + 2).

Theorem derivation : even 4.
Proof.
  apply (plustwo_even 2).
  apply (plustwo_even 0).
  apply zero_even.
Qed.
`);
});

test("a subtree is proved by itself, with only the judgments and functions that it uses", async () => {
  const proof = await proofFor({ language: "day8", program: "add 5" }, 1);
  expect(proof).toContain("Theorem derivation : step 0 0 (add 5) 1 5.");
  expect(proof.match(/^(Inductive|Definition|Fixpoint) \w+/gm)).toEqual(["Inductive Inst", "Inductive step"]);
});

test("the rules alone have every judgment, and no theorem", async () => {
  const rules = await rulesFor({ language: "day8", program: "add 5" });
  expect(rules.match(/(?<=^Inductive )\w+/gm).join(" ")).toBe(
    "Inst step run valid_inst valid_from valid swap repair",
  );
  expect(rules).not.toContain("Theorem");
});

test("judgments that use each other are mutual, and a parameter is a definition", async () => {
  const rules = await rulesFor({ language: "brainfuck", program: "+", inputs: { cells: "12" } });
  expect(rules.match(/^with \w+/gm)).toEqual(["with command"]);
  expect(rules).toContain("Definition N' : N := 12.");
});

test("a hint is no part of its rule, and a choice is free", async () => {
  expect(await rulesFor({ language: "dawn", program: "" })).toMatch(
    /\| eval_value : forall [^,]*,\n +run [^>]*?\n\n/,
  );
  expect(await rulesFor({ language: "imp-any", program: "skip" })).toMatch(
    /\| E_Any : forall [^,]*\(n : N\),\n +aeval st AAny n\b/,
  );
});

test("a rule keeps its name, and what shares it gives way", async () => {
  const rules = await rulesFor({ language: "stack", program: "[]" });
  expect(rules).toContain("| SPush' : N -> Instr");
  expect(rules).toContain("| SPush : forall");
});

test("an unfinished derivation is refused", async () => {
  const { derivation } = await outcomeFor({ language: "even", program: "3" });
  expect(() => coqProof(derivation, 0)).toThrow(Mistake);
  expect(() => coqProof(derivation, 0)).toThrow("not finished");
});

test("past the limit a derivation is refused, but a part of it is not", async () => {
  const { derivation } = await outcomeFor({ language: "even", program: String(2 * LIMITS.provedNodes) });
  expect(() => coqProof(derivation, 0)).toThrow("select a part");
  expect(coqProof(derivation, 1)).toContain(`Theorem derivation : even ${2 * LIMITS.provedNodes - 2}.`);
});

test.each([
  ["imp", (count) => Array.from({ length: count }, (_, index) => `X := ${index}`).join(";\n"), 2000],
  ["brainfuck", (count) => "+>".repeat(count), 1000],
  ["day8", (count) => "add 1\n".repeat(count), 1000],
])("the proof of a long %s program grows in proportion", async (language, programOf, count) => {
  const short = await proofFor({ language, program: programOf(count) });
  const long = await proofFor({ language, program: programOf(2 * count) });
  expect(long.length / short.length).toBeLessThan(2.2);
});

test("the file suits Rocq 9: no warning about the library's name, and none of its keywords", async () => {
  const text = await rulesFor({
    rules: "extends even\n\n--- of\n1 is even\n\n--- is\n3 is even",
    program: "0",
  });
  expect(text).toMatch(/^Local Set Warnings "-deprecated-from-Coq"\..*\nFrom Coq Require/m);
  expect(text.match(/\| (of|is)\b\S*/g)).toEqual(["| of'", "| is'"]);
});

test.each([
  ["Map Nat Nat", "list (N * N)"],
  ["Set Nat", "list N"],
])("a %s that nothing decides is a variable", async (sort, type) => {
  const proof = await proofFor({ rules: ignoring(sort, "s"), program: "1" });
  expect(proof).toContain(`Variables (α : ${type}).`);
});
