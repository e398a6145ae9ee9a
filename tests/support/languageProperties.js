import { expect } from "vitest";
import { summaryOf } from "../../src/export/summary.ts";
import { equal } from "../../src/kernel/values/equality.ts";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { readValue } from "../../src/syntax/parse/read.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { catchMistake } from "../../src/text/diagnostics.ts";
import { checkEveryNode, goalFor, outcomeFor, savedCopy } from "./derivations.js";

/** A request's summary, once the checker has accepted its tree, in memory and as saved. */
export async function checkedSummary(request) {
  const outcome = await outcomeFor({ fuel: 30_000, ...request });
  if (outcome.verdict.status !== "out-of-fuel") checkEveryNode(outcome.derivation);
  if (outcome.verdict.status === "derived")
    expect(checkSaved(outcome.derivation.goal, savedCopy(outcome, request))).toBeUndefined();
  return summaryOf(outcome);
}

function withoutEachPair(text) {
  const open = [];
  return [...text].flatMap((character, at) => {
    if (character === "(") open.push(at);
    const from = character === ")" ? open.pop() : undefined;
    return from === undefined
      ? []
      : [`${text.slice(0, from)} ${text.slice(from + 1, at)} ${text.slice(at + 1)}`];
  });
}

/** Expects each of a goal's inputs to read back from its printed form, and to need every parenthesis in it. */
export async function expectPrintedToReadBack(request) {
  const { language, judgment, inputs } = await goalFor(request);
  inputs.forEach((value, hole) => {
    const { sort } = judgment.variables[hole];
    if (sort.kind === "tuple") return;
    const readsBack = (text) => {
      const read = catchMistake(() => readValue(language.spelling, sort, text));
      return read.ok && equal(read.value, value);
    };
    const text = valueText(value, sort);
    expect(readsBack(text), text).toBe(true);
    expect(withoutEachPair(text).slice(0, 4).filter(readsBack), text).toEqual([]);
  });
}
