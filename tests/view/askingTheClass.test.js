import { describe, expect, test } from "vitest";
import { coplLines } from "../../src/export/copl.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { distractorsOf } from "../../src/view/scenes/candidates.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { outcomeFor } from "../support/derivations.js";

const SIZE = { width: 1400, height: 90 };
const MOST_STEPS = 150;

async function viewerFor(request) {
  const outcome = await outcomeFor({ fuel: 3000, ...request });
  return Object.assign(new Viewer(outcome, request.program, []), { outcome });
}

function questionsOf(viewer) {
  const length = Math.min(MOST_STEPS, viewer.overview().last);
  return Array.from({ length }, (_, time) => viewer.frame(time, [], [])).filter(
    ({ concluded, others }) => !concluded && others.length > 0,
  );
}

const openPicture = (viewer, time) => viewer.past({ ...SIZE, time, isOpen: true });
const wordsOf = ({ axis, values, bands, end }) =>
  [...axis, ...values, ...(bands?.rules ?? []), ...(end ? [end] : [])].map(({ text }) => text);

describe.each(CATALOGUE.map(({ name }) => name))("in %s", (language) => {
  test("an open question's timeline names no rule, and draws nothing past the goal", async () => {
    let asked = 0;
    for (const { judgment, program, inputs } of (await builtInExamples(language)).slice(0, 3)) {
      const viewer = await viewerFor({ language, judgment, program, inputs });
      // The stack machine's rules are named after its instructions, which the axis shows.
      const names = viewer.outcome.derivation.goal.language.rules
        .map(({ name }) => name)
        .filter((name) => !program.includes(name));
      for (const { time, tick } of questionsOf(viewer)) {
        const picture = openPicture(viewer, time);
        const { left, pitch, from, steps, jumps, dots, plot, bands, end, cycle } = picture;
        const paths = [steps, jumps, dots, plot, bands?.path].join("");
        const reach = Math.max(0, ...[...paths.matchAll(/[MLH]([\d.]+)/g)].map(([, x]) => Number(x)));
        expect(paths).not.toMatch(/NaN|Infinity/);
        expect(reach).toBeLessThanOrEqual(left + (tick + 1 - from) * pitch);
        expect([wordsOf(picture).filter((word) => names.includes(word)), end, cycle]).toEqual([
          [],
          undefined,
          undefined,
        ]);
        asked++;
      }
    }
    expect(asked).toBeGreaterThan(0);
  });
});

test.each([
  ["imp", "Y := 1; Y := 2; if X = 0 then skip else Z := 1; Z := 2 end", [{ state: "X=0" }, { state: "X=1" }]],
  ["imp", "Y := 1; Y := 2; while X <> 0 do X := X - 1 end", [{ state: "X=0" }, { state: "X=40" }]],
  ["copl-evalml1", "1 + (if 1 < @ then 2 else 3 * (4 + 5)) evalto ?", ["2", "0"]],
])("in %s, runs of %j have one timeline until they part", async (language, text, variants) => {
  const [one, other] = await Promise.all(
    variants.map((variant) =>
      viewerFor(
        typeof variant === "string"
          ? { language, program: text.replace("@", variant) }
          : { language, program: text, inputs: variant },
      ),
    ),
  );
  const questions = questionsOf(one);
  const parting = questions.findIndex(({ time, rule }) => other.frame(time, [], []).rule.name !== rule.name);
  expect(parting).toBeGreaterThan(0);
  for (const { time } of questions.slice(0, parting + 1))
    expect(openPicture(one, time)).toEqual(openPicture(other, time));
});

test("a band is named once its question is answered", async () => {
  const viewer = await viewerFor({ language: "copl-evalml1", program: "1 + 2 evalto ?" });
  expect(wordsOf(viewer.past({ ...SIZE, time: 0, isOpen: false }))).toEqual(["E-Plus"]);
});

test("a written derivation's text is read only up to the open goal", async () => {
  const { derivation } = await outcomeFor({ language: "imp", program: "skip; X := 1; skip" });
  const program = [...coplLines(derivation)].join("\n");
  const viewer = await viewerFor({ language: "imp", program });
  const questions = questionsOf(viewer);
  expect(questions.length).toBeGreaterThan(3);
  for (const { time, written, rule } of questions) {
    expect(program.slice(written.goalEnd, written.ruleEnd).trim()).toBe(`by ${rule.name}`);
    expect(wordsOf(openPicture(viewer, time))).toEqual([]);
  }
});

test("a question's goal does not show what its own rule decides", async () => {
  const { goal, question } = (await viewerFor({ language: "copl-nat", program: "? plus Z is S(Z)" })).frame(
    0,
    [],
    [],
  );
  expect([goal.text, question.text].map((text) => text.startsWith("S("))).toEqual([true, false]);
});

test("the right rule is not always the last of the candidates", async () => {
  const viewer = await viewerFor({
    language: "copl-evalml1",
    program: `${Array(30).fill("1").join(" - ")} evalto ?`,
  });
  const order = viewer.outcome.derivation.goal.language.rules.map(({ name }) => name);
  const offers = questionsOf(viewer)
    .filter(({ rule }) => rule.name === "E-Minus")
    .map((frame) => distractorsOf(frame).map(({ name }) => name));
  const places = offers.map(
    (names) => names.filter((name) => order.indexOf(name) < order.indexOf("E-Minus")).length,
  );
  expect(new Set(places).size).toBeGreaterThan(2);
  expect(new Set(offers.flat()).size).toBeGreaterThan(5);
});
