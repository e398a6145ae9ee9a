import { Mistake } from "../../kernel/limits";
import { CHOICES } from "../../kernel/rules";
import { equal } from "../../kernel/values/equality";
import { itemsOf } from "../../kernel/values/list";
import type { List, Value } from "../../kernel/values/value";
import type { Result, SourcedDiagnostic } from "../../text/diagnostics";
import { LIMITS } from "../../text/limits";
import {
  type CustomReader,
  entriesOfLanguage,
  fromSource,
  type Goal,
  type Question,
  readGoal,
  readsAnything,
} from "../goal";
import { fieldsOf, type Language, ruleNamed } from "../language";
import { instanceProse, proseText } from "../print/prose";
import { looksWritten, namesAfterBy } from "./endings";
import { readSteps } from "./readSteps";

/** Reads a question's program as a written derivation. The goal is its conclusion. */
export function readWrittenGoal(
  language: Language,
  question: Question,
  custom?: CustomReader,
): Result<Goal, SourcedDiagnostic> {
  const prepared = (program: string): string => {
    const read = custom?.(language, language.judgments[0], { program, inputs: {} });
    if (read && !read.ok) throw new Mistake(read.diagnostics[0].message, read.diagnostics[0]);
    return read?.value.program ?? program;
  };
  const read = fromSource("program", () => readSteps(language, question.program, prepared));
  if (!read.ok) return read;
  const steps = read.value;
  const [{ judgment, values, text }] = steps;
  // The judgments say all but the parameters. Another input is left over from a program, and is passed over.
  const labelsOf = (fields: { label?: string }[]): (string | undefined)[] => fields.map(({ label }) => label);
  const known = labelsOf(language.judgments.flatMap((one) => fieldsOf(language, one)));
  const inputs = Object.entries(question.inputs).filter(
    ([label]) => labelsOf(language.parameters).includes(label) || !known.includes(label),
  );
  const asked = { judgment: judgment.name, program: text, inputs: Object.fromEntries(inputs) };
  const goal = readGoal(language, asked, custom);
  if (!goal.ok) return goal;
  const { parameters, aliases } = goal.value;
  const results = values.slice(judgment.inputCount);
  const given = {
    inputs: values.slice(0, judgment.inputCount),
    results: results.length > 0 ? results : undefined,
  };
  return { ok: true, value: { language, judgment, ...given, parameters, aliases, steps } };
}

/** As `readGoal`, but a text that is neither a program nor a whole judgment may be a written derivation. */
export function readAnyGoal(
  language: Language,
  question: Question,
  custom?: CustomReader,
): Result<Goal, SourcedDiagnostic> {
  const { program } = question;
  const plain = readGoal(language, question, custom);
  const hasSteps = looksWritten(program);
  if (program.length > LIMITS.programCharacters || !(hasSteps || (!plain.ok && /\?\s*$/.test(program))))
    return plain;
  // Where every text is a program, one that starts as a derivation does is meant as one.
  if (plain.ok && !readsAnything(plain.value.judgment)) return plain;
  const written = readWrittenGoal(language, question, custom);
  if (written.ok || !hasSteps) return written.ok ? written : plain;
  const [{ start, source }] = written.diagnostics;
  const isBegun = source !== "program" || looksWritten(program.slice(0, start));
  if (plain.ok) return isBegun ? written : plain;
  // The reading that got furthest is the one that was meant.
  const isNamed = namesAfterBy(program).some((name) => ruleNamed(language, name));
  return isNamed || start > plain.diagnostics[0].start ? written : plain;
}

/** In characters. A longer value is shortened, and then does not read back. */
const LONGEST = 10_000;

function valuesOf(
  { judgment, inputs, results = [], parameters }: Goal,
  language: Language,
): (Value | undefined)[] {
  return [
    ...judgment.variables.map((_, hole) => [...inputs, ...results][hole]),
    ...language.parameters.map(({ variable }) => parameters.get(variable.name)),
  ];
}

/** What a user would write to set a goal: the whole judgment, and its choices. Nothing if that reads as another goal. */
export function questionOf(goal: Goal, language: Language, custom?: CustomReader): Question | undefined {
  const { judgment, inputs, results = [], parameters } = goal;
  const choices = parameters.has(CHOICES) ? itemsOf(parameters.get(CHOICES) as List) : [];
  const question = {
    judgment: entriesOfLanguage(language).includes(judgment) ? judgment.name : undefined,
    program: proseText([instanceProse(judgment, [...inputs, ...results], { budget: LONGEST })]),
    inputs: Object.fromEntries(choices.length > 0 ? [[CHOICES, choices.join(", ")]] : []),
  };
  const read = readAnyGoal(language, question, custom);
  if (!read.ok || read.value.judgment !== judgment) return undefined;
  const again = valuesOf(read.value, language);
  const isSame = valuesOf(goal, language).every((value, at) =>
    value === undefined || again[at] === undefined ? value === again[at] : equal(value, again[at]),
  );
  return isSame ? question : undefined;
}
