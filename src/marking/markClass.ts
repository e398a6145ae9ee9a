import type { Task } from "../core/exercise/exercise";
import type { Goal } from "../core/goal";
import type { Language } from "../core/language/language";
import { Mistake } from "../core/problem";
import { remembered } from "../core/remembered";
import { requestOf } from "../core/request";
import { quoted } from "../core/text/words";
import type { CheckedLesson } from "../lesson/check";
import { problemsOf } from "../lesson/lesson";
import { type ClassMarks, withRowsJoined } from "./classMarks";
import { type HandedFile, unpacked } from "./files";
import { departure, hasSameGoal, hasSameRules, markTask, NO_HAND_IN, type Setting } from "./marks";
import { answers, type Course, courseOf, markWritten, writtenGoal } from "./markWritten";
import { commonFolder } from "./paths";
import { type MarkedFile, rowsOf } from "./rows";
import { attemptsIn, complaintAbout, contentsOf, isBegun, SOMEONE_ELSES } from "./submissions";

/** The problems that some work counts for: those with its goal, and of these the ones that were set as it was done. */
async function problemsFor(task: Task, settings: Setting[]): Promise<number[]> {
  const help = (exercise?: Task["exercise"]): string =>
    JSON.stringify([exercise?.given.toSorted(), exercise?.hints]);
  let fitting: Setting[] = [];
  for (const setting of settings) if (await hasSameGoal(task, setting)) fitting.push(setting);
  for (const fits of [
    ({ request }: Setting) => hasSameRules(task, request),
    ({ request }: Setting) => help(request.exercise) === help(task.exercise),
  ])
    if (fitting.some(fits)) fitting = fitting.filter(fits);
  return fitting.map((setting) => settings.indexOf(setting));
}

/** A written derivation counts for each problem that it concludes. Throws a `Mistake` if no problem's language reads it. */
async function addWritten(marked: MarkedFile, text: string, settings: Setting[]): Promise<void> {
  const mistakes: Mistake[] = [];
  let fits = false;
  // Most problems share their language and their inputs, and so their reading of the text.
  const readingsIn = remembered<Language, Map<string, Promise<Goal>>>(() => new Map());
  const goalFor = (course: Course): Promise<Goal> => {
    const [readings, key] = [readingsIn(course.language), JSON.stringify(course.request.inputs)];
    if (!readings.has(key)) readings.set(key, writtenGoal({ name: marked.path, text }, course));
    return readings.get(key)!;
  };
  for (const [index, setting] of settings.entries()) {
    const goal = await goalFor(courseOf(setting)).catch((error: unknown) => {
      if (!(error instanceof Mistake)) throw error;
      mistakes.push(error);
    });
    if (!goal || !answers(goal, setting.goal)) continue;
    const task = { ...requestOf(setting.request), program: text };
    marked.marks[index].push({ ...markWritten(goal, text, task, setting.goal), task });
    fits = true;
  }
  if (mistakes.length === settings.length)
    throw mistakes.sort((a, b) => b.problem.start - a.problem.start)[0];
  if (!fits) marked.notes.push(`${marked.path}: its conclusion is the goal of no problem of this lesson`);
}

async function markFile(file: HandedFile, settings: Setting[]): Promise<MarkedFile> {
  const { path } = file;
  const marked: MarkedFile = {
    path,
    isReadable: false,
    marks: settings.map(() => []),
    problems: [],
    notes: [],
  };
  try {
    const contents = await contentsOf(file);
    const found = attemptsIn(contents);
    marked.student = found.student;
    if (found.hasOthers) marked.notes.push(`${path}: ${SOMEONE_ELSES}`);
    const attempts = found.attempts.filter(isBegun);
    for (const { title, ...task } of attempts) {
      const problems = await problemsFor(task, settings);
      if (problems.length === 0)
        marked.notes.push(
          `${path}: the work on ${quoted(title ?? task.program)} fits no problem of this lesson`,
        );
      for (const index of problems) {
        const mark = (await departure(task, settings[index])) ?? (await markTask(task, settings[index].goal));
        marked.marks[index].push({ ...mark, task });
      }
    }
    for (const text of contents.written) await addWritten(marked, text, settings);
    if (attempts.length + contents.written.length === 0)
      marked.notes.push(
        `${path}: ${contents.saved.length > 0 ? NO_HAND_IN.message : "this link holds no work; it may be the one that was set"}`,
      );
    marked.isReadable = true;
    marked.problems = marked.marks.flatMap(({ length }, index) => (length > 0 ? index : []));
  } catch (error) {
    marked.notes.push(complaintAbout(file, error));
  }
  return marked;
}

/** Marks a class's hand-ins for a lesson that has no mistakes. One that cannot be read stops nothing. */
export async function markClass(
  { lesson, goals }: CheckedLesson,
  files: HandedFile[],
  report?: (done: number, total: number) => void,
): Promise<ClassMarks> {
  const problems = problemsOf(lesson);
  const settings = problems.map(({ part, task }): Setting => ({ request: task, goal: goals[part]! }));
  const marked: MarkedFile[] = [];
  const clutter: string[] = [];
  for await (const file of unpacked(files, report))
    if (file.isClutter) clutter.push(file.path);
    else marked.push(await markFile(file, settings));
  const titles = problems.map(({ title }) => title);
  const common = commonFolder([...marked.map(({ path }) => path), ...clutter]);
  const passedOver = clutter.map((path) => path.slice(common.length));
  return withRowsJoined({ problems: titles, rows: rowsOf(marked, titles), passedOver }, []);
}
