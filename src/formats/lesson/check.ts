import { deriveAside } from "../../derive/run";
import type { Diagnostic, Span } from "../../kernel/limits";
import { goalIn, languageCache } from "../../languages/library";
import { declarationsOf } from "../../load/lines/declarations";
import { entriesOfLanguage, type Goal, inputSource } from "../../syntax/goal";
import { fieldsOf, type Language } from "../../syntax/language";
import { locate, type Result, type SourcedDiagnostic } from "../../text/diagnostics";
import { listInWords, quoted } from "../../text/words";
import { type Fence, type Lesson, type LessonPart, MOST_PROBLEMS } from "./lesson";
import { lineStarts } from "./markdown";

const PROBLEM_FUEL = 200_000;

export interface CheckedLesson {
  lesson: Lesson;
  /** By part, and by rule file. One that has a mistake is absent. */
  goals: (Goal | undefined)[];
  languages: (Language | undefined)[];
  /** Their places are in the lesson's file. */
  problems: Diagnostic[];
  warnings: Diagnostic[];
}

/** Moves a problem in a block's text to the file, where its lines may be indented or quoted. */
function inFile(text: string, fence: Fence, { message, start, end }: Diagnostic): Diagnostic {
  const [starts, inner] = [lineStarts(text), fence.text.split("\n")];
  const moved = (offset: number): number => {
    const line = locate(fence.text, offset).line - 1;
    const column = offset - (fence.text.lastIndexOf("\n", offset - 1) + 1) * Math.sign(offset);
    const lineStart = starts[fence.line + 1 + line] ?? text.length;
    const lineEnd = lineStart + text.slice(lineStart).search(/\n|$/);
    return fence.text === "" ? fence.start : Math.max(lineStart, lineEnd - inner[line].length) + column;
  };
  return { message, start: moved(start), end: moved(Math.max(start, end)) };
}

/** The goal's problems, and those of the options that only a lesson has. */
function goalOfPart(language: Language, { request, folded }: LessonPart): Result<Goal, SourcedDiagnostic> {
  const goal = goalIn(language, request);
  const judgments = language.judgments.map(({ name }) => name);
  const strays = folded
    .filter((name) => !judgments.includes(name))
    .map((name) => ({
      source: `fold:${name}`,
      message: `there is no judgment ${quoted(name)} to fold; use ${listInWords(judgments)}`,
      start: 0,
      end: 0,
    }));
  if (goal.ok) return strays.length === 0 ? goal : { ok: false, diagnostics: strays };
  const entries = entriesOfLanguage(language);
  const entry = entries.find(({ name }) => name === (request.judgment ?? entries[0].name));
  const stray = Object.keys(request.inputs).find(
    (label) => entry && !fieldsOf(language, entry).some((field) => field.label === label),
  );
  const placed = goal.diagnostics.map((problem) =>
    problem.source === "request" && stray !== undefined
      ? { ...problem, source: inputSource(stray) }
      : problem,
  );
  return { ok: false, diagnostics: [...placed, ...strays] };
}

/** Reads every rule file and program of a lesson, and finds all their mistakes at once. */
export async function checkLesson(lesson: Lesson, languageOf = languageCache()): Promise<CheckedLesson> {
  const { text } = lesson;
  const checked: CheckedLesson = {
    lesson,
    goals: [],
    languages: [],
    problems: [...lesson.problems],
    warnings: lesson.warnings.slice(0, MOST_PROBLEMS),
  };
  const { problems, warnings } = checked;
  for (const fence of lesson.ruleFiles) {
    const language = await languageOf({ rules: fence.text });
    checked.languages.push(language.ok ? language.value : undefined);
    if (!language.ok) problems.push(...language.diagnostics.map((problem) => inFile(text, fence, problem)));
  }
  for (const part of lesson.parts) {
    const { request, fence, places, ruleFile } = part;
    const language = await languageOf(request);
    const goal = language.ok ? goalOfPart(language.value, part) : undefined;
    checked.goals.push(goal?.ok ? goal.value : undefined);
    const opening: Span = places.get("request")!;
    const placed = (problem: SourcedDiagnostic): Diagnostic => {
      const block = problem.source === "program" ? fence : problem.source === "rules" ? ruleFile : undefined;
      return block
        ? inFile(text, block, problem)
        : { message: problem.message, ...(places.get(problem.source) ?? opening) };
    };
    if (goal && !goal.ok) problems.push(...goal.diagnostics.map(placed));
    if (goal?.ok)
      warnings.push(...(goal.value.warnings ?? []).map((warning) => inFile(text, fence, warning)));
  }
  problems.sort((a, b) => a.start - b.start).splice(MOST_PROBLEMS);
  return checked;
}

/** Warns of each problem that a student may not be able to finish. */
export function unsolvable({ lesson, goals }: CheckedLesson): Diagnostic[] {
  return lesson.parts.flatMap(({ exercise, places }, index) => {
    const goal = exercise && goals[index];
    // A derivation that is written in the block says nothing of whether the goal has one.
    if (!goal || deriveAside({ ...goal, steps: undefined }, PROBLEM_FUEL).verdict.status === "derived")
      return [];
    const message = "no derivation of this goal was found, so it may not be possible to finish";
    return { message, ...places.get("request")! };
  });
}

/** A rule file's language with only the rules and claims that it states itself, to show. */
export function statedPart(language: Language, { text }: Fence): Language {
  const declarations = declarationsOf(text, []);
  const stated = declarations.flatMap(({ keyword, head }) => (keyword === "rule" ? head.text : []));
  const defines = declarations.some(({ keyword }) => ["function", "context", "syntax"].includes(keyword));
  const judgments = language.judgments
    .map((judgment) => ({ ...judgment, rules: judgment.rules.filter(({ name }) => stated.includes(name)) }))
    .filter(({ rules }) => rules.length > 0);
  const claims = language.claims.filter(({ name }) =>
    declarations.some(({ keyword, head }) => keyword === "claim" && head.text === name),
  );
  return { ...language, judgments, claims, functions: defines ? language.functions : [] };
}
