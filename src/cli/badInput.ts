import { locatedMessage, type NamedText, type Problem, type Result } from "../core/problem";

/** Ends a command. Its message is complete. */
export class BadInput extends Error {
  constructor(
    message: string,
    readonly exitStatus = 2,
  ) {
    super(message);
  }
}

export function misuse(message: string): BadInput {
  return new BadInput(`bigstep: ${message}`);
}

export function orBadInput<T, P extends Problem>(
  result: Result<T, P>,
  sourceOf: (problem: P) => NamedText | undefined,
): T {
  if (result.ok) return result.value;
  const lines = result.problems.map((problem) => {
    const source = sourceOf(problem);
    return source ? locatedMessage(problem, source) : `bigstep: ${problem.message}`;
  });
  throw new BadInput(lines.join("\n"));
}
