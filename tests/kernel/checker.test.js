import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { checkEveryNode, outcomeFor, savedCopy } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { day8Requests } from "../support/programs/day8Programs.js";
import { requests } from "../support/programs/requests.js";
import { ON_UNKNOWNS } from "../support/rules/subtleRules.js";

test("the checker accepts whatever is derived, and no partial derivation", () =>
  forAll(requests, fc.nat(2), async (request, skip) => {
    const outcome = await outcomeFor({ ...request, skip });
    const { status } = outcome.verdict;
    checkEveryNode(outcome.derivation);
    expect(checkSaved(outcome.derivation.goal, savedCopy(outcome, request))).toBe(
      status === "derived" ? undefined : `it is only part of a derivation, with the status \`${status}\``,
    );
  }));

test("the checker rejects a partial derivation that claims to be whole", () =>
  forAll(requests, fc.integer({ min: 1, max: 6 }), async (request, fuel) => {
    const outcome = await outcomeFor({ ...request, fuel });
    fc.pre(outcome.verdict.status !== "derived");
    const saved = { ...savedCopy(outcome, request), status: "derived" };
    expect(checkSaved(outcome.derivation.goal, saved)).toMatch(/^node \d+: /);
  }));

const pick = (items, index) => items[index % items.length];

/** Another value of the same sort, so that it is the rules that must catch it. */
function altered(json, sort) {
  if (sort.kind === "int") return String(BigInt(json) + 1n);
  if (sort.kind === "set") return { from: json, remove: [], put: ["999"] };
  if (sort.kind === "list") return { items: [["nop", "0"]], rest: json };
  return json[0] === "add" ? ["nop", "0"] : ["add", "0"];
}

const ALTERATIONS = {
  "a value changed": (node, choice, { language }) => {
    const { variables } = language.judgments.find(({ name }) => name === node.judgment);
    const { name, sort } = pick(variables, choice);
    node.values[name] = altered(node.values[name], sort);
  },
  "a value missing": (node, choice) => delete node.values[pick(Object.keys(node.values), choice)],
  "another rule": (node, choice, { language }) => {
    node.rule = pick(
      language.rules.filter(({ name }) => name !== node.rule),
      choice,
    ).name;
  },
  "a premise dropped": (node, choice) => {
    fc.pre(node.premises.length > 0);
    node.premises.splice(choice % node.premises.length, 1);
  },
  "a premise added": (node, choice, _, count) => node.premises.push(choice % count),
  "a premise replaced": (node, choice, _, count) => {
    fc.pre(node.premises.length > 0);
    const which = choice % node.premises.length;
    node.premises[which] = (node.premises[which] + 1 + (choice % count)) % (count + 1);
  },
  "its premises reversed": (node) => {
    fc.pre(node.premises.length > 1);
    node.premises.reverse();
  },
};

describe("the checker rejects a derivation in which one node has", () => {
  test.each(Object.entries(ALTERATIONS))("%s", (_, alter) =>
    forAll(day8Requests, fc.nat(), fc.nat(), async (request, node, choice) => {
      const outcome = await outcomeFor(request);
      fc.pre(outcome.verdict.status === "derived");
      const { goal } = outcome.derivation;
      const saved = savedCopy(outcome, request);
      alter(pick(saved.nodes, node), choice, goal, saved.nodes.length);
      expect(checkSaved(goal, saved)).toMatch(/^node \d+: /);
    }),
  );
});

const statusOf = async (request) => (await outcomeFor(request)).verdict.status;

/** What the checker says of a request's saved derivation, with its root changed and called finished. */
async function checkedWith(request, change) {
  const outcome = await outcomeFor(request);
  const saved = savedCopy(outcome, request);
  const [root] = saved.nodes;
  const nodes = saved.nodes.with(0, { ...root, ...change, values: { ...root.values, ...change.values } });
  return checkSaved(outcome.derivation.goal, { ...saved, status: "derived", nodes });
}

describe("the checker", () => {
  const ANY = `
variables n : Nat    b : Bool    x : Name    l : List Nat    m : Map Name (Nat, Bool)
judgment any  x gives n b l m
  gives n, b, l, m
  program x

hint n = 1    hint b = true    hint l = []    hint m = {}
--- Any
x gives n b l m`;

  test.each([
    [{ n: "5", b: false, l: ["0"], m: [["y", ["2", true]]] }, undefined],
    [{ n: "-5" }, "node 0: n: `-5` is not a natural number"],
    [{ b: "maybe" }, "node 0: b: `maybe` is not a truth value"],
    [{ b: { unknown: "u" } }, "node 0: b: the goal has no unknown `u` that is a truth value"],
    [{ l: ["1", "-1"] }, "node 0: l: `-1` is not a natural number"],
    [{ m: [["y", ["-2", true]]] }, "node 0: m: `-2` is not a natural number"],
    [{ m: [["not a name", ["2", true]]] }, "node 0: m: `not a name` is not a name"],
  ])("checks %j against its sorts", async (values, fault) => {
    expect(await checkedWith({ rules: ANY, program: "p" }, { values })).toBe(fault);
  });

  test.each([
    ["E_APlus", /^node 0: E_APlus concludes .*, but this has the form /],
    ["E_Seq", /^node 0: E_Seq needs the form .*, but has skip$/],
  ])("says why %s is not for a saved step", async (rule, fault) => {
    expect(await checkedWith({ language: "imp", program: "skip" }, { rule })).toMatch(fault);
  });

  test.each([
    ["drop", "V", "Bare", false],
    ["drop", "", "Bare", true],
    ["swap", "u w", "Differ", false],
    ["swap", "u [w]", "Differ", false],
    ["swap", "[swap] [drop]", "Differ", true],
    ["clone", "u w", "Alike", false],
    ["clone", "V u u", "Alike", true],
    ["quote", "V u w", "Below", false],
    ["quote", "V u w u", "Below", true],
  ])("and the engine agree on %s from ⟨%s⟩", async (program, stack, rule, holdsForAll) => {
    const request = { rules: ON_UNKNOWNS, program, inputs: { stack } };
    expect(await statusOf(request)).toBe(holdsForAll ? "derived" : "gave-up");
    expect(await checkedWith(request, { rule })).toEqual(
      holdsForAll
        ? undefined
        : expect.stringMatching(`^node 0: ${rule} needs .* depends on an unknown value$`),
    );
  });
});
