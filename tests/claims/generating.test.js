import fc from "fast-check";
import { expect, test } from "vitest";
import { SmallValues } from "../../src/claims/generate/smallValues.ts";
import { counterexampleLines } from "../../src/export/claims.ts";
import { reopenedCase, savedCase } from "../../src/formats/counterexample.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { ruleFileOf } from "../../src/languages/ruleFiles.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { reportFor } from "../support/claims.js";
import { checkEveryNode, loadedLanguage } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { stockClaims } from "../support/rules/stockClaims.js";
import { sampled } from "../support/sweep.js";

// A language of trees, whose rules give each form a random table. Its meaning is computed here too.
const TREES = `syntax Tree ::= a | b | f(Tree) | g(Tree, Tree)
variables t : Tree    n : Int
judgment value  t ==> n
  gives n
`;
const STATES = [0, 1, 2, 3, 4, 5];
const state = fc.constantFrom(...STATES);
const row = fc.array(state, { minLength: STATES.length, maxLength: STATES.length });
const automata = fc.record({ b: state, f: row, g: row, bad: fc.constantFrom(...STATES.slice(1)) });

const rulesOf = ({ b, f, g, bad }) => `${TREES}
--- A
a ==> 0

--- B
b ==> ${b}

t ==> n
--- F
f(t) ==> [${f.join("; ")}][n]

t1 ==> n1    t2 ==> n2
--- G
g(t1, t2) ==> [${g.join("; ")}][(n1 + 2 * n2) mod ${STATES.length}]

claim never
  if t ==> n
  then n != ${bad}`;

function meaning(automaton, { ctor: { name }, args }) {
  const [n1, n2] = args.map((arg) => meaning(automaton, arg));
  const { b, f, g } = automaton;
  return { a: 0, b, f: f[n1], g: g[(n1 + 2 * n2) % STATES.length] }[name];
}

function reachable({ b, f, g }) {
  const reached = new Set([0, b]);
  for (let round = 0; round < STATES.length; round++)
    for (const n1 of [...reached])
      for (const n2 of [...reached]) reached.add(f[n1]).add(g[(n1 + 2 * n2) % STATES.length]);
  return reached;
}

const within = ({ args }) => args.flatMap((arg) => [arg, ...within(arg)]);

/** The trees in which one part has given way to a part of its own. */
const cutDown = (tree) => [
  ...within(tree),
  ...tree.args.flatMap((arg, at) =>
    cutDown(arg).map((part) => ({ ...tree, args: tree.args.with(at, part) })),
  ),
];

test("a claim gets a counterexample just if it is false, and no part of that can go", () =>
  forAll(automata, fc.nat(99), async (automaton, seed) => {
    const isFalse = reachable(automaton).has(automaton.bad);
    const { counterexample } = await reportFor({
      rules: rulesOf(automaton),
      seed,
      cases: isFalse ? undefined : 200,
    });
    expect(counterexample !== undefined).toBe(isFalse);
    if (!isFalse) return;
    const [{ value: tree }] = counterexample.values;
    expect(meaning(automaton, tree)).toBe(automaton.bad);
    expect(cutDown(tree).map((one) => meaning(automaton, one))).not.toContain(automaton.bad);
  }));

test("small values come in order of size, each once and none left out", async () => {
  const { variables } = await loadedLanguage({ rules: `${TREES}variables s : Set Bool` });
  const first = (sort, most) => {
    const texts = [];
    for (const [value] of new SmallValues({ names: [], numbers: [] }).tuples([sort]))
      if (texts.push(valueText(value, sort)) === most) break;
    return texts;
  };
  const counts = [0, 2];
  for (let size = 2; size <= 7; size++)
    counts[size] =
      counts[size - 1] + counts.reduce((sum, count, left) => sum + count * (counts[size - 1 - left] ?? 0), 0);
  const sizes = counts.flatMap((count, size) => Array(count).fill(size));
  const trees = first(variables.get("t"), sizes.length);
  expect(trees.map((text) => text.match(/[abfg]/g).length)).toEqual(sizes);
  expect(new Set(trees).size).toBe(sizes.length);
  expect(first(variables.get("s"), 99)).toEqual(["∅", "{false}", "{true}", "{false, true}"]);
});

/** Here every stock claim is true. In the other languages, some judgment has no result for some input. */
const TOTAL_FUNCTIONS = ["copl-evalml1err", "copl-evalnatexp", "copl-nat", "tinylang"];
/** Here a goal with no result has a search that goes on for ever, which may leave its case unsettled. */
const NEVER_STUCK = ["brainfuck", "copl-comparenat1"];

test.each(
  sampled(
    "claims",
    CATALOGUE.map(({ name }) => name),
  ),
)(
  "in %s, each judgment's stock claims can be tested, and their counterexamples shown and opened again",
  async (name) => {
    const claims = stockClaims(await loadedLanguage({ language: name }));
    const rules = [await ruleFileOf(name), ...claims].join("\n");
    const refuted = [];
    for (const claim of claims.map((text) => text.split(/\s/)[1])) {
      const { language, tried, relevant, counterexample } = await reportFor({ rules, claim, cases: 80 });
      expect(relevant, `cases that meet the hypothesis of ${claim}`).toBeGreaterThan(0);
      if (claim.endsWith("_is_total")) expect(relevant, `${claim} has no hypothesis`).toBe(tried);
      if (!counterexample) continue;
      refuted.push(claim);
      for (const { derivation } of counterexample.hypotheses) checkEveryNode(derivation);
      expect([...counterexampleLines(counterexample)].join("")).toContain("The conclusion");
      const saved = savedCase(counterexample);
      expect(savedCase(reopenedCase(language, saved).value.counterexample)).toEqual(saved);
    }
    if (TOTAL_FUNCTIONS.includes(name)) expect(refuted).toEqual([]);
    else if (!NEVER_STUCK.includes(name)) expect(refuted).not.toEqual([]);
  },
);
