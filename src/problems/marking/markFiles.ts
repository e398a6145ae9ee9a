import { Mistake } from "../../kernel/limits";
import { goalOf, languageCache, languageOf } from "../../languages/library";
import { type Goal, textsOf } from "../../syntax/goal";
import type { Request } from "../../syntax/request";
import { groupedBy } from "../../text/collections";
import { locatedMessage } from "../../text/diagnostics";
import { bestOf, csvOf } from "./classMarks";
import { type HandedFile, unpacked } from "./files";
import { type Contents, markedByStudent } from "./finding/contents";
import { findWritten, markAnswers, mayBeWritten } from "./finding/findWritten";
import { departure, type Mark, markSaved, markTask, NO_HAND_IN, type Setting } from "./marks";
import { type Course, courseOf, goalText } from "./markWritten";
import { type Handed, otherNameRemark, ownersOf } from "./students/owners";
import { attemptsIn, type HandedTask, isBegun, SOMEONE_ELSES } from "./submissions";

export interface FileMark extends Mark {
  file: string;
  student?: string;
}

type MarkedFile = Handed & { marks: FileMark[] };

/** Hand-ins mostly share a few languages, but each may bring a rule file of its own. */
const LANGUAGES_KEPT = 16;

/** The goal of something that came in a file. Throws a `Mistake` that names the file. */
export async function goalInFile(request: Request, file: string, load = languageOf): Promise<Goal> {
  const goal = await goalOf(request, load);
  if (goal.ok) return goal.value;
  const [problem] = goal.diagnostics;
  const text = textsOf(request).get(problem.source);
  throw new Mistake(
    text === undefined
      ? `${file}: ${problem.message}`
      : locatedMessage(problem, { name: `${file} (its ${problem.source.replace(":", " ")})`, text }),
  );
}

function withRemarks(mark: FileMark, remarks: string[]): FileMark {
  const aside = remarks.map((remark) => ` (${remark})`).join("");
  const written = mark.written && { ...mark.written, counts: mark.written.counts + aside };
  return { ...mark, message: mark.message + aside, written };
}

/** One mark, or without a setting one for each problem of a lesson. */
async function markContents(
  contents: Contents,
  set: Setting | undefined,
  course: Course | undefined,
  load: typeof languageOf,
): Promise<MarkedFile> {
  const { path: file, signed, sender } = contents;
  const goalFor = async (request: Request): Promise<Goal> => set?.goal ?? goalInFile(request, file, load);
  const markAttempt = async (attempt: HandedTask): Promise<FileMark> => ({
    ...((set && departure(attempt, set)) ?? markTask(attempt, await goalFor(attempt))),
    file: attempt.title === undefined || set ? file : `${file}, ${attempt.title}`,
    student: attempt.exercise.student,
  });
  const { attempts, hasOthers, student = contents.student } = attemptsIn(contents);
  const hasWork = attempts.some(isBegun);
  const marks: FileMark[] = [];
  const goals: string[] = [];
  for (const attempt of hasWork || contents.written.length === 0 ? attempts : []) {
    marks.push(await markAttempt(attempt));
    if (isBegun(attempt)) goals.push(attempt.program);
  }
  for (const saved of marks.length === 0 ? contents.saved : []) {
    const refusal = set && (set.request.exercise ? NO_HAND_IN : departure(saved.request, set));
    marks.push({ ...(refusal ?? markSaved(saved, await goalFor(saved.request))), file });
    goals.push(saved.request.program);
  }
  if (!course && marks.length === 0 && contents.written.length > 0)
    throw new Mistake(`${file}: this is a written derivation; give --lang NAME or --rules FILE`);
  const written = course && findWritten(contents.written, [course], hasWork);
  if (written?.answers.length) {
    marks.push({ ...markAnswers(written.answers, course!, set?.goal), file, student });
    for (const { readings } of written.answers)
      if (readings[0].goal) goals.push(goalText({ ...readings[0].goal, results: undefined }));
  }
  if (marks.length === 0) throw new Mistake(`${file}: this lesson has no problems`);
  const remarks = [hasOthers && SOMEONE_ELSES, written?.remark, ...contents.complaints].flatMap(
    (one) => one || [],
  );
  const best = [...groupedBy(marks, (mark) => mark.file).values()].map((some) =>
    withRemarks(bestOf(some)!, remarks),
  );
  return { path: file, student, signed, sender, problems: [...new Set(goals)], marks: best };
}

/** Marks each file by itself. One that cannot be read stops nothing. `passOver` hears of each that a system left. */
export async function markFiles(
  files: HandedFile[],
  set: Setting | undefined,
  named?: Course,
  passOver?: (path: string) => void,
): Promise<FileMark[]> {
  const load = languageCache(LANGUAGES_KEPT);
  const course = set ? courseOf(set) : named;
  const marker = {
    passOver,
    isWritten: (text: string) => mayBeWritten(text, course ? [course] : []),
    expectsWritten: named !== undefined,
    mark: (contents: Contents) => markContents(contents, set, course, load),
    refuse: (path: string, message: string): MarkedFile => ({
      path,
      problems: [],
      marks: [{ file: path, result: "unreadable", message }],
    }),
  };
  const marked: (MarkedFile & { isFound?: boolean })[] = [];
  for await (const file of unpacked(files))
    for (const one of await markedByStudent(file, marker)) marked.push({ ...one, isFound: file.isFound });
  const owners = ownersOf(marked);
  return marked.flatMap((file, index) => {
    const remark = otherNameRemark(file, owners[index]);
    return file.marks.map((mark) => ({
      ...withRemarks(mark, remark ? [remark] : []),
      student: mark.student?.trim() || (file.isFound ? owners[index].name : undefined),
    }));
  });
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
