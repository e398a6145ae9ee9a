import { expect, test } from "vitest";
import { reportFor } from "../support/claims.js";
import { loadedLanguage } from "../support/derivations.js";
import { expectStatedResult } from "../support/examples.js";
import { blocksIn } from "../support/manual.js";

const ruleBlocks = (page) => blocksIn(`docs/${page}`, "rules");

const tutorial = ruleBlocks("tutorial.md");
const files = [
  ...tutorial.map((_, index) => [
    `the tutorial up to step ${index + 1}`,
    tutorial.slice(0, index + 1).join("\n"),
  ]),
  ...ruleBlocks("rule-files.md").map((text, index) => [`the reference's file ${index + 1}`, text]),
];

test.each(files)("%s loads, and its examples hold", async (_, rules) => {
  const { examples } = await loadedLanguage({ rules });
  expect(examples).not.toEqual([]);
  for (const example of examples) await expectStatedResult({ rules }, example);
});

test("the tutorial's claim holds, until the slip that it names", async () => {
  const rules = tutorial.join("\n");
  expect((await reportFor({ rules, cases: 2000 })).status).toBe("no-counterexample");
  const { summary } = await reportFor({ rules: rules.replace("env[x |-> n1]", "env") });
  expect(summary.values).toEqual({ env: "{x ↦ 0}", x: "x", e1: "1", e2: "x", n: "0" });
  const converse = rules.replace(/^( +if +)(.*)(\n +then +)(.*)/m, "$1$4$3$2");
  expect((await reportFor({ rules: converse })).status).toBe("counterexample");
});

test.each(["progress", "weakening"])("the manual's claim %s is tested, and holds", async (claim) => {
  const [rules] = ruleBlocks("claims.md");
  expect((await reportFor({ rules, claim, cases: 2000 })).status).toBe("no-counterexample");
});
