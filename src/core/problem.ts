/** Offsets into a text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A user's mistake, as data. */
export interface Problem extends Span {
  message: string;
}

/** A problem in one of a request's texts: `program`, `rules`, or `input:NAME`. */
export interface SourcedProblem extends Problem {
  source: string;
}

export type Result<T, P = Problem> = { ok: true; value: T } | { ok: false; problems: P[] };

/** Carries a problem out of a reader to the nearest `catchMistake`. Any other exception is a bug. */
export class Mistake extends Error {
  readonly problem: Problem;

  constructor(message: string, { start, end }: Span = { start: 0, end: 0 }) {
    super(message);
    this.problem = { message, start, end };
  }
}

/** A failure that has no place in any text. */
export function refusal(message: string): Result<never> {
  return { ok: false, problems: [{ message, start: 0, end: 0 }] };
}

export function catchMistake<T>(work: () => T): Result<T> {
  try {
    return { ok: true, value: work() };
  } catch (error) {
    if (error instanceof Mistake) return { ok: false, problems: [error.problem] };
    throw error;
  }
}

/** Both count from 1. A column counts characters, not UTF-16 units. */
export function locate(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

export type Located = Problem & ReturnType<typeof locate>;

/** For problems in the order of the text, which is gone through only once. */
export function locateAll(text: string, problems: readonly Problem[]): Located[] {
  let last = { start: 0, line: 1, column: 1 };
  return problems.map((problem) => {
    const { line, column } = locate(text.slice(last.start, problem.start), Infinity);
    const place = { line: last.line + line - 1, column: line > 1 ? column : last.column + column - 1 };
    return (last = { ...problem, ...place });
  });
}

/** A text that problems can lie in, with the name to report them under. */
export interface NamedText {
  name: string;
  text: string;
}

export function locatedMessage({ message, start }: Problem, { name, text }: NamedText): string {
  const { line, column } = locate(text, start);
  return `${name}:${line}:${column}: ${message}`;
}
