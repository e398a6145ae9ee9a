import type { Task } from "../../formats/exercise";
import type { CheckedLesson } from "../../formats/lesson/check";
import { problemsOf } from "../../formats/lesson/lesson";
import { requestOf } from "../../syntax/request";
import { quoted } from "../../text/words";
import { type ClassMarks, withRowsJoined } from "./classMarks";
import { type HandedFile, unpacked } from "./files";
import { type Contents, markedByStudent } from "./finding/contents";
import { faultOf, findWritten, mayBeWritten, type WrittenAnswer } from "./finding/findWritten";
import { departure, hasSameGoal, hasSameRules, markTask, NO_HAND_IN, type Setting } from "./marks";
import { answers, type Course, courseOf, markWritten } from "./markWritten";
import { commonFolder } from "./students/paths";
import { type OwnedFile, rowsOf } from "./students/rows";
import { attemptsIn, isBegun, SOMEONE_ELSES } from "./submissions";

/** A lesson's problems. Most share their language and their inputs, and so their reading of a text. */
interface ProblemSheet {
  titles: string[];
  settings: Setting[];
  courses: Course[];
  /** By problem, the index of its course. */
  courseIndexes: number[];
}

function sheetOf({ lesson, goals }: CheckedLesson): ProblemSheet {
  const problems = problemsOf(lesson);
  const settings = problems.map(({ part, task }): Setting => ({ request: task, goal: goals[part]! }));
  const courses: Course[] = [];
  const courseIndexes = settings.map(courseOf).map((course) => {
    const inputs = JSON.stringify(course.request.inputs);
    const index = courses.findIndex(
      ({ language, request }) => language === course.language && JSON.stringify(request.inputs) === inputs,
    );
    return index < 0 ? courses.push(course) - 1 : index;
  });
  return { titles: problems.map(({ title }) => title), settings, courses, courseIndexes };
}

/** The problems that some work counts for: those with its goal, and of these the ones that were set as it was done. */
function problemsFor(task: Task, settings: Setting[]): number[] {
  const help = (exercise?: Task["exercise"]): string =>
    JSON.stringify([exercise?.given.toSorted(), exercise?.hints]);
  let fitting = settings.filter((setting) => hasSameGoal(task, setting));
  for (const fits of [
    ({ request }: Setting) => hasSameRules(task, request),
    ({ request }: Setting) => help(request.exercise) === help(task.exercise),
  ])
    if (fitting.some(fits)) fitting = fitting.filter(fits);
  return fitting.map((setting) => settings.indexOf(setting));
}

/** A written derivation counts for each problem that it concludes. One that cannot be read that far may be meant for any. */
function addWritten(
  marked: OwnedFile,
  answer: WrittenAnswer,
  { settings, courseIndexes }: ProblemSheet,
): void {
  const readings = courseIndexes.map((course) => answer.readings[course]);
  const problems = [...settings.keys()].filter((index) => {
    const { goal } = readings[index];
    return goal && answers(goal, settings[index].goal);
  });
  const fault = problems.length > 0 ? readings[problems[0]].fault?.message : faultOf(answer);
  for (const index of problems.length > 0 || !fault ? problems : settings.keys()) {
    const { text, goal, fault: own } = readings[index];
    const task = { ...requestOf(settings[index].request), program: text };
    if (own) marked.marks[index].push({ result: "unreadable", message: fault ?? own.message, task });
    else
      marked.marks[index].push({ ...markWritten([{ goal: goal!, text }], task, settings[index].goal), task });
  }
  marked.problems.push(...(fault && settings.length === 1 ? [0] : problems));
  marked.isReadable ||= !fault || problems.length > 0;
  if (fault) marked.notes.push(fault);
  else if (problems.length === 0)
    marked.notes.push(`${answer.name}: its conclusion is the goal of no problem of this lesson`);
}

async function markContents(contents: Contents, sheet: ProblemSheet): Promise<OwnedFile> {
  const { path, signed, sender } = contents;
  const { titles, settings, courses } = sheet;
  const found = attemptsIn(contents);
  const attempts = found.attempts.filter(isBegun);
  const written = findWritten(contents.written, courses, attempts.length > 0);
  const marked: OwnedFile = {
    ...blankFile(path, sheet),
    student: found.student ?? contents.student,
    signed,
    sender,
    isReadable: attempts.length > 0 || written.answers.length === 0,
    notes: [...contents.complaints],
  };
  const remark = (text: string): void => void marked.notes.push(`${path}: ${text}`);
  if (found.hasOthers) remark(SOMEONE_ELSES);
  for (const { title, ...task } of attempts) {
    const problems = problemsFor(task, settings);
    if (problems.length === 0)
      remark(`the work on ${quoted(title ?? task.program)} fits no problem of this lesson`);
    for (const index of problems) {
      const mark = departure(task, settings[index]) ?? markTask(task, settings[index].goal);
      marked.marks[index].push({ ...mark, task });
    }
    marked.problems.push(...problems);
  }
  const linked = marked.problems.length;
  for (const answer of written.answers) addWritten(marked, answer, sheet);
  titles.forEach((title, index) => {
    const count = marked.problems.slice(linked).filter((problem) => problem === index).length;
    if (count > 1) remark(`${count} derivations answer ${title}, and the best counts`);
  });
  if (written.remark) remark(written.remark);
  if (attempts.length + written.answers.length === 0)
    remark(
      contents.saved.length > 0
        ? NO_HAND_IN.message
        : "this link holds no work; it may be the one that was set",
    );
  return { ...marked, problems: [...new Set(marked.problems)], notes: [...new Set(marked.notes)] };
}

function blankFile(path: string, { settings }: ProblemSheet): OwnedFile {
  return { path, isReadable: false, marks: settings.map(() => []), problems: [], notes: [] };
}

/** Marks a class's hand-ins for a lesson that has no mistakes. One that cannot be read stops nothing. */
export async function markClass(
  lesson: CheckedLesson,
  files: HandedFile[],
  report?: (done: number, total: number) => void,
): Promise<ClassMarks> {
  const sheet = sheetOf(lesson);
  const [marked, clutter]: [OwnedFile[], string[]] = [[], []];
  const marker = {
    passOver: (path: string) => void clutter.push(path),
    isWritten: (text: string) => mayBeWritten(text, sheet.courses),
    mark: (contents: Contents) => markContents(contents, sheet),
    refuse: (path: string, complaint: string) => ({ ...blankFile(path, sheet), notes: [complaint] }),
  };
  for await (const file of unpacked(files, report)) marked.push(...(await markedByStudent(file, marker)));
  const common = commonFolder([...marked.map(({ path }) => path), ...clutter]);
  const passedOver = clutter.map((path) => path.slice(common.length));
  return withRowsJoined({ problems: sheet.titles, rows: rowsOf(marked, sheet.titles), passedOver }, []);
}
