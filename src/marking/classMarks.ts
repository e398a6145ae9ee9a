import { csvOf } from "./csv";
import type { Mark, Setting, Slip } from "./marks";

/** A mark, with the work that got it: an exercise, or a written derivation as the program. */
export type ProblemMark = Mark & { task: Setting["request"] };

export interface StudentMarks {
  name: string;
  files: string[];
  /** Whether any of the files could be read. */
  isReadable: boolean;
  /** By problem. Absent where no work came. */
  marks: (ProblemMark | undefined)[];
  notes: string[];
}

/** `problem` and `students` index the table. */
export type CommonSlip = Slip & { problem: number; students: number[] };

export interface ClassMarks {
  problems: string[];
  students: StudentMarks[];
  slips: CommonSlip[];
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
