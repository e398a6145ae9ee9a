import { type Diagnostic, Mistake } from "../kernel/limits";
/** A diagnostic in one of a request's texts: `program`, `rules`, or `input:NAME`. */
export interface SourcedDiagnostic extends Diagnostic {
  source: string;
}

export type Result<T, P = Diagnostic> = { ok: true; value: T } | { ok: false; diagnostics: P[] };

/** A failure that has no place in any text. */
export function refusal(message: string): Result<never> {
  return { ok: false, diagnostics: [{ message, start: 0, end: 0 }] };
}

export function catchMistake<T>(work: () => T): Result<T> {
  try {
    return { ok: true, value: work() };
  } catch (error) {
    if (error instanceof Mistake) return { ok: false, diagnostics: [error.diagnostic] };
    throw error;
  }
}

/** Both count from 1. A column counts characters, not UTF-16 units. */
export function locate(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

export type Located = Diagnostic & ReturnType<typeof locate>;

/** For diagnostics in the order of the text, which is gone through only once. */
export function locateAll(text: string, diagnostics: readonly Diagnostic[]): Located[] {
  let last = { start: 0, line: 1, column: 1 };
  return diagnostics.map((diagnostic) => {
    const { line, column } = locate(text.slice(last.start, diagnostic.start), Infinity);
    const place = { line: last.line + line - 1, column: line > 1 ? column : last.column + column - 1 };
    return (last = { ...diagnostic, ...place });
  });
}

/** A text that diagnostics can lie in, with the name to report them under. */
export interface NamedText {
  name: string;
  text: string;
}

export function locatedMessage({ message, start }: Diagnostic, { name, text }: NamedText): string {
  const { line, column } = locate(text, start);
  return `${name}:${line}:${column}: ${message}`;
}
