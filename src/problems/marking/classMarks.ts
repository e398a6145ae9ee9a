import { groupedBy } from "../../text/collections";
import type { Mark, Setting, WrongStep } from "./marks";

/** A spreadsheet would run a cell that starts like a formula, so such text gets an apostrophe in front. */
function cell(value: string | number | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value;
  return `"${text.replaceAll('"', '""')}"`;
}

/** The byte-order mark makes spreadsheets read UTF-8. */
export function csvOf(rows: readonly (readonly (string | number | undefined)[])[]): string {
  return `\uFEFF${rows.map((cells) => `${cells.map(cell).join(",")}\r\n`).join("")}`;
}

/** A mark, with the work that got it: an exercise, or a written derivation as the program. */
export type ProblemMark = Mark & { task: Setting["request"] };

interface HandedWork {
  /** It stays the same when further files are marked after these. */
  id: string;
  name: string;
  files: string[];
  /** Whether any of the files could be read. */
  isReadable: boolean;
  /** By problem. Absent where no work came. */
  marks: (ProblemMark | undefined)[];
  notes: string[];
}

/** Files that are one student's on firm evidence. */
export interface Row extends HandedWork {
  /** By problem, how many of the files answer it. */
  answering: number[];
  /** Other rows that may be the same student's, and the remark that says why. */
  doubts: { ids: string[]; remark: string }[];
}

export interface StudentMarks extends HandedWork {
  /** The ids of the other students who may be this one. A note says why. */
  mayBe: string[];
  /** The ids of the rows that the lecturer has joined into this one. Its own is the first. */
  joinedFrom?: string[];
}

/** `problem` and `students` index the table. */
type CommonWrongStep = WrongStep & { problem: number; students: number[] };

export interface ClassMarks {
  problems: string[];
  students: StudentMarks[];
  slips: CommonWrongStep[];
  /** What systems and editors left among the hand-ins. It was not read. */
  passedOver: string[];
  /** The table before any joining. */
  rows: Row[];
}

const MOST_SLIPS = 10;

/** Of several marks for one exercise, the one with the most to show. */
export function bestOf<T extends Mark>(marks: T[]): T | undefined {
  const score = ({ result, steps }: Mark): number => {
    if (result === "right") return Number.MAX_SAFE_INTEGER;
    return steps ? steps.right + Math.min(0.5, steps.wrong) : result === "unreadable" ? -2 : -1;
  };
  return marks.toSorted((a, b) => score(b) - score(a))[0];
}

function commonestSlips(students: StudentMarks[]): CommonWrongStep[] {
  const slips = new Map<string, CommonWrongStep>();
  students.forEach(({ marks }, student) =>
    marks.forEach((mark, problem) => {
      for (const slip of mark?.slips ?? []) {
        const key = JSON.stringify([problem, slip]);
        if (!slips.has(key)) slips.set(key, { ...slip, problem, students: [] });
        if (slips.get(key)!.students.at(-1) !== student) slips.get(key)!.students.push(student);
      }
    }),
  );
  return [...slips.values()].sort((a, b) => b.students.length - a.students.length).slice(0, MOST_SLIPS);
}

/** For each row's id, that of the first row that it is joined with. */
function leadersOf(rows: Row[], joins: string[][]): Map<string, string> {
  const leaders = new Map(rows.map(({ id }) => [id, id]));
  for (const join of joins) {
    const joined = new Set(join.map((id) => leaders.get(id)));
    const members = rows.filter(({ id }) => joined.has(leaders.get(id)));
    for (const { id } of members) leaders.set(id, members[0].id);
  }
  return leaders;
}

function studentOf(rows: Row[], problems: string[], leaders: Map<string, string>): StudentMarks {
  const [{ id, name }] = rows;
  const doubts = rows
    .flatMap((row) => row.doubts)
    .filter(({ ids }) => ids.some((other) => leaders.get(other) !== id));
  const repeated = problems.flatMap((title, problem) => {
    const count = rows.reduce((sum, { answering }) => sum + answering[problem], 0);
    return count > 1 ? `${title}: ${count} files answer it, and the best counts` : [];
  });
  const others = new Set(doubts.flatMap(({ ids }) => ids.map((other) => leaders.get(other)!)));
  const otherNames = [...new Set(rows.map((row) => row.name))].slice(1);
  return {
    id,
    name,
    files: rows.flatMap(({ files }) => files),
    isReadable: rows.some(({ isReadable }) => isReadable),
    marks: problems.map((_, problem) => bestOf(rows.flatMap(({ marks }) => marks[problem] ?? []))),
    notes: [
      ...rows.flatMap(({ notes }) => notes),
      ...repeated,
      ...doubts.map(({ remark }) => remark),
      ...(otherNames.length > 0 ? [`joined with ${otherNames.join(", ")}`] : []),
    ],
    mayBe: [...others].filter((other) => other !== id),
    ...(rows.length > 1 && { joinedFrom: rows.map((row) => row.id) }),
  };
}

/**
 * The table with just these joins, in place of any earlier ones. Each lists the ids of rows that are one student's.
 * Joins that share a row are one join, and an id that no row has is ignored.
 */
export function withRowsJoined(marks: Omit<ClassMarks, "students" | "slips">, joins: string[][]): ClassMarks {
  const leaders = leadersOf(marks.rows, joins);
  const groups = groupedBy(marks.rows, ({ id }) => leaders.get(id));
  const students = [...groups.values()].map((rows) => studentOf(rows, marks.problems, leaders));
  return { ...marks, students, slips: commonestSlips(students) };
}

export function resultOf({ marks, isReadable }: StudentMarks, problem: number): Mark["result"] | "missing" {
  return marks[problem]?.result ?? (isReadable ? "missing" : "unreadable");
}

/** What the results alone do not say. Wrong steps are left out unless asked for, since the page shows them in the tree. */
export function remarksOn({ marks, notes }: StudentMarks, problems: string[], withSteps: boolean): string[] {
  const wrong = marks.flatMap((mark, index) =>
    mark?.result === "wrong" && (withSteps || !mark.steps) ? `${problems[index]}: ${mark.message}` : [],
  );
  return [...wrong, ...notes];
}

export function classCsv({ problems, students }: ClassMarks): string {
  return csvOf([
    ["student", ...problems, "solved", "hints", "files", "message"],
    ...students.map((student) => [
      student.name,
      ...problems.map((_, problem) => resultOf(student, problem)),
      student.marks.filter((mark) => mark?.result === "right").length,
      student.marks.reduce((sum, mark) => sum + (mark?.steps?.hints ?? 0), 0),
      student.files.join("; "),
      remarksOn(student, problems, true).join(" | "),
    ]),
  ]);
}
