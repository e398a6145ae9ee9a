import { evaluate } from "./language/evaluate";
import type { Bindings } from "./language/expression";
import { fieldsOf, type Input, type Judgment, type Language } from "./language/language";
import { catchMistake, Mistake, type Result, type SourcedProblem } from "./problem";
import { Reader, readValue } from "./reader/read";
import { listInWords, quoted } from "./text/words";
import type { Value } from "./values/value";

/** What a user asks to have derived, as they wrote it. */
export interface Question {
  /** The first judgment that takes a program, if absent. */
  judgment?: string;
  program: string;
  /** By label. One that is absent or empty has its default. */
  inputs: Readonly<Record<string, string>>;
}

/** A judgment whose inputs are known. */
export interface Goal {
  language: Language;
  judgment: Judgment;
  inputs: readonly Value[];
  parameters: Bindings;
}

/**
 * A built-in language's own code, for what notation cannot say. It sees the question first, and
 * gives back the program that remains to be read, with offsets kept, and some metavariables' values.
 */
export type CustomReader = (
  language: Language,
  judgment: Judgment,
  question: Question,
) => Result<{ program: string; values: Bindings }, SourcedProblem>;

export const inputSource = (label: string): string => `input:${label}`;

export function fromSource<T>(source: string, work: () => T): Result<T, SourcedProblem> {
  const result = catchMistake(work);
  return result.ok
    ? result
    : { ok: false, problems: result.problems.map((problem) => ({ ...problem, source })) };
}

export function entriesOfLanguage(language: Language): Judgment[] {
  return language.judgments.filter(({ entry }) => entry);
}

export function inputText({ inputs }: Question, label: string | undefined): string | undefined {
  return label !== undefined && Object.hasOwn(inputs, label) && inputs[label] !== ""
    ? inputs[label]
    : undefined;
}

function chosenJudgment(language: Language, question: Question): Judgment {
  const entries = entriesOfLanguage(language);
  const judgment =
    question.judgment === undefined ? entries[0] : entries.find(({ name }) => name === question.judgment);
  if (!judgment) {
    throw new Mistake(
      `${quoted(question.judgment!)} is not a judgment that takes a program; use ${listInWords(entries.map(({ name }) => name))}`,
    );
  }
  const labels = fieldsOf(language, judgment).map(({ label }) => label);
  const stray = Object.keys(question.inputs).find((label) => !labels.includes(label));
  if (stray === undefined) return judgment;
  throw new Mistake(
    `${judgment.name} has no input ${quoted(stray)}; ${labels.length > 0 ? `use ${listInWords(labels)}` : "it takes none"}`,
  );
}

/** Reads a question's program and inputs. A problem's source is `request` if it lies in no text. */
export function readGoal(
  language: Language,
  question: Question,
  custom?: CustomReader,
): Result<Goal, SourcedProblem> {
  const chosen = fromSource("request", () => chosenJudgment(language, question));
  if (!chosen.ok) return chosen;
  const judgment = chosen.value;
  const entry = judgment.entry!;
  const prepared = custom?.(language, judgment, question);
  if (prepared && !prepared.ok) return prepared;
  const bindings: Bindings = new Map(prepared?.value.values);
  const problems: SourcedProblem[] = [];
  const read = (source: string, work: () => void): void => {
    const result = fromSource(source, work);
    if (!result.ok) problems.push(...result.problems);
  };

  read("program", () => {
    const reader = new Reader(
      language.spelling,
      {
        parts: entry.parts,
        holes: entry.program.map(({ sort }) => sort),
      },
      true,
    );
    reader
      .read(prepared?.value.program ?? question.program)
      .forEach((value, hole) => bindings.set(entry.program[hole].name, value));
  });
  const readInput = ({ label, variable, fallback }: Input): void => {
    const text = inputText(question, label);
    const blank =
      text === undefined || (text.trim() === "" && !(variable.sort.kind === "list" && variable.sort.text));
    const value = blank ? evaluate(fallback, bindings) : readValue(language.spelling, variable.sort, text);
    if (value !== undefined) bindings.set(variable.name, value);
    else if (problems.length === 0)
      throw new Mistake(`the default of ${label ?? variable.name} is not defined for this program`);
  };
  for (const input of [...language.parameters, ...entry.inputs]) {
    if (!bindings.has(input.variable.name))
      read(input.label === undefined ? "program" : inputSource(input.label), () => readInput(input));
  }
  if (problems.length > 0) return { ok: false, problems };
  const inputs = judgment.variables.slice(0, judgment.inputCount).map(({ name }) => bindings.get(name)!);
  const parameters = new Map(
    language.parameters.map(({ variable: { name } }) => [name, bindings.get(name)!]),
  );
  return { ok: true, value: { language, judgment, inputs, parameters } };
}
