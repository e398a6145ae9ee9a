import type { Handout } from "../../export/lessonHandout";
import { hasWork, taskKey } from "../../formats/exercise";
import { type CheckedLesson, checkLesson, statedPart, unsolvable } from "../../formats/lesson/check";
import { problemsOf, taskOf } from "../../formats/lesson/lesson";
import { readLesson } from "../../formats/lesson/read";
import { statementOf } from "../../formats/lesson/statement";
import type { LessonAnswer } from "../../formats/lessonWork";
import type { Diagnostic } from "../../kernel/limits";
import { languageCache, ownReaderOf } from "../../languages/library";
import { markWork, tally } from "../../problems/derivation/mark";
import type { ClassMarks } from "../../problems/marking/classMarks";
import { refusal, type Result } from "../../text/diagnostics";
import type { Formula } from "../../view/formula/formula";
import { Typesetter } from "../../view/formula/typesetter";
import { goalFormula } from "../../view/scenes/goal";
import { type LanguageInfo, languageInfo } from "../../view/scenes/rules";

export { withoutPart, withPartAdded, withPartsSwapped } from "../../formats/lesson/edit";
export { readLesson };

export interface PartView {
  language: string;
  statement: string;
  goal: Formula;
  /** Of a problem that has been begun. */
  steps?: ReturnType<typeof tally>;
}

/** What the page shows of a lesson besides its text. A part or a rule file with a mistake is absent. */
export interface LessonView {
  text: string;
  parts: (PartView | undefined)[];
  ruleFiles: (LanguageInfo | undefined)[];
  diagnostics: Diagnostic[];
  warnings: Diagnostic[];
}

let loaded = { ruleFiles: "", languageOf: languageCache() };

/** While prose is being typed, no language is loaded again. */
function checked(text: string): Promise<CheckedLesson> {
  const lesson = readLesson(text);
  const ruleFiles = JSON.stringify(lesson.ruleFiles.map((fence) => fence.text));
  if (ruleFiles !== loaded.ruleFiles) loaded = { ruleFiles, languageOf: languageCache() };
  return checkLesson(lesson, loaded.languageOf);
}

export async function lessonView(
  text: string,
  answers: LessonAnswer[],
  forAuthor: boolean,
): Promise<LessonView> {
  const whole = await checked(text);
  const { lesson, goals, languages, warnings } = whole;
  const parts = goals.map((goal, index): PartView | undefined => {
    if (!goal) return undefined;
    const task = taskOf(lesson.parts[index]);
    const answer = task && answers.find((one) => one.task === taskKey(task) && hasWork(one));
    return {
      language: goal.language.title,
      statement: statementOf(lesson.parts[index], goal),
      goal: goalFormula(goal, new Typesetter(goal.language)),
      steps: answer && tally(markWork(goal, { ...task.exercise, ...answer }, ownReaderOf(goal, task))),
    };
  });
  return {
    text,
    parts,
    ruleFiles: languages.map(
      (language, index) => language && languageInfo(statedPart(language, lesson.ruleFiles[index]), []),
    ),
    diagnostics: whole.problems,
    warnings: forAuthor ? [...warnings, ...unsolvable(whole)] : [],
  };
}

export async function handout(text: string): Promise<Handout> {
  const { lessonHandout } = await import("../../export/lessonHandout");
  return lessonHandout(await checked(text), "printer");
}

export async function mark(
  text: string,
  files: { path: string; file: File }[],
  report: (done: number, total: number) => void,
): Promise<Result<ClassMarks>> {
  const [{ markClass }, { blobFile }] = await Promise.all([
    import("../../problems/marking/markClass"),
    import("../../problems/marking/files"),
  ]);
  const lesson = await checked(text);
  if (lesson.problems.length > 0) return refusal("the lesson has a mistake; mend it first");
  if (problemsOf(lesson.lesson).length === 0) return refusal("this lesson has no problems");
  const handed = files.map(({ path, file }) => blobFile(path, file));
  return { ok: true, value: await markClass(lesson, handed, report) };
}
