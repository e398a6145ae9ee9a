import fc from "fast-check";
import { expect, test } from "vitest";
import { Outline } from "../../src/view/navigation/outline.ts";
import { outcomeFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { requests } from "../support/programs/requests.js";

test("an outline's times are those of a recursive walk", () =>
  forAll(requests, fc.constantFrom(3, 10, 100_000), async (request, fuel) => {
    const { derivation } = await outcomeFor({ ...request, fuel });
    const outline = new Outline(derivation);
    const moments = [];
    const walk = (node, parent, depth) => {
      const enter = moments.push({ node, concluded: false }) - 1;
      for (const premise of derivation.premises(node)) walk(premise, node, depth + 1);
      const exit = moments.push({ node, concluded: true }) - 1;
      expect([outline.enter(node), outline.exit(node)]).toEqual([enter, exit]);
      expect([outline.parents[node], outline.depths[node]]).toEqual([parent, depth]);
    };
    walk(0, -1, 0);
    expect(moments.map((_, time) => outline.at(time))).toEqual(moments);
    expect(moments[outline.last]).toEqual({ node: Math.max(0, derivation.frontier), concluded: true });
  }));
