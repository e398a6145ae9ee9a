import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { day8Requests } from "../support/day8Programs.js";
import { checkEveryNode, outcomeFor, savedCopy } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { requests } from "../support/requests.js";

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
