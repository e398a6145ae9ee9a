import { type Goal, textsOf } from "../core/goal";
import { locatedMessage, Mistake } from "../core/problem";
import type { Request } from "../core/request";
import { goalOf, languageCache, languageOf } from "../languages/library";
import { bestOf } from "./classMarks";
import { csvOf } from "./csv";
import { type HandedFile, unpacked } from "./files";
import { departure, type Mark, markSaved, markTask, NO_HAND_IN, type Setting } from "./marks";
import { type Course, courseOf, markWritten, writtenGoal } from "./markWritten";
import { ownersOf } from "./owners";
import { type Attempt, attemptsIn, complaintAbout, contentsOf, SOMEONE_ELSES } from "./submissions";

export interface FileMark extends Mark {
  file: string;
  student?: string;
}

/** Hand-ins mostly share a few languages, but each may bring a rule file of its own. */
const LANGUAGES_KEPT = 16;

/** The goal of something that came in a file. Throws a `Mistake` that names the file. */
export async function goalInFile(request: Request, file: string, load = languageOf): Promise<Goal> {
  const goal = await goalOf(request, load);
  if (goal.ok) return goal.value;
  const [problem] = goal.problems;
  const text = textsOf(request).get(problem.source);
  throw new Mistake(
    text === undefined
      ? `${file}: ${problem.message}`
      : locatedMessage(problem, { name: `${file} (its ${problem.source.replace(":", " ")})`, text }),
  );
}

/** One mark, or without a setting one for each problem of a lesson. */
async function marksOf(
  handed: HandedFile,
  set: Setting | undefined,
  named: Course | undefined,
  load: typeof languageOf,
): Promise<FileMark[]> {
  const { path: file } = handed;
  const contents = await contentsOf(handed, named !== undefined);
  const goalFor = async (request: Request): Promise<Goal> => set?.goal ?? goalInFile(request, file, load);
  const markAttempt = async (attempt: Attempt): Promise<FileMark> => ({
    ...((set && (await departure(attempt, set))) ?? (await markTask(attempt, await goalFor(attempt)))),
    file: attempt.title === undefined || set ? file : `${file}, ${attempt.title}`,
    student: attempt.exercise.student,
  });
  const marks: FileMark[] = [];
  const { attempts, hasOthers } = attemptsIn(contents);
  for (const attempt of attempts) {
    const mark = await markAttempt(attempt);
    marks.push(hasOthers ? { ...mark, message: `${mark.message} (${SOMEONE_ELSES})` } : mark);
  }
  for (const saved of marks.length === 0 ? contents.saved : []) {
    const refusal = set && (set.request.exercise ? NO_HAND_IN : await departure(saved.request, set));
    marks.push({ ...(refusal ?? markSaved(saved, await goalFor(saved.request))), file });
  }
  const course = set ? courseOf(set) : named;
  for (const text of marks.length === 0 ? contents.written : []) {
    if (!course) throw new Mistake(`${file}: this is a written derivation; give --lang NAME or --rules FILE`);
    const goal = await writtenGoal({ name: file, text }, course);
    marks.push({ ...markWritten(goal, text, course.request, set?.goal), file });
  }
  if (marks.length === 0) throw new Mistake(`${file}: this lesson has no problems`);
  return [...new Set(marks.map((mark) => mark.file))].map((name) =>
    bestOf(marks.filter((mark) => mark.file === name))!,
  );
}

/** Marks each file by itself. One that cannot be read stops nothing. */
export async function markFiles(
  files: HandedFile[],
  set: Setting | undefined,
  course?: Course,
): Promise<FileMark[]> {
  const marked: { path: string; isFound?: boolean; marks: FileMark[] }[] = [];
  const load = languageCache(LANGUAGES_KEPT);
  for await (const file of unpacked(files)) {
    const marks = await marksOf(file, set, course, load).catch((error: unknown): FileMark[] => [
      { file: file.path, result: "unreadable", message: complaintAbout(file, error) },
    ]);
    marked.push({ path: file.path, isFound: file.isFound, marks });
  }
  const owners = ownersOf(
    marked.map(({ path, marks: [{ student, result }] }) => ({
      path,
      student,
      problems: result === "unreadable" ? [] : [0],
    })),
  );
  return marked.flatMap(({ isFound, marks }, index) =>
    marks.map((mark) => ({
      ...mark,
      student: mark.student?.trim() || (isFound ? owners[index].name : undefined),
    })),
  );
}

export function fileMarksCsv(marks: FileMark[]): string {
  return csvOf([
    ["file", "student", "result", "right", "wrong", "open", "hints", "message"],
    ...marks.map(({ file, student, result, steps, message }) => [
      file,
      student,
      result,
      steps?.right,
      steps?.wrong,
      steps?.open,
      steps?.hints,
      message,
    ]),
  ]);
}
