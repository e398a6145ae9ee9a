import type { Diagnostic } from "../kernel/limits";
import { locatedMessage, type NamedText, type Result } from "../text/diagnostics";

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

export function orBadInput<T, P extends Diagnostic>(
  result: Result<T, P>,
  sourceOf?: (diagnostic: P) => NamedText | undefined,
): T {
  if (result.ok) return result.value;
  const lines = result.diagnostics.map((diagnostic) => {
    const source = sourceOf?.(diagnostic);
    return source ? locatedMessage(diagnostic, source) : `bigstep: ${diagnostic.message}`;
  });
  throw new BadInput(lines.join("\n"));
}
