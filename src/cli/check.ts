import { LIMITS } from "../core/limits";
import { Mistake } from "../core/problem";
import { counted } from "../core/text/words";
import type { CheckedLesson } from "../lesson/check";
import { problemsOf } from "../lesson/lesson";
import {
  classCsv,
  type ClassMarks,
  remarksOn,
  resultOf,
  type StudentMarks,
  withRowsJoined,
} from "../marking/classMarks";
import { passedOverText } from "../marking/clutter";
import { contentsOf } from "../marking/finding/contents";
import { markClass } from "../marking/markClass";
import { type FileMark, fileMarksCsv, goalInFile, markFiles } from "../marking/markFiles";
import { hasSameRules, type Setting } from "../marking/marks";
import type { Course } from "../marking/markWritten";
import { BadInput, misuse } from "./badInput";
import { readText } from "./files";
import { handedFiles, matchedFiles } from "./handedFiles";
import { rowsNamed } from "./joins";
import { lessonFrom } from "./lesson";
import { outputFile, type OutputOptions, print } from "./output";
import { chosenLanguage, goalFrom, namesLesson, type RequestOptions } from "./request";

const EXIT_STATUS = { right: 0, wrong: 1, unfinished: 1, missing: 1, unreadable: 2 };

/** A student's text must not start a line of its own, or steer the terminal. */
const plainLine = (text: string): string => `${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")}\n`;

async function courseFrom(options: RequestOptions): Promise<Course | undefined> {
  if (options.lang === undefined && options.rules === undefined) {
    if (options.with) throw misuse("--with goes with --lang or --rules");
    return undefined;
  }
  return chosenLanguage(options);
}

/** With a `course`, the file may hold a goal as `derive` reads it. */
async function settingFrom(argument: string, course: Course | undefined): Promise<Setting | CheckedLesson> {
  if (namesLesson(argument, {})) return lessonFrom(await readText(argument, LIMITS.lessonCharacters));
  try {
    const [file, ...others] = await handedFiles(argument);
    if (file.isFound || others.length > 0) throw misuse("--exercise takes a link or a file, not a folder");
    const { saved, states, written } = await contentsOf(file, course !== undefined);
    if (written.length > 0) {
      if (!course) throw misuse(`${file.path} is a written derivation; give --lang NAME or --rules FILE`);
      const request = { ...course.request, program: written[0].text };
      return { request, goal: await goalFrom(request, { program: file.path, rules: "rules" }) };
    }
    const [{ lesson } = { lesson: undefined }] = states;
    if (lesson) return await lessonFrom({ name: file.path, text: lesson.text });
    const request = states[0] ?? saved[0].request;
    return { request, goal: await goalInFile(request, file.path) };
  } catch (error) {
    throw error instanceof Mistake ? new BadInput(error.message) : error;
  }
}

function fileLines({ file, student, result, message, written }: FileMark): string[] {
  if (result === "unreadable") return [];
  return [
    `${file}${student ? ` (${student})` : ""}: ${result}: ${written?.counts ?? message}`,
    ...(written?.faults ?? []).map((fault) => `${file}:${fault.line}:${fault.column}: ${fault.message}`),
  ];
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

function complaintsAbout({ isReadable, notes, marks }: StudentMarks): string[] {
  if (!isReadable) return notes;
  return [...new Set(marks.flatMap((mark) => (mark?.result === "unreadable" ? mark.message : [])))];
}

/** One bad file does not stop the rest. The exit status is that of the worst. */
export async function check(
  names: string[],
  options: RequestOptions & OutputOptions & { exercise?: string; join?: string[]; format: "text" | "csv" },
): Promise<void> {
  const course = await courseFrom(options);
  const set = options.exercise === undefined ? undefined : await settingFrom(options.exercise, course);
  if (course && set && ("lesson" in set || !hasSameRules(course.request, set.request)))
    throw misuse("this exercise brings its own rules; give it without --lang and --rules");
  if (options.join && !(set && "lesson" in set))
    throw misuse("--join goes with a lesson as --exercise; otherwise each file has a row of its own");
  const files = (await Promise.all(names.map(matchedFiles))).flat();
  const report = async (
    results: (keyof typeof EXIT_STATUS)[],
    complaints: string[],
    csv: string,
    lines: string[],
    passedOver: string[],
  ): Promise<void> => {
    process.exitCode = results.reduce((worst, result) => Math.max(worst, EXIT_STATUS[result]), 0);
    // A misspelt name must not cost the marks that an earlier run saved.
    const isKept = outputFile(options) !== undefined && results.every((result) => result === "unreadable");
    const account = passedOver.length > 0 ? [passedOverText(passedOver)] : [];
    const isTable = options.format === "csv";
    process.stderr.write([...complaints, ...(isTable || isKept ? account : [])].map(plainLine).join(""));
    if (!isKept) await print(isTable ? [csv] : [...lines, ...account].map(plainLine), options);
  };
  if (set && "lesson" in set) {
    if (problemsOf(set.lesson).length === 0)
      throw misuse("this lesson has no problems; put `exercise` after a block's language");
    const apart = await markClass(set, files);
    const marks = withRowsJoined(
      apart,
      (options.join ?? []).map((join) => rowsNamed(join, apart.students)),
    );
    return report(
      marks.students.flatMap((student) => marks.problems.map((_, index) => resultOf(student, index))),
      marks.students.flatMap(complaintsAbout),
      classCsv(marks),
      classLines(marks),
      marks.passedOver,
    );
  }
  const passedOver: string[] = [];
  const marks = await markFiles(files, set, course, (path) => passedOver.push(path));
  return report(
    marks.map(({ result }) => result),
    marks.flatMap(({ result, message }) => (result === "unreadable" ? message : [])),
    fileMarksCsv(marks),
    marks.flatMap(fileLines),
    passedOver,
  );
}
