import fc from "fast-check";
import { expect, test } from "vitest";
import { derive } from "../../src/derive/run.ts";
import { summaryOf } from "../../src/export/summary.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { goalOf } from "../../src/languages/library.ts";
import { ruleFileOf } from "../../src/languages/ruleFiles.ts";
import { checkEveryNode, loadedLanguage } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { showOnPage } from "../support/pageViews.js";
import { NOTATION } from "../support/rules/samples.js";
import { sampled } from "../support/sweep.js";

const TOKEN = /[\p{L}\p{N}_']+|\s+|[^]/gu;
const STRAYS = [
  "(",
  ")",
  "[",
  "]",
  "{",
  "}",
  '"',
  "\\",
  "|",
  "@",
  "\n",
  "\n---\n",
  "0",
  "-",
  "_",
  "^",
  "constructor",
  "__proto__",
  "Int",
  "List",
];

const MUTATIONS = {
  drop: (parts, at) => parts.toSpliced(at, 1),
  repeat: (parts, at, other) => parts.toSpliced(at, 0, parts[other]),
  replace: (parts, at, other) => parts.with(at, parts[other]),
  swap: (parts, at, other) => parts.with(at, parts[other]).with(other, parts[at]),
  stray: (parts, at, other) => parts.toSpliced(at, 0, STRAYS[other % STRAYS.length]),
};

const mutations = fc.record({
  name: fc.constantFrom(...Object.keys(MUTATIONS)),
  byLine: fc.boolean(),
  at: fc.noBias(fc.nat(1e6)),
  distance: fc.noBias(fc.nat(40)),
});

function mutated(text, { name, byLine, at, distance }) {
  const parts = text.match(byLine ? /.*\n/g : TOKEN);
  return MUTATIONS[name](parts, at % parts.length, (at + distance) % parts.length).join("");
}

async function expectWorkingOrLocated(original, { language, judgment, program, inputs }) {
  const seen = new Set();
  await forAll(mutations, async (mutation) => {
    const rules = mutated(original, mutation);
    const goal = await goalOf({ language, rules, judgment, program, inputs });
    seen.add(goal.ok);
    if (goal.ok) {
      const outcome = derive(goal.value, 300);
      checkEveryNode(outcome.derivation);
      expect(summaryOf(outcome).status).toBe(outcome.verdict.status);
      expect(showOnPage(outcome, program)).toBeGreaterThan(0);
    }
    for (const { source, start, end, message } of goal.diagnostics ?? []) {
      expect(message).toMatch(/^(?!.*undefined).{10,}$/);
      if (source === "rules") expect(0 <= start && start <= end && end <= rules.length, message).toBe(true);
    }
  });
  expect(seen).toEqual(new Set([true, false]));
}

test.each(
  sampled(
    "mutated",
    CATALOGUE.map(({ name }) => name),
  ),
)("a mutated %s is a working language, or has located mistakes", async (language) => {
  const [example] = await builtInExamples(language);
  await expectWorkingOrLocated(await ruleFileOf(language), { language, ...example });
});

test.each(sampled("mutated", Object.keys(NOTATION)))("so is the notation in %s, mutated", async (name) => {
  const rules = NOTATION[name];
  const { examples } = await loadedLanguage({ rules });
  await expectWorkingOrLocated(rules.replace(/^example[^]*/m, ""), examples[0]);
});
