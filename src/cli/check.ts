import type { CheckedLesson } from "../formats/lesson/check";
import { problemsOf } from "../formats/lesson/lesson";
import { Mistake } from "../kernel/limits";
import {
  classCsv,
  type ClassMarks,
  remarksOn,
  resultOf,
  type StudentMarks,
  withRowsJoined,
} from "../problems/marking/classMarks";
import { passedOverText } from "../problems/marking/clutter";
import { contentsOf } from "../problems/marking/finding/contents";
import { markClass } from "../problems/marking/markClass";
import { type FileMark, fileMarksCsv, goalInFile, markFiles } from "../problems/marking/markFiles";
import { hasSameRules, type Setting } from "../problems/marking/marks";
import type { Course } from "../problems/marking/markWritten";
import { LIMITS } from "../text/limits";
import { counted, quoted } from "../text/words";
import { BadInput, misuse } from "./badInput";
import { readText } from "./files";
import { handedFiles, matchedFiles } from "./handedFiles";
import { lessonFrom } from "./lesson";
import { outputFile, type OutputOptions, print } from "./output";
import { goalFrom, languageFrom, namesLesson, type RequestOptions, rulesFrom } from "./request";

/** The rows that have a file, as the table or the command line gives it, or else a name. */
function rowsWith(term: string, students: StudentMarks[]): StudentMarks[] {
  const wanted = term.trim().normalize();
  const path = wanted.replaceAll("\\", "/").replace(/^\.\//, "");
  const tests: ((student: StudentMarks) => boolean)[] = [
    ({ id, files }) => [id, ...files].some((file) => file.normalize() === path),
    ({ id, files }) =>
      files.some((file) => path.endsWith(`/${file}`) && id.startsWith(path.slice(0, -file.length))),
    ({ name }) => name.normalize().toLowerCase() === wanted.toLowerCase(),
  ];
  return tests.map((test) => students.filter(test)).find((rows) => rows.length > 0) ?? [];
}

/** The ids of the rows that a `--join` names. A `+` stands between its terms, unless it is part of one. */
function rowsNamed(join: string, students: StudentMarks[]): string[] {
  const pieces = join.split("+");
  const ids = new Set<string>();
  let terms = 0;
  for (let start = 0; start < pieces.length; terms++) {
    const rowsUpTo = (end: number): StudentMarks[] => rowsWith(pieces.slice(start, end).join("+"), students);
    let end = pieces.length;
    while (end > start && rowsUpTo(end).length === 0) end--;
    if (end === start)
      throw misuse(
        `--join: no row has the file or the name ${quoted(pieces[start])}; give it as the CSV has it`,
      );
    const rows = rowsUpTo(end);
    if (rows.length > 1 && end - start < pieces.length)
      throw misuse(
        `--join: ${rows.length} rows have ${quoted(pieces.slice(start, end).join("+"))}; name one by its file`,
      );
    for (const { id } of rows) ids.add(id);
    start = end;
  }
  if (terms < 2 && ids.size < 2)
    throw misuse(`--join: only one row has ${quoted(join)}; give two files or names, with + between them`);
  return [...ids];
}

const EXIT_STATUS = { right: 0, wrong: 1, unfinished: 1, missing: 1, unreadable: 2 };

/** A student's text must not start a line of its own, or steer the terminal. */
const plainLine = (text: string): string => `${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")}\n`;

async function courseFrom(options: RequestOptions): Promise<Course | undefined> {
  if (options.lang === undefined && options.rules === undefined) {
    if (options.with) throw misuse("--with goes with --lang or --rules");
    return undefined;
  }
  const { request, names } = await rulesFrom(options);
  const { language } = (await languageFrom(request, names)).course();
  return { request: { ...request, ruleFile: names.rules }, language };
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
