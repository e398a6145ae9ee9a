import { locate, type Problem, type Result } from "../core/problem";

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

/** A text that problems can lie in, with the name to report them under. */
export interface NamedText {
  name: string;
  text: string;
}

export function locatedMessage({ message, start }: Problem, source: NamedText | undefined): string {
  if (!source) return `bigstep: ${message}`;
  const { line, column } = locate(source.text, start);
  return `${source.name}:${line}:${column}: ${message}`;
}

export function orBadInput<T, P extends Problem>(
  result: Result<T, P>,
  sourceOf: (problem: P) => NamedText | undefined,
): T {
  if (result.ok) return result.value;
  throw new BadInput(result.problems.map((problem) => locatedMessage(problem, sourceOf(problem))).join("\n"));
}
