import { taskKey } from "../../src/formats/exercise.ts";
import { problemsOf } from "../../src/formats/lesson/lesson.ts";
import { readLesson } from "../../src/formats/lesson/read.ts";
import { overviewOf } from "../../src/formats/lessonWork.ts";

export const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;

export const SHEET = `# Sheet 1

A state is written $\\sigma$.

## An example

${fence('imp state="X=4" fold=aeval', "Y := X + X")}
## Sums

What is the value?

${fence("imp exercise judgment=aeval", "1 + 2")}
## Nothing

${fence("imp exercise no-hints", "skip")}`;

export const SUM = (n = "3") => [
  { at: "", rule: "E_APlus", results: { n } },
  { at: "0", rule: "E_ANum", results: { n: "1" } },
  { at: "1", rule: "E_ANum", results: { n: "2" } },
];
export const SKIP = [{ at: "", rule: "E_Skip", results: { "st'": "st" } }];

/** A student's state for a lesson, with the work on each of its problems in turn. */
export function lessonHandIn(text, student, ...works) {
  const answers = problemsOf(readLesson(text)).flatMap(({ task }, index) =>
    works[index] ? { task: taskKey(task), work: works[index] } : [],
  );
  return overviewOf({ text, student, answers });
}

/** The same for one problem, as an exercise of its own. */
export function problemHandIn(text, index, student, work, change = {}) {
  const { task } = problemsOf(readLesson(text))[index];
  return { ...task, ...change, exercise: { ...task.exercise, student, work } };
}
