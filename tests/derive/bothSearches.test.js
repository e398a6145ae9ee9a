import { expect, test } from "vitest";
import { plainGoal, withoutHidden } from "../../src/derive/hidden.ts";
import { Memory, TAB_HEAP } from "../../src/derive/memory.ts";
import { derive } from "../../src/derive/run.ts";
import { predicateOf } from "../../src/derive/unify/clauses.ts";
import { FairRun } from "../../src/derive/unify/fairRun.ts";
import { summaryOf } from "../../src/export/summary.ts";
import { textTree } from "../../src/export/text.ts";
import { asValueOf } from "../../src/kernel/values/unknowns.ts";
import { Unknown } from "../../src/kernel/values/value.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { markWork } from "../../src/problems/derivation/mark.ts";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { checkEveryNode, loadedLanguage, outcomeFor, savedCopy } from "../support/derivations.js";
import { showOnPage } from "../support/pageViews.js";
import { NOTATION } from "../support/rules/samples.js";
import { sampled } from "../support/sweep.js";

const SOURCES = [
  ...sampled(
    "searches",
    CATALOGUE.map(({ name }) => name),
  ).map((name) => [name, { language: name }]),
  ...Object.entries(NOTATION).map(([name, rules]) => [name, { rules }]),
];
const SMALL = 150;

/** The small examples, as the usual search leaves them. */
async function smallExamples(source) {
  const examples = source.language
    ? await builtInExamples(source.language)
    : (await loadedLanguage(source)).examples;
  const all = [];
  for (const { judgment, program, inputs } of examples) {
    const request = { ...source, judgment, program, inputs, fuel: 20 * SMALL };
    const outcome = await outcomeFor(request);
    if (outcome.derivation.count <= SMALL && ["derived", "stuck"].includes(outcome.verdict.status))
      all.push({ request, outcome });
  }
  return all;
}

test.each(SOURCES)("in %s, the fair search agrees with the direct one", async (_, source) => {
  for (const { request, outcome } of await smallExamples(source)) {
    const { goal, count } = outcome.derivation;
    const run = new FairRun(plainGoal(goal), 0, new Memory(TAB_HEAP), predicateOf(plainGoal(goal), true), 0);
    let found;
    while (!found) found = run.advance(500_000, Infinity);
    expect(found.verdict.status, request.program).toBe(outcome.verdict.status);
    if (found.verdict.status !== "derived") continue;
    const derivation = withoutHidden(found.derivation, goal);
    checkEveryNode(derivation);
    expect(derivation.count).toBeLessThanOrEqual(count);
    if (!outcome.verdict.more)
      expect(summaryOf({ ...found, derivation }), request.program).toEqual(summaryOf(outcome));
  }
});

test.each(SOURCES)("in %s, any input can be asked for", async (_, source) => {
  for (const { request, outcome: known } of (await smallExamples(source)).slice(0, 2)) {
    const { goal: whole } = known.derivation;
    for (const hole of whole.inputs.keys()) {
      const inputs = whole.inputs.with(
        hole,
        asValueOf(whole.judgment.variables[hole].sort, new Unknown("?")),
      );
      const goal = { ...whole, inputs, sought: [hole] };
      const outcome = derive(goal, 400);
      if (known.verdict.status === "derived")
        expect(["stuck", "diverges"], request.program).not.toContain(outcome.verdict.status);
      if (outcome.verdict.status === "derived")
        expect(checkSaved(goal, savedCopy(outcome, request))).toBeUndefined();
      expect([...textTree(outcome), JSON.stringify(summaryOf(outcome))].join("")).not.toMatch(
        /undefined|NaN|\[object/,
      );
      showOnPage(outcome, request.program);
      const work = [{ at: "", rule: whole.judgment.rules[0].name }];
      expect(markWork(goal, { given: [], hints: true, work }).status).toBe("open");
    }
  }
});
