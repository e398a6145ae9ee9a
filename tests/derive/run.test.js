import fc from "fast-check";
import { expect, test } from "vitest";
import { Run } from "../../src/derive/run.ts";
import { textTree } from "../../src/export/text.ts";
import { goalFor, outcomeFor, savedText, summaryFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { graphs, pathRequest, requests } from "../support/programs/requests.js";

const little = fc.integer({ min: 1, max: 9 });

function contentsOf(outcome, request) {
  const { verdict, spent, passed } = outcome;
  return { verdict, spent, passed, saved: savedText(outcome, request) };
}

function advanceFully(run, fuel, slice) {
  for (;;) {
    const outcome = run.advance(fuel, slice);
    if (outcome) return outcome;
  }
}

test("a run in slices gives what one go does", () =>
  forAll(requests, fc.nat(2), little, fc.constantFrom(7, 100_000), async (request, skip, slice, fuel) => {
    const sliced = advanceFully(new Run(await goalFor(request), skip), fuel, slice);
    const whole = await outcomeFor({ ...request, skip, fuel });
    expect(contentsOf(sliced, request)).toEqual(contentsOf(whole, request));
  }));

test("a run that is given more fuel whenever it runs out gives what one go does", () =>
  forAll(requests, fc.nat(2), little, async (request, skip, first) => {
    const run = new Run(await goalFor(request), skip);
    let outcome = advanceFully(run, first);
    for (let fuel = 2 * first; outcome.verdict.status === "out-of-fuel"; fuel *= 2) {
      expect([...textTree(outcome)].join("")).toContain("✗ not finished");
      outcome = advanceFully(run, fuel);
    }
    expect(contentsOf(outcome, request)).toEqual(contentsOf(await outcomeFor({ ...request, skip }), request));
  }));

function reachedFrom(vertex, edges) {
  const reached = new Set(edges.filter(([from]) => from === vertex).map(([, to]) => to));
  for (const next of reached) for (const [from, to] of edges) if (from === next) reached.add(to);
  return reached;
}

test("a search through a graph is derived if it can arrive, diverges if it can only circle, and else is stuck", () =>
  forAll(graphs, async (edges) => {
    const reached = reachedFrom(1, edges);
    const circles = [...reached].some((vertex) => reachedFrom(vertex, edges).has(vertex));
    const expected = reached.has(0) ? "derived" : circles ? "diverges" : "stuck";
    expect((await summaryFor({ ...pathRequest(edges), fuel: 20_000 })).status).toBe(expected);
  }));
