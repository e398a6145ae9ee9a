import type { Step } from "../kernel/check";
import { valueOrReason } from "../kernel/evaluation/evaluate";
import { NoValue } from "../kernel/evaluation/meaning";
import { type Bindings, variablesOf } from "../kernel/expression";
import { type Diagnostic, Mistake, type Span } from "../kernel/limits";
import { type Input, type Judgment, needsSearch } from "../kernel/rules";
import { type Sort, sortsReachedFrom } from "../kernel/sort";
import type { Value } from "../kernel/values/value";
import { catchMistake, type Result, type SourcedDiagnostic } from "../text/diagnostics";
import { listInWords, quoted } from "../text/words";
import { fieldsOf, type Language } from "./language";
import { sortsOf } from "./notation";
import { indentationWarnings } from "./parse/indentation";
import { Reader, readValue } from "./parse/read";
import { readWholeJudgment, type WrittenJudgment } from "./parse/wholeJudgment";
import { formsInWords } from "./print/printExpression";
import { noValueProse, proseText } from "./print/prose";
import { isWord } from "./scanner";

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
  /** The inputs that the user asks for, with `?`. */
  sought?: readonly number[];
  /** Where the program reads, but perhaps not as its writer meant. */
  warnings?: Diagnostic[];
  aliases?: Alias[];
  /** The user's own derivation of it, which takes the place of a search. */
  steps?: readonly WrittenStep[];
}

/** One `JUDGMENT by RULE { … }`, or one open goal. Its span is that of its judgment and its rule's name. */
export interface WrittenStep extends Step, Span {
  /** Of its judgment, with no comments. */
  text: string;
  /** Its inputs; then its results, unless one of them is `?`. */
  values: Value[];
  /** As it is written, so perhaps no rule's name. An open goal has none. */
  name?: string;
  premises: number[];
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
) => Result<{ program: string; values: Bindings; aliases?: Alias[] }, SourcedDiagnostic>;

export const inputSource = (label: string): string => `input:${label}`;

/** By source, each text of a question that a diagnostic may lie in. */
export function textsOf({ program, inputs, rules = "" }: Question & { rules?: string }): Map<string, string> {
  const fields = Object.entries(inputs).map(([label, text]) => [inputSource(label), text] as const);
  return new Map([["program", program], ["rules", rules], ...fields]);
}

export function fromSource<T>(source: string, work: () => T): Result<T, SourcedDiagnostic> {
  const result = catchMistake(work);
  return result.ok
    ? result
    : { ok: false, diagnostics: result.diagnostics.map((diagnostic) => ({ ...diagnostic, source })) };
}

/** The judgments that take a program; or all, if the language takes only whole judgments. */
export function entriesOfLanguage({ judgments }: Language): Judgment[] {
  return judgments.some(({ entry }) => entry) ? judgments.filter(({ entry }) => entry) : judgments;
}

export function inputText({ inputs }: Question, label: string | undefined): string | undefined {
  return label !== undefined && Object.hasOwn(inputs, label) && inputs[label] !== ""
    ? inputs[label]
    : undefined;
}

function chosenJudgment(language: Language, question: Question): Judgment {
  const entries = entriesOfLanguage(language);
  const judgment =
    question.judgment === undefined
      ? entries[0]
      : language.judgments.find(({ name }) => name === question.judgment);
  if (
    !judgment ||
    !(entries.includes(judgment) || readWholeJudgment(language, [judgment], question.program).ok)
  ) {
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
  const value = catchMistake(() => valueOrReason(fallback, bindings));
  if (!value.ok) throw new Mistake(`in ${what}, ${value.diagnostics[0].message}`, fallback);
  if (!(value.value instanceof NoValue)) return value.value;
  const why = proseText(noValueProse(value.value, bindings, {}));
  throw new Mistake(`${what} has no value: ${why}`, value.value.expression);
}

export function defaultParameters({ parameters }: Language): Bindings {
  const bindings: Bindings = new Map();
  for (const input of parameters) bindings.set(input.variable.name, defaultOf(input, bindings));
  return bindings;
}

/** Every text is a program of such a judgment. */
export const readsAnything = ({ entry }: Judgment): boolean =>
  [...sortsReachedFrom(sortsOf(entry?.program ?? []))].some(
    (sort) => sort.kind === "list" && (sort.only || sort.text),
  );

/** The values of a program's metavariables; or, for a text that is no program, the judgment that it is. */
function readText(language: Language, judgment: Judgment, text: string): readonly Value[] | WrittenJudgment {
  const { entry } = judgment;
  const shape = entry && { parts: entry.parts, holes: sortsOf(entry.program) };
  const program = shape && catchMistake(() => new Reader(language.spelling, shape, true).read(text));
  if (program?.ok && !readsAnything(judgment)) return program.value;
  const whole = readWholeJudgment(language, [...new Set([judgment, ...language.judgments])], text);
  if (whole.ok) return whole.value;
  if (program?.ok) return program.value;
  // The reading that got furthest is the one that was meant.
  const [diagnostic] = [...(program?.diagnostics ?? []), ...whole.diagnostics].sort(
    (a, b) => b.start - a.start,
  );
  if (diagnostic) throw new Mistake(diagnostic.message, diagnostic);
  throw new Mistake(
    `write a whole judgment, such as ${formsInWords(language.judgments)}, with \`?\` for a result to find`,
  );
}

/** Where names may stand side by side, such a judgment reads as a program too. */
const isAllWords = ({ parts }: Judgment): boolean =>
  parts.some((part) => "literal" in part) && parts.every((part) => "hole" in part || isWord(part.literal));

function rivalJudgment(language: Language, judgment: Judgment, text: string): Diagnostic[] {
  const candidates = language.judgments.filter(isAllWords);
  if (candidates.length === 0 || readsAnything(judgment)) return [];
  const rival = readWholeJudgment(language, candidates, text);
  if (!rival.ok || rival.value.judgment === judgment) return [];
  const message = `this is read as a program, though it could be the judgment ${rival.value.judgment.name}`;
  return [{ message, start: 0, end: 0 }];
}

function unusedFields(question: Question, { entry }: Judgment): Diagnostic[] {
  const labels =
    entry?.inputs.flatMap(({ label }) => (inputText(question, label)?.trim() ? [label!] : [])) ?? [];
  const message = `this is a whole judgment, so the input ${listInWords(labels, "and")} is not used`;
  return labels.length > 0 ? [{ message, start: 0, end: 0 }] : [];
}

/** Reads a question's program and inputs. A diagnostic's source is `request` if it lies in no text. */
export function readGoal(
  language: Language,
  question: Question,
  custom?: CustomReader,
): Result<Goal, SourcedDiagnostic> {
  const chosen = fromSource("request", () => chosenJudgment(language, question));
  if (!chosen.ok) return chosen;
  const judgment = chosen.value;
  const prepared = custom?.(language, judgment, question);
  if (prepared && !prepared.ok) return prepared;
  const bindings: Bindings = new Map(prepared?.value.values);
  const diagnostics: SourcedDiagnostic[] = [];
  const read = (source: string, work: () => void): void => {
    const result = fromSource(source, work);
    if (!result.ok) diagnostics.push(...result.diagnostics);
  };

  const text = fromSource("program", () =>
    readText(language, judgment, prepared?.value.program ?? question.program),
  );
  const whole = text.ok && "judgment" in text.value ? text.value : undefined;
  const program = whole?.inputs ?? (text.ok ? (text.value as Value[]) : []);
  const entry = whole ? undefined : judgment.entry;
  if (!text.ok) diagnostics.push(...text.diagnostics);
  else entry?.program.forEach(({ name }, hole) => bindings.set(name, program[hole]));
  for (const input of [...language.parameters, ...(entry?.inputs ?? [])]) {
    const { name, sort } = input.variable;
    if (bindings.has(name)) continue;
    const text = inputText(question, input.label);
    if (text !== undefined && (text.trim() !== "" || (sort.kind === "list" && sort.text)))
      read(inputSource(input.label!), () => bindings.set(name, readValue(language.spelling, sort, text)));
    else if (diagnostics.length === 0) {
      read("rules", () => bindings.set(name, defaultOf(input, bindings)));
      // The page shows a diagnostic beside its text, and the rules may be out of sight.
      const source = input.label === undefined ? "program" : inputSource(input.label);
      diagnostics.push(...diagnostics.map(({ message }) => ({ source, message, start: 0, end: 0 })));
    }
  }
  if (diagnostics.length > 0) return { ok: false, diagnostics };
  const parameters = new Map(
    language.parameters.map(({ variable: { name } }) => [name, bindings.get(name)!]),
  );
  const warnings = [
    ...(whole ? unusedFields(question, judgment) : []),
    ...indentationWarnings(question.program, program),
    ...(whole ? [] : rivalJudgment(language, judgment, question.program)),
  ];
  const { aliases } = prepared?.value ?? {};
  const asked = whole ?? {
    judgment,
    inputs: judgment.variables.slice(0, judgment.inputCount).map(({ name }) => bindings.get(name)!),
    results: givenResults(judgment, bindings),
  };
  return { ok: true, value: { language, ...asked, parameters, warnings, aliases } };
}

/** Whether a goal's derivation may hold unknowns that the goal does not. */
export function leavesUnknowns({ language, sought = [] }: Goal): boolean {
  return sought.length > 0 || language.rules.some(({ premises }) => premises.some(needsSearch));
}

/** A language's own way to read a value of some sort, if it has one. */
export type OwnReader = (text: string, sort: Sort) => Value | undefined;
