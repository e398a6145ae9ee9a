import { evaluate, gapIn } from "./language/evaluate";
import { type Bindings, variablesOf } from "./language/expression";
import { fieldsOf, type Input, type Judgment, type Language } from "./language/language";
import type { Sort } from "./language/sort";
import { gapProse } from "./print/gap";
import { proseText } from "./print/prose";
import { catchMistake, Mistake, type Problem, type Result, type SourcedProblem } from "./problem";
import { indentationWarnings } from "./reader/indentation";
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
  /** For each output, the value that it must have, if the user gave one. */
  results?: readonly (Value | undefined)[];
  /** Where the program reads, but perhaps not as its writer meant. */
  warnings?: Problem[];
  aliases?: Alias[];
}

/** A name that the language itself has for a value. */
export interface Alias {
  name: string;
  value: Value;
  sort: Sort;
}

/** Another goal under the same parameters. */
export function subgoal({ language, parameters }: Goal, judgment: Judgment, inputs: readonly Value[]): Goal {
  return { language, judgment, inputs, parameters };
}

/**
 * A built-in language's own code, for what notation cannot say. It sees the question first, and
 * gives back the program that remains to be read, with offsets kept, and some metavariables' values.
 */
export type CustomReader = (
  language: Language,
  judgment: Judgment,
  question: Question,
) => Result<{ program: string; values: Bindings; aliases?: Alias[] }, SourcedProblem>;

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

/** An output is given if the entry sets it, unless that is only to compute an input from. */
function givenResults({ variables, inputCount, entry }: Judgment, bindings: Bindings): Goal["results"] {
  const used = entry!.inputs.flatMap(({ fallback }) => variablesOf(fallback)).map(({ name }) => name);
  const set = [...entry!.program, ...entry!.inputs.map(({ variable }) => variable)].map(({ name }) => name);
  const results = variables
    .slice(inputCount)
    .map(({ name }) => (set.includes(name) && !used.includes(name) ? bindings.get(name) : undefined));
  return results.some((result) => result !== undefined) ? results : undefined;
}

/** Throws at the part of the rule file that has no value. */
export function defaultOf({ label, variable, fallback }: Input, bindings: Bindings): Value {
  const what = `the default of ${label ?? variable.name}`;
  const value = catchMistake(() => evaluate(fallback, bindings));
  if (!value.ok) throw new Mistake(`in ${what}, ${value.problems[0].message}`, fallback);
  if (value.value !== undefined) return value.value;
  const gap = gapIn(fallback, bindings)!;
  throw new Mistake(`${what} has no value: ${proseText(gapProse(gap, bindings, {}))}`, gap.expression);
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
  for (const input of [...language.parameters, ...entry.inputs]) {
    const { name, sort } = input.variable;
    if (bindings.has(name)) continue;
    const text = inputText(question, input.label);
    if (text !== undefined && (text.trim() !== "" || (sort.kind === "list" && sort.text)))
      read(inputSource(input.label!), () => bindings.set(name, readValue(language.spelling, sort, text)));
    else if (problems.length === 0) {
      read("rules", () => bindings.set(name, defaultOf(input, bindings)));
      // The page shows a problem beside its text, and the rules may be out of sight.
      const source = input.label === undefined ? "program" : inputSource(input.label);
      problems.push(...problems.map(({ message }) => ({ source, message, start: 0, end: 0 })));
    }
  }
  if (problems.length > 0) return { ok: false, problems };
  const inputs = judgment.variables.slice(0, judgment.inputCount).map(({ name }) => bindings.get(name)!);
  const parameters = new Map(
    language.parameters.map(({ variable: { name } }) => [name, bindings.get(name)!]),
  );
  const results = givenResults(judgment, bindings);
  const warnings = indentationWarnings(
    question.program,
    entry.program.map(({ name }) => bindings.get(name)!),
  );
  const { aliases } = prepared?.value ?? {};
  return { ok: true, value: { language, judgment, inputs, parameters, results, warnings, aliases } };
}
