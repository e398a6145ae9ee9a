import type { Counterexample } from "../claims/test/counterexample";
import { type Report, valueTexts } from "../claims/test/testClaim";
import { conclusionProse, partingProse } from "../claims/test/words";
import { outcomeProse } from "../explain/outcome";
import type { Claim } from "../syntax/language";
import { proseText } from "../syntax/print/prose";
import { textTree } from "./text";

export interface ClaimSummary extends Omit<Report, "counterexample"> {
  name: string;
  values?: Record<string, string>;
  explanation?: string;
  link?: string;
}

/** A value that would print longer is shortened from the inside. */
const LONGEST_VALUE = 10_000;

export function claimSummary(
  { name }: Claim,
  { counterexample, ...counts }: Report,
  link?: string,
): ClaimSummary {
  if (!counterexample) return { name, ...counts };
  const reasons = counterexample.failures.flatMap(({ stuck }, index) => [
    conclusionProse(counterexample, index),
    ...(stuck ? [outcomeProse(stuck)] : []),
  ]);
  const values = valueTexts(counterexample.values, LONGEST_VALUE);
  return { name, ...counts, values, explanation: reasons.map(proseText).join(" "), link };
}

export function* counterexampleLines(counterexample: Counterexample): Generator<string> {
  const { hypotheses, failures, parting } = counterexample;
  for (const [name, text] of Object.entries(valueTexts(counterexample.values, LONGEST_VALUE)))
    yield `  ${name} = ${text}\n`;
  for (const outcome of hypotheses) yield* ["\n", ...textTree(outcome)];
  for (const [index, { derived, stuck }] of failures.entries()) {
    for (const outcome of derived) yield* ["\n", ...textTree(outcome)];
    yield `\n${proseText(conclusionProse(counterexample, index))}\n`;
    if (stuck) yield* ["\n", ...textTree(stuck)];
  }
  if (parting) yield `${proseText(partingProse(parting))}\n`;
}
