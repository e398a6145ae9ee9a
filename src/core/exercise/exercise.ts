import * as v from "valibot";
import { LIMITS } from "../limits";
import { countSchema, textsSchema } from "../request";

const stepSchema = v.object({
  /** Where in the tree: "" is the goal, and "20" the first premise of its third. Only judgments count. */
  at: v.pipe(v.string(), v.maxLength(LIMITS.exerciseDepth)),
  rule: v.optional(v.string()),
  /** What the student typed, by metavariable: the judgment's outputs, and the values that the rule leaves free. */
  results: v.optional(textsSchema),
  picks: v.optional(textsSchema),
  /** How many hints were taken here. */
  hints: v.optional(countSchema),
});

export const exerciseSchema = v.object({
  /** Judgments whose instances are filled in for the student. */
  given: v.array(v.string()),
  hints: v.boolean(),
  student: v.optional(v.string()),
  work: v.optional(v.pipe(v.array(stepSchema), v.maxLength(LIMITS.exerciseSteps))),
});

export type Exercise = v.InferOutput<typeof exerciseSchema>;
export type WorkStep = v.InferOutput<typeof stepSchema>;

/** The place of a goal's premise. One character a level, from "0" up. */
export function premisePlace(at: string, index: number): string {
  return at + String.fromCharCode(48 + index);
}

/** The work with one step changed. Another rule has other premises, so what stood above goes. */
export function withStep(work: readonly WorkStep[], at: string, change: Partial<WorkStep>): WorkStep[] {
  const old = work.find((step) => step.at === at);
  const newRule = "rule" in change && change.rule !== old?.rule;
  const kept = work.filter((step) => (newRule ? !step.at.startsWith(at) : step !== old));
  return [...kept, { ...old, ...(newRule && { picks: undefined }), ...change, at }];
}
