import { LIMITS } from "../core/limits";
import { Mistake } from "../core/problem";
import { counted } from "../core/text/words";
import type { CheckedLesson } from "../lesson/check";
import { problemsOf } from "../lesson/lesson";
import { classCsv, type ClassMarks, remarksOn, resultOf } from "../marking/classMarks";
import { markClass } from "../marking/markClass";
import { type FileMark, fileMarksCsv, goalInFile, markFiles } from "../marking/markFiles";
import type { Setting } from "../marking/marks";
import { contentsOf } from "../marking/submissions";
import { BadInput, misuse } from "./badInput";
import { print, readText } from "./files";
import { handedFiles } from "./handedFiles";
import { lessonFrom } from "./lesson";
import { namesLesson } from "./request";

const EXIT_STATUS = { right: 0, wrong: 1, unfinished: 1, missing: 1, unreadable: 2 };

/** A student's text must not start a line of its own, or steer the terminal. */
const plainLine = (text: string): string => `${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")}\n`;

async function settingFrom(argument: string): Promise<Setting | CheckedLesson> {
  if (namesLesson(argument, {})) return lessonFrom(await readText(argument, LIMITS.lessonCharacters));
  try {
    const [file, ...others] = await handedFiles(argument);
    if (file.isFound || others.length > 0) throw misuse("--exercise takes a link or a file, not a folder");
    const { saved, states } = await contentsOf(file);
    const [{ lesson } = { lesson: undefined }] = states;
    if (lesson) return await lessonFrom({ name: file.path, text: lesson.text });
    const request = states[0] ?? saved[0].request;
    return { request, goal: await goalInFile(request, file.path) };
  } catch (error) {
    throw error instanceof Mistake ? new BadInput(error.message) : error;
  }
}

function fileLine({ file, student, result, message }: FileMark): string[] {
  return result === "unreadable" ? [] : [`${file}${student ? ` (${student})` : ""}: ${result}: ${message}`];
}

function classLines({ problems, students, slips }: ClassMarks): string[] {
  const rows = students.flatMap((student) => [
    `${student.name}: ${problems.map((title, index) => `${title} ${resultOf(student, index)}`).join(", ")}`,
    ...remarksOn(student, problems, true).map((remark) => `  ${remark}`),
  ]);
  const commonest = slips.map(
    ({ students: some, problem, step, rule, message }) =>
      `  ${counted(some.length, "student")}, ${problems[problem]}: ${step}${rule ? ` by ${rule}` : ""}: ${message}`,
  );
  return [...rows, ...(slips.length > 0 ? ["", "The commonest wrong steps:", ...commonest] : [])];
}

/** One bad file does not stop the rest. The exit status is that of the worst. */
export async function check(
  names: string[],
  options: { exercise?: string; format: "text" | "csv" },
): Promise<void> {
  const set = options.exercise === undefined ? undefined : await settingFrom(options.exercise);
  const files = (await Promise.all(names.map(handedFiles))).flat();
  const report = (
    results: (keyof typeof EXIT_STATUS)[],
    complaints: string[],
    csv: string,
    lines: string[],
  ): Promise<void> => {
    process.exitCode = results.reduce((worst, result) => Math.max(worst, EXIT_STATUS[result]), 0);
    process.stderr.write(complaints.map(plainLine).join(""));
    return print(options.format === "csv" ? [csv] : lines.map(plainLine));
  };
  if (set && "lesson" in set) {
    if (problemsOf(set.lesson).length === 0)
      throw misuse("this lesson has no problems; put `exercise` after a block's language");
    const marks = await markClass(set, files);
    return report(
      marks.students.flatMap((student) => marks.problems.map((_, index) => resultOf(student, index))),
      marks.students.flatMap(({ isReadable, notes }) => (isReadable ? [] : notes)),
      classCsv(marks),
      classLines(marks),
    );
  }
  const marks = await markFiles(files, set);
  return report(
    marks.map(({ result }) => result),
    marks.flatMap(({ result, message }) => (result === "unreadable" ? message : [])),
    fileMarksCsv(marks),
    marks.flatMap(fileLine),
  );
}
