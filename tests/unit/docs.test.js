import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectStatedResult } from "../support/examples.js";
import { loadedLanguage } from "../support/derivations.js";

const ruleBlocks = (page) =>
  [...readFileSync(`docs/${page}`, "utf8").matchAll(/^```rules\n(.*?)^```/gms)].map(([, text]) => text);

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
