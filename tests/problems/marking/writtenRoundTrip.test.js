import { expect, test } from "vitest";
import { coplLines } from "../../../src/export/copl.ts";
import { CATALOGUE } from "../../../src/languages/catalogue.ts";
import { builtInExamples } from "../../../src/languages/gallery.ts";
import { markFiles } from "../../../src/problems/marking/markFiles.ts";
import { looksWritten } from "../../../src/syntax/written/endings.ts";
import { catchMistake } from "../../../src/text/diagnostics.ts";
import { checkEveryNode, deriveText, outcomeFor } from "../../support/derivations.js";
import { exportOf } from "../../support/exports.js";
import { showOnPage } from "../../support/pageViews.js";
import { sampled } from "../../support/sweep.js";

const LANGUAGES = sampled(
  "written",
  CATALOGUE.map(({ name }) => name),
);
const FUEL = 1_000;

/** Each example that `--format copl` can write, as far as the fuel lasts. */
async function writtenExamples(language) {
  const all = [];
  for (const example of await builtInExamples(language)) {
    const request = { language, ...example, fuel: Math.min(FUEL, example.fuel ?? FUEL) };
    const outcome = await outcomeFor(request);
    const text = catchMistake(() => [...coplLines(outcome.derivation)].join(""));
    if (text.ok) all.push({ request, outcome, text: text.value });
  }
  expect(all).not.toEqual([]);
  return all;
}

test.each(LANGUAGES)(
  "in %s, check reads all that is exported, and accepts just what was derived",
  async (language) => {
    for (const { request, outcome, text } of await writtenExamples(language)) {
      const { goal, count, frontier } = outcome.derivation;
      // The goal that failed is written as open, without the premises of the rule that was tried.
      const unwritten = frontier < 0 ? 0 : outcome.derivation.end(frontier) - frontier - 1;
      // Dawn's definitions are in no judgment.
      const definitions = request.program.replace(/--.*/g, "").match(/\{\s*fn[^}]*\}/g) ?? [];
      const bare = [...definitions, text].join("\n");
      const files = [bare, `Dear Dr. Example,\nAda Lovelace\n${bare}\nBest wishes`].map((one) => ({
        path: "answer",
        bytes: async () => Buffer.from(one),
      }));
      const [{ result, steps, message }, inLetter] = await markFiles(files, undefined, {
        request,
        language: goal.language,
      });
      // An open goal alone is not looked for in a letter.
      if (looksWritten(text))
        expect(inLetter, `${request.title}: ${inLetter.message}`).toMatchObject({ result, steps });
      // A part may lack later premises, or end in a result that was asked for and is false.
      const results = outcome.verdict.status === "derived" ? ["right"] : ["unfinished", "wrong"];
      expect(results, `${request.title}: ${message}`).toContain(result);
      expect(steps.right + steps.wrong + steps.open).toBe(count - unwritten);
    }
  },
  120_000,
);

test.each(LANGUAGES)(
  "in %s, a step with another rule or judgment is judged, and can be drawn",
  async (language) => {
    const small = (await writtenExamples(language)).filter(
      ({ request, outcome }) => outcome.verdict.status === "derived" && !request.program.includes("{fn"),
    );
    const [{ request, outcome, text }] = small.sort(
      (a, b) => Math.abs(a.outcome.derivation.count - 7) - Math.abs(b.outcome.derivation.count - 7),
    );
    const { rules } = outcome.derivation.goal.language;
    const lines = text.split("\n");
    const steps = lines.flatMap((line, index) => (line.includes(" by ") ? index : [])).slice(0, 6);
    const statuses = new Set();
    for (const [turn, index] of steps.entries()) {
      const [judgment] = lines[steps.at(turn - 1)].split(" by ");
      for (const line of [
        lines[index].replace(/ by \S+/, " by Nothing"),
        lines[index].replace(/ by \S+/, () => ` by ${rules[(7 * turn) % rules.length].name}`),
        lines[index].replace(/.* by /, () => `${judgment} by `),
      ]) {
        const changed = { ...request, program: lines.with(index, line).join("\n") };
        const marked = await outcomeFor(changed);
        statuses.add(marked.verdict.status);
        if (marked.verdict.status === "derived") checkEveryNode(marked.derivation);
        else expect(await deriveText(changed)).toContain("✗ wrong");
        expect([...coplLines(marked.derivation)]).toHaveLength(lines.length - 1);
        showOnPage(marked, changed.program);
        await exportOf(changed, { format: "latex", style: "worksheet" });
      }
    }
    expect(statuses).toContain("wrong");
  },
  120_000,
);
