import type { Goal } from "../../syntax/goal";
import { looksWritten } from "../../syntax/written/endings";
import type { LessonPart } from "./lesson";

/**
 * A part's program as a student may see it. A problem that holds a written derivation holds its own answer,
 * so it shows only the conclusion. Until its `goal` has been read, that is taken to end at the first `by`.
 */
export function statementOf({ request: { program }, exercise }: LessonPart, goal?: Goal): string {
  if (!exercise) return program;
  if (goal) return goal.steps?.[0].text ?? program;
  return looksWritten(program) ? program.split(/\bby\s/, 1)[0].trimEnd() : program;
}
