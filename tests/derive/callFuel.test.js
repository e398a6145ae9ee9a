import { describe, expect, test } from "vitest";
import { deriveAside } from "../../src/derive/run.ts";
import { markWork } from "../../src/problems/derivation/mark.ts";
import { goalFor, outcomeFor } from "../support/derivations.js";
import { checkedSummary } from "../support/languageProperties.js";
import { NOTATION } from "../support/rules/samples.js";

describe("a call that one search has too little fuel for", () => {
  const request = (n) => ({ rules: NOTATION.functions, program: `${n} with 15 gives ?` });

  test("has its value in a search with more", async () => {
    expect((await outcomeFor({ ...request(16), fuel: 50 })).verdict.status).toBe("out-of-fuel");
    expect((await checkedSummary(request(16))).outputs.l).toEqual(["987", "1"]);
  });

  test("does not make a student's answer wrong, if that search was only for a hint", async () => {
    const goal = await goalFor(request(14));
    expect(deriveAside(goal, 50).verdict.status).toBe("out-of-fuel");
    const work = [{ at: "", rule: "Numbers", results: { l: "[377; 1]" } }];
    expect(markWork(goal, { given: [], hints: true, work }).status).toBe("right");
  });
});
