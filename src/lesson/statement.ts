import type { Goal } from "../core/goal";
import { looksWritten } from "../core/written/endings";
import type { Part } from "./lesson";

/**
 * A part's program as a student may see it. A problem that holds a written derivation holds its own answer,
 * so it shows only the conclusion. Until its `goal` has been read, that is taken to end at the first `by`.
 */
export function statementOf({ request: { program }, exercise }: Part, goal?: Goal): string {
  if (!exercise) return program;
  if (goal) return goal.steps?.[0].text ?? program;
  return looksWritten(program) ? program.split(/\bby\s/, 1)[0].trimEnd() : program;
}
