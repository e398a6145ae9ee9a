import * as v from "valibot";
import { countSchema, type Request, textsSchema } from "../syntax/request";
import { hashOfText } from "../text/hash";
import { LIMITS } from "../text/limits";

const stepFields = {
  rule: v.optional(v.string()),
  /** What the student typed, by metavariable: the judgment's outputs, and the values that the rule leaves free. */
  results: v.optional(textsSchema),
  picks: v.optional(textsSchema),
  /** How many hints were taken here. */
  hints: v.optional(countSchema),
};

const stepSchema = v.object({
  /** Where in the tree: "" is the goal, and "20" the first premise of its third. Only judgments count. */
  at: v.pipe(v.string(), v.maxLength(LIMITS.exerciseDepth)),
  ...stepFields,
});

export const effortFields = {
  /** Absent until the exercise is begun. */
  work: v.optional(v.pipe(v.array(stepSchema), v.maxLength(LIMITS.exerciseSteps))),
  /** What stood on rules that were changed. A place here names those rules: "2 E_IfTrue 1". */
  aside: v.optional(
    v.pipe(v.array(v.object({ at: v.string(), ...stepFields })), v.maxLength(LIMITS.stepsAside)),
  ),
  /** When the work last changed, in milliseconds since 1970. */
  changed: v.optional(v.number()),
};

export const exerciseSchema = v.object({
  /** Judgments whose instances are filled in for the student. */
  given: v.array(v.string()),
  hints: v.boolean(),
  student: v.optional(v.string()),
  ...effortFields,
});

export type Exercise = v.InferOutput<typeof exerciseSchema>;
export type ClickedStep = v.InferOutput<typeof stepSchema>;

/** What a student has done in one exercise. */
export type Effort = Pick<Exercise, keyof typeof effortFields>;

/** An exercise with all that decides its goal. */
export type Task = Request & { exercise: Exercise };

export function effortOf({ work, aside, changed }: Effort): Effort {
  return { work, aside, changed };
}

export function hasWork({ work = [], aside = [] }: Effort): boolean {
  return work.length + aside.length > 0;
}

/** Names an exercise, whatever has been done in it. Lessons store work under it, so it may never change. */
export function taskKey({ language, rules, judgment, program, inputs, exercise }: Task): string {
  const sorted = Object.keys(inputs)
    .sort()
    .map((label) => [label, inputs[label]]);
  const parts = [language, rules?.trim(), judgment, program.trim(), sorted, exercise.given.toSorted()];
  return hashOfText(JSON.stringify([...parts, exercise.hints])).toString(36);
}

/** The place of a goal's premise. One character a level, from "0" up. */
export function premisePlace(at: string, index: number): string {
  return at + String.fromCharCode(48 + index);
}

export function withStep(
  work: readonly ClickedStep[],
  at: string,
  change: Partial<ClickedStep>,
): ClickedStep[] {
  const index = work.findIndex((step) => step.at === at);
  return index < 0 ? [...work, { ...change, at }] : work.with(index, { ...work[index], ...change });
}

/** `work` with the hints that were taken in `earlier`. Nothing gives a hint back. */
export function withHintsOf(earlier: readonly ClickedStep[], work: readonly ClickedStep[]): ClickedStep[] {
  const taken = new Map(earlier.flatMap(({ at, hints }) => (hints ? [[at, hints]] : [])));
  const steps = work.map((step) => ({ ...step, hints: taken.get(step.at) }));
  for (const { at } of work) taken.delete(at);
  return [...steps, ...[...taken].map(([at, hints]) => ({ at, hints }))];
}
