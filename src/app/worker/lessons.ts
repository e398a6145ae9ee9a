import { hasWork, taskKey } from "../../core/exercise/exercise";
import { markWork, tally } from "../../core/exercise/mark";
import { type Problem, refusal, type Result } from "../../core/problem";
import type { Handout } from "../../export/lessonHandout";
import { languageCache, ownReaderOf } from "../../languages/library";
import { type CheckedLesson, checkLesson, statedPart, unsolvable } from "../../lesson/check";
import { problemsOf, taskOf } from "../../lesson/lesson";
import { readLesson } from "../../lesson/read";
import { statementOf } from "../../lesson/statement";
import type { ClassMarks } from "../../marking/classMarks";
import type { Answer } from "../../share/lessonWork";
import type { Formula } from "../../view/formula/formula";
import { Typesetter } from "../../view/formula/typesetter";
import { goalFormula } from "../../view/scenes/goal";
import { type LanguageInfo, languageInfo } from "../../view/scenes/rules";

export { withoutPart, withPartAdded, withPartsSwapped } from "../../lesson/edit";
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
  problems: Problem[];
  warnings: Problem[];
}

let loaded = { ruleFiles: "", languageOf: languageCache() };

/** While prose is being typed, no language is loaded again. */
function checked(text: string): Promise<CheckedLesson> {
  const lesson = readLesson(text);
  const ruleFiles = JSON.stringify(lesson.ruleFiles.map((fence) => fence.text));
  if (ruleFiles !== loaded.ruleFiles) loaded = { ruleFiles, languageOf: languageCache() };
  return checkLesson(lesson, loaded.languageOf);
}

export async function lessonView(text: string, answers: Answer[], forAuthor: boolean): Promise<LessonView> {
  const whole = await checked(text);
  const { lesson, goals, languages, problems, warnings } = whole;
  const parts = goals.map(async (goal, index): Promise<PartView | undefined> => {
    if (!goal) return undefined;
    const task = taskOf(lesson.parts[index]);
    const answer = task && answers.find((one) => one.task === taskKey(task) && hasWork(one));
    return {
      language: goal.language.title,
      statement: statementOf(lesson.parts[index], goal),
      goal: goalFormula(goal, new Typesetter(goal.language)),
      steps: answer && tally(markWork(goal, { ...task.exercise, ...answer }, await ownReaderOf(goal, task))),
    };
  });
  return {
    text,
    parts: await Promise.all(parts),
    ruleFiles: languages.map(
      (language, index) => language && languageInfo(statedPart(language, lesson.ruleFiles[index]), []),
    ),
    problems,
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
    import("../../marking/markClass"),
    import("../../marking/files"),
  ]);
  const lesson = await checked(text);
  if (lesson.problems.length > 0) return refusal("the lesson has a mistake; mend it first");
  if (problemsOf(lesson.lesson).length === 0) return refusal("this lesson has no problems");
  const handed = files.map(({ path, file }) => blobFile(path, file));
  return { ok: true, value: await markClass(lesson, handed, report) };
}
