import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { proseText } from "../../src/syntax/print/prose.ts";
import { derive } from "../../src/derive/run.ts";
import { fragmentOf, readLink } from "../../src/formats/link.ts";
import { parseJson, parseSavedDerivation } from "../../src/formats/savedDerivation.ts";
import { CHOICES } from "../../src/kernel/rules.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { goalOf, languageCache, ownReaderOf } from "../../src/languages/library.ts";
import { allGoals, markWork } from "../../src/problems/derivation/mark.ts";
import { checkSaved, savedInstances } from "../../src/problems/derivation/saved.ts";
import { equivalent } from "../../src/syntax/equivalent.ts";
import { textsOf } from "../../src/syntax/goal.ts";
import { decodeFile } from "../../src/text/decode.ts";
import { catchMistake } from "../../src/text/diagnostics.ts";
import { checkEveryNode, outcomeFor, savedText } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { showOnPage } from "../support/pageViews.js";
import { workFrom } from "../support/solve.js";

const load = languageCache();

const junk = fc.oneof(
  fc.string({ unit: "binary", maxLength: 3 }),
  fc.constantFrom(
    ...'()[]{}<>⟨⟩;,:="\\-+ \n\r#',
    "(*",
    "--",
    "0",
    "-1",
    "..",
    "ε",
    "∅",
    "V",
    "__proto__",
    "\uD800",
    "\u0301",
  ),
);
const damage = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(3), junk), { minLength: 1, maxLength: 3 });
const damaged = (text, edits) =>
  edits.reduce(
    (now, [at, cut, insert]) =>
      now.slice(0, at % (now.length + 1)) + insert + now.slice((at % (now.length + 1)) + cut),
    text,
  );

function expectLocated({ start, end, message }, text) {
  expect(0 <= start && start <= end && end <= text.length, message).toBe(true);
  expect(message).toMatch(/^(?!.*undefined).{10,}$/s);
}

const examples = (
  await Promise.all(
    CATALOGUE.map(async ({ name }) =>
      (await builtInExamples(name)).map((example) => ({ ...example, language: name })),
    ),
  )
)
  .flat()
  .filter(({ title }) => !/600|thousand|Hello|2 × 3|older|letter/.test(title));
const requests = fc.noBias(
  fc.constantFrom(
    ...examples.map(({ language, judgment, program, inputs, fuel }) => ({
      language,
      judgment,
      program,
      inputs,
      fuel,
    })),
  ),
);

/** Says which it was. */
async function expectResultOrProblem(request) {
  const goal = await goalOf(request, load);
  if (goal.ok) {
    const outcome = derive(goal.value, 200);
    checkEveryNode(outcome.derivation);
    expect(showOnPage(outcome, request.program)).toBeGreaterThan(0);
    return "read";
  }
  expect(goal.diagnostics).not.toEqual([]);
  for (const problem of goal.diagnostics) expectLocated(problem, textsOf(request).get(problem.source) ?? "");
  return "refused";
}

const places = fc.noBias(fc.nat(1e6));
const wordsOf = (program) => program.match(/\s*(?:\w+|\S)/gu) ?? [""];
const withWords = (change) => (program, at, other) =>
  change(wordsOf(program), at % wordsOf(program).length, other).join("");

test.each([
  ["with stray characters", damage, (program, _, edits) => damaged(program, edits)],
  ["that is cut short", fc.constant(), withWords((words, at) => words.slice(0, at))],
  [
    "with a word in the place of another",
    places,
    withWords((words, at, other) => words.with(at, words[other % words.length])),
  ],
  [
    "that ends as another program does",
    requests,
    withWords((words, at, { program }) => [...words.slice(0, at), ...wordsOf(program).slice(at)]),
  ],
])("a program %s is derived, checked and shown, or has located mistakes", async (_, details, change) => {
  const seen = new Set();
  await forAll(requests, places, details, async (request, at, detail) => {
    seen.add(await expectResultOrProblem({ ...request, program: change(request.program, at, detail) }));
  });
  expect(seen).toEqual(new Set(["read", "refused"]));
});

// The text before it is the start of a good program, so nothing earlier may be blamed.
test("a character that no language has is blamed itself, unless it is in a comment", async () => {
  let blamed = 0;
  await forAll(requests, async (request) => {
    const program = `${request.program} ☃`;
    const { diagnostics } = await goalOf({ ...request, program }, load);
    if (!diagnostics) return;
    expect(diagnostics, program).toMatchObject([{ source: "program", start: program.length - 1 }]);
    blamed++;
  });
  expect(blamed).toBeGreaterThan(30);
});

test("damaged inputs", () =>
  forAll(
    requests.filter(({ inputs }) => Object.keys(inputs).length > 0),
    damage,
    (request, edits) =>
      expectResultOrProblem({
        ...request,
        inputs: Object.fromEntries(
          Object.entries(request.inputs).map(([label, text]) => [label, damaged(text, edits)]),
        ),
      }),
  ));

test("any bytes as a rule file", () =>
  forAll(fc.uint8Array({ size: "large" }), async (bytes) => {
    const text = decodeFile(bytes.map((byte, index) => (index % 50 > 0 ? byte || 10 : byte)));
    const { diagnostics } = text.ok ? await goalOf({ rules: text.value, program: "", inputs: {} }) : text;
    for (const problem of diagnostics) expectLocated(problem, text.value ?? "");
  }));

/** The JSON with one of its parts, chosen by `path`, replaced. */
function replaced(json, path, value) {
  const keys = typeof json === "object" && json !== null ? Object.keys(json) : [];
  if (keys.length === 0 || path.length === 0) return value;
  const key = keys[path[0] % keys.length];
  return Object.assign(Array.isArray(json) ? [...json] : { ...json }, {
    [key]: replaced(json[key], path.slice(1), value),
  });
}

const paths = fc.array(fc.noBias(fc.nat(99)), { minLength: 1, maxLength: 6, size: "max" });

const isText = (value) => typeof value === "string";
const isRequest = ({ language, judgment, program, inputs, fuel }) =>
  [language, program, ...(judgment === undefined ? [] : [judgment])].every(isText) &&
  inputs?.constructor === Object &&
  Object.values(inputs).every(isText) &&
  (fuel === undefined || (Number.isSafeInteger(fuel) && fuel > 0));

test("a well-packed link opens just if it holds a request, and then as that request", async () => {
  const seen = new Set();
  const values = fc.oneof(fc.jsonValue(), fc.string(), fc.integer({ min: -1, max: 2 }));
  await forAll(
    requests,
    paths,
    fc.array(values, { minLength: 4, maxLength: 4 }),
    async (request, path, some) => {
      for (const value of some) {
        const json = JSON.stringify(replaced(request, path, value));
        const held = JSON.parse(json);
        const link = readLink(fragmentOf(deflateRawSync(json)));
        if (!isRequest(held)) {
          expect(link.diagnostics?.[0].message, json).toMatch(/^this link is damaged/);
          seen.add("damaged");
          continue;
        }
        expect(link, json).toEqual({ ok: true, value: held });
        seen.add(await expectResultOrProblem(link.value));
      }
    },
  );
  expect(seen).toEqual(new Set(["damaged", "read", "refused"]));
});

/** Whether these are the values that the derivation has at a node. */
const agrees = (derivation, node, values) =>
  derivation
    .judgment(node)
    .variables.every(
      ({ sort }, hole) =>
        values[hole] !== undefined && equivalent(values[hole], derivation.value(node, hole), sort),
    );

function statesTheSame(derivation, saved) {
  const instances = catchMistake(() => savedInstances(derivation.goal, saved));
  const isSame = ({ rule, judgment, premises }, node) =>
    rule === derivation.rule(node).name &&
    judgment === derivation.judgment(node).name &&
    premises.join() === derivation.premises(node).join() &&
    agrees(derivation, node, instances.value[node].values);
  return instances.ok && saved.nodes.length === derivation.count && saved.nodes.every(isSame);
}

test("a damaged saved derivation is accepted only if it still states the same", () =>
  forAll(
    requests,
    fc.boolean(),
    paths,
    fc.jsonValue(),
    damage,
    async (request, asText, path, value, edits) => {
      const outcome = await outcomeFor(request);
      fc.pre(outcome.verdict.status === "derived");
      const text = savedText(outcome, request);
      const saved = JSON.parse(text);
      const changed = asText
        ? damaged(text, edits)
        : JSON.stringify({
            ...saved,
            nodes: replaced(saved.nodes, path, value),
            names: path[0] % 4 ? saved.names : replaced(saved.names, path, value),
          });
      const parsed = catchMistake(() => parseSavedDerivation(parseJson(changed)));
      if (!parsed.ok) return expectLocated(parsed.diagnostics[0], changed);
      const { derivation } = outcome;
      expect(checkSaved(derivation.goal, parsed.value)).toEqual(
        parsed.value.status === "derived" && statesTheSame(derivation, parsed.value)
          ? undefined
          : expect.stringMatching(/^(node \d+: |name `|it )/),
      );
    },
  ));

test("work with a damaged answer is right only if that still means the same", () =>
  forAll(requests, fc.nat(), damage, async (request, step, edits) => {
    const { verdict, derivation } = await outcomeFor(request);
    // With a choice, another answer can be right too.
    fc.pre(verdict.status === "derived" && !derivation.goal.parameters.has(CHOICES));
    const work = workFrom(derivation);
    const node = step % work.length;
    const { at, results } = work[node];
    for (const name of Object.keys(results)) results[name] = damaged(results[name], edits);
    const own = ownReaderOf(derivation.goal, request);
    const goals = allGoals(markWork(derivation.goal, { given: [], hints: false, work }, own));
    const { status, values, feedback } = goals.find((goal) => goal.at === at);
    if (agrees(derivation, node, values)) expect(goals.filter((goal) => goal.status !== "right")).toEqual([]);
    else if (Object.values(results).some((text) => text.trim() === "")) expect(status).not.toBe("right");
    else
      expect({ status, message: feedback && proseText(feedback.message) }).toEqual({
        status: "wrong",
        message: expect.stringMatching(/\w \w/),
      });
  }));
