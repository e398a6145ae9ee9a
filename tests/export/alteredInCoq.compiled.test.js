import fc from "fast-check";
import { expect, test } from "vitest";
import { Derivation } from "../../src/derive/derivation.ts";
import { coqProof } from "../../src/export/coq/coq.ts";
import { Checker } from "../../src/kernel/check.ts";
import { checkSaved, savedInstances } from "../../src/problems/derivation/saved.ts";
import { catchMistake } from "../../src/text/diagnostics.ts";
import { LIMITS } from "../../src/text/limits.ts";
import { outcomeFor, savedCopy } from "../support/derivations.js";
import { EQUIVALENT, GUARDED, ON_UNKNOWNS, SUBTRACTIONS } from "../support/rules/subtleRules.js";
import { SEED } from "../support/sweep.js";
import { expectAccepted } from "./coqc.js";

/** The Coq proof of a saved derivation, if the checker accepts it for the goal at its own root. */
function proofIfAccepted(original, saved) {
  const read = catchMistake(() => savedInstances(original, saved));
  if (!read.ok) return undefined;
  const instances = read.value;
  const [{ judgment, values }] = instances;
  const goal = { ...original, judgment, inputs: values.slice(0, judgment.inputCount), results: undefined };
  if (checkSaved(goal, saved) !== undefined) return undefined;
  const end = (node) => Math.max(node + 1, ...saved.nodes[node].premises.map(end));
  const derivation = {
    goal,
    end,
    isOpen: () => false,
    proves: () => true,
    premises: (node) => [...saved.nodes[node].premises],
    rule: (node) => goal.language.rules.find(({ name }) => name === saved.nodes[node].rule),
    judgment: (node) => instances[node].judgment,
    value: (node, hole) => instances[node].values[hole],
    instance: Derivation.prototype.instance,
    checker: new Checker(goal.parameters, LIMITS.callFuel),
    step: (node) => ({
      ...instances[node],
      rule: derivation.rule(node),
      premises: derivation.premises(node),
    }),
  };
  return coqProof(derivation, 0);
}

function partsIn(json, path = []) {
  const inner = typeof json === "object" ? Object.entries(json) : [];
  return [{ path, json }, ...inner.flatMap(([key, part]) => partsIn(part, [...path, key]))];
}

/** With every part that `isChosen` replaced. */
function rewritten(json, isChosen, value, path = []) {
  if (isChosen(json, path)) return value;
  if (typeof json !== "object") return json;
  const entries = Object.entries(json).map(([key, part]) => [
    key,
    rewritten(part, isChosen, value, [...path, key]),
  ]);
  return Array.isArray(json) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
}

const STRANGERS = ["-1", "0", "1", "7", "X", true, false, [], [["Q", "0"]], { unknown: "u" }];

/** One value becomes another, in one place or wherever it stands; or one node takes another rule. */
function altered(saved, rules, [kind, first, second]) {
  const pick = (items, index) => items[index % items.length];
  if (kind === "rule") {
    const node = first % saved.nodes.length;
    const others = rules.filter(({ conclusion }) => conclusion.judgment.name === saved.nodes[node].judgment);
    return {
      ...saved,
      nodes: saved.nodes.with(node, { ...saved.nodes[node], rule: pick(others, second).name }),
    };
  }
  const whole = {
    names: saved.names.map(({ value }) => value),
    nodes: saved.nodes.map(({ values }) => values),
  };
  const parts = partsIn(whole).filter(({ path }) => path.length > 2);
  const old = pick(parts, first);
  const value = pick([...STRANGERS, ...STRANGERS, ...parts.slice(0, 20).map(({ json }) => json)], second);
  const isChosen = (json, path) =>
    kind === "once"
      ? path.join() === old.path.join()
      : path.length > 2 && JSON.stringify(json) === JSON.stringify(old.json);
  const { names, nodes } = rewritten(whole, isChosen, value);
  return {
    ...saved,
    names: saved.names.map((name, index) => ({ ...name, value: names[index] })),
    nodes: saved.nodes.map((node, index) => ({ ...node, values: nodes[index] })),
  };
}

const anyIndex = fc.noBias(fc.nat(1e6));
const alterations = fc.sample(fc.tuple(fc.constantFrom("once", "everywhere", "rule"), anyIndex, anyIndex), {
  seed: SEED,
  numRuns: 1500,
});
const MOST_PROOFS = 25;

test.each([
  ["IMP", { language: "imp", program: "X := 2 - 3; if X = 0 then Y := X else skip end" }],
  ["havoc", { language: "imp-any", program: "X := any", inputs: { choices: "4" } }],
  ["Day 8", { language: "day8", program: "nop 5\nadd -2" }],
  ["closures", { language: "lambda", program: "(\\x. x) 2" }],
  ["Dawn's unknowns", { language: "dawn", program: "swap clone", inputs: { stack: "⟨V, u, w⟩" } }],
  ["total maps", { rules: EQUIVALENT, program: "X := 0 ~~ skip", inputs: { state: "Y=1" } }],
  ["guards", { rules: GUARDED, judgment: "ratio", program: "2" }],
  ["both subtractions", { rules: SUBTRACTIONS, program: "1 minus 1" }],
])("coqc accepts each altered derivation that the checker accepts: %s", async (_, request) => {
  const outcome = await outcomeFor(request);
  const { goal } = outcome.derivation;
  const saved = savedCopy(outcome, request);
  const proofs = alterations.map((how) => proofIfAccepted(goal, altered(saved, goal.language.rules, how)));
  const accepted = [...new Set(proofs)].filter((proof) => proof && proof !== coqProof(outcome.derivation, 0));
  expect(proofs).toContain(undefined);
  expect(accepted).not.toEqual([]);
  await expectAccepted(...accepted.slice(0, MOST_PROOFS));
});

test("coqc accepts each claim about unknown values that the checker accepts", async () => {
  const accepted = [];
  for (const stack of ["V", "u", "V u", "u w", "V u u", "V u w u", "[u] [u u]", "V [u]", "V [swap] [drop]"]) {
    for (const program of ["drop", "swap", "clone", "quote", "apply"]) {
      const request = { rules: ON_UNKNOWNS, program, inputs: { stack } };
      const outcome = await outcomeFor(request);
      const { goal } = outcome.derivation;
      const saved = savedCopy(outcome, request);
      for (const { name } of goal.judgment.rules) {
        const claim = { ...saved, status: "derived", nodes: [{ ...saved.nodes[0], rule: name }] };
        accepted.push(proofIfAccepted(goal, claim));
      }
    }
  }
  const proofs = accepted.filter((proof) => proof !== undefined);
  expect(proofs.length).toBeGreaterThan(4);
  await expectAccepted(...proofs);
});
