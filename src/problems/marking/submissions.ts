import { effortOf, hasWork, type Task } from "../../formats/exercise";
import { problemsOf } from "../../formats/lesson/lesson";
import { readLesson } from "../../formats/lesson/read";
import { answersIn, holdsWork, lessonWithWork, studentOf } from "../../formats/lessonWork";
import type { LinkState } from "../../formats/link";
import type { Contents } from "./finding/contents";

/** One exercise in a file. `title` is its name, if it came in a lesson. */
export type HandedTask = Task & { title?: string };

let lastLesson: { text: string; problems: ReturnType<typeof problemsOf> } | undefined;

/** A lesson's work is marked against the lesson that came with it, so that a changed one shows. */
function attemptsInState(state: LinkState): HandedTask[] {
  if (!state.lesson) return [state as Task];
  const { text, student, answers } = lessonWithWork(state);
  if (lastLesson?.text !== text) lastLesson = { text, problems: problemsOf(readLesson(text)) };
  return lastLesson.problems.map(({ title, task, key }) => {
    const answer = answers!.find((one) => one.task === key) ?? {};
    return { ...task, title, exercise: { ...task.exercise, student, ...effortOf(answer) } };
  });
}

export const SOMEONE_ELSES = "a later link in this file has work under another name, and was left out";

/** A reply may quote a classmate's link. A link with no name is taken for the same student's, unless both answer one problem. */
function isSameStudent(first: LinkState, other: LinkState): boolean {
  const [name, otherName] = [first, other].map((state) => studentOf(state)?.trim().toLowerCase());
  if (name === otherName || (name && otherName)) return name === otherName;
  const [tasks, otherTasks] = [first, other].map((state) =>
    answersIn(state)
      .filter(hasWork)
      .map(({ task }) => task),
  );
  return !tasks.some((task) => otherTasks.includes(task));
}

/** Of several links, only those with work count, and only the first student's. */
export function attemptsIn({ states }: Contents): {
  attempts: HandedTask[];
  student?: string;
  hasOthers: boolean;
} {
  const worked = states.filter(holdsWork);
  const own =
    worked.length > 0 ? worked.filter((state) => isSameStudent(worked[0], state)) : states.slice(0, 1);
  return {
    attempts: own.flatMap(attemptsInState),
    student: own.map((state) => studentOf(state)?.trim()).find((name) => name),
    hasOthers: own.length < worked.length,
  };
}

export const isBegun = ({ exercise }: HandedTask): boolean => hasWork(exercise);
