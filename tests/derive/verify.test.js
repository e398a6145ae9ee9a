import { expect, test } from "vitest";
import { derive } from "../../src/derive/run.ts";
import { checkedOutcome, verify } from "../../src/derive/verify.ts";
import { applicationAt } from "../../src/explain/application.ts";
import { outcomeProse } from "../../src/explain/outcome.ts";
import { documentOf } from "../../src/export/documents.ts";
import { textTree } from "../../src/export/text.ts";
import { Checker, Verified } from "../../src/kernel/check.ts";
import { proseText } from "../../src/syntax/print/prose.ts";
import { Names } from "../../src/view/naming/names.ts";
import { Walk } from "../../src/view/navigation/walk.ts";
import { goalFor, outcomeFor } from "../support/derivations.js";

const counting = `
variables n, m : Nat
function count(n) : Nat
  count(0) = 0
  count(n + 1) = count(n) + 1
judgment counts  n counts m
  gives m
  program n
--- Count
n counts count(n)
`;

test("a right derivation passes the checker after the same goal has run out of fuel", async () => {
  const goal = await goalFor({ rules: counting, program: "500" });
  const { derivation } = derive(goal, 100_000);
  const short = derive(goal, 100);
  expect(proseText(outcomeProse(short))).toContain("the fuel ran out in the call count(500)");
  expect(new Checker(goal.parameters).check(derivation.step).values).toEqual([500n, 500n]);
});

test("only the checker makes a Verified, and not from a tree that leans on itself", async () => {
  const rules = "variables n : Nat\njudgment odd  n odd\nn odd\n--- Same\nn odd";
  const { judgment, parameters } = await goalFor({ rules, program: "2 odd" });
  expect(() => new Verified(Symbol("checked"), judgment, [2n], parameters)).toThrow("only the checker");
  const step = { judgment, values: [2n], rule: judgment.rules[0], premises: [0] };
  expect(new Checker(parameters).isRight(step, [step])).toBe(true);
  expect(new Checker(parameters).check(() => step)).toBeUndefined();
  const foreign = { ...step, rule: { ...step.rule, premises: [] }, premises: [] };
  expect(new Checker(parameters).check(() => foreign)).toBeUndefined();
});

test("a lemma stands only for the instance that was checked", async () => {
  const { derivation } = await outcomeFor({ language: "even", program: "4" });
  const lemma = verify(derivation);
  const leaf = (number) => () => ({ judgment: lemma.judgment, values: [number], premises: [], lemma });
  const checker = new Checker(derivation.goal.parameters);
  expect([checker.check(leaf(4n))?.values, checker.check(leaf(5n))]).toEqual([[4n], undefined]);
});

/** A derivation that a faulty search might have made: its last node says that 1 + 2 has a 7 in it. */
async function falsified() {
  const outcome = await outcomeFor({ language: "imp", judgment: "aeval", program: "1 + 2" });
  const { goal } = outcome.derivation;
  const forged = new outcome.derivation.constructor(goal);
  for (let node = 0; node < 3; node++) {
    const values = outcome.derivation.instance(node).values.with(-1, [8n, 1n, 7n][node]);
    forged.append(values, 0, [...values.keys()], 0);
    if (node > 0) forged.close(node, outcome.derivation.rule(node).id);
  }
  forged.close(0, outcome.derivation.rule(0).id);
  return { ...outcome, derivation: forged };
}

test("what the checker does not accept is not called derived, drawn, explained or exported", async () => {
  const outcome = await falsified();
  const { derivation } = outcome;
  expect(verify(derivation)).toBeUndefined();
  expect(verify(derivation, 1).values.at(-1)).toBe(1n);
  expect(() => applicationAt(derivation, 2, false)).toThrow("the checker does not accept");
  expect(() => [...textTree(outcome)]).toThrow("the checker does not accept");
  const selection = {
    walk: new Walk(outcome, []),
    names: Names.of(derivation),
    node: 0,
    time: Infinity,
    closed: [],
  };
  await expect(documentOf(selection, { format: "coq" })).rejects.toThrow("the checker does not accept");
  const reported = checkedOutcome(outcome);
  expect(reported.verdict).toEqual({ status: "gave-up", reason: "checker", rule: "E_ANum" });
  expect([...textTree(reported)].join("")).toMatch(/^∅ ⊢ 1 \+ 2 ⇓ \?.*The answer is unknown/s);
});
