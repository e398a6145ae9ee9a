import { effortOf, hasWork, taskKey } from "../../core/exercise/exercise";
import { problemsOf } from "../../lesson/lesson";
import { type Answer, answersIn, studentOf } from "../../share/lessonWork";
import { listDrafts } from "./drafts";
import { currentLesson, getState, isPresenting, notify, share, subscribe } from "./store";

export type Version = Answer & { changed: number; student?: string };

/** All the work that this browser has kept, the latest first. */
export function keptVersions(): Version[] {
  return listDrafts()
    .flatMap(({ shared, saved }) =>
      (shared ? answersIn(shared) : [])
        .filter(hasWork)
        .map((answer) => ({ ...answer, changed: answer.changed ?? saved, student: studentOf(shared!) })),
    )
    .sort((a, b) => b.changed - a.changed);
}

/** Fills each exercise in view that has not been begun with the latest work on it. */
function resume(): void {
  const state = getState();
  const { shared, authoring } = state;
  const { exercise, lesson } = shared;
  if (authoring || isPresenting(state) || (lesson ? !currentLesson(state) : !exercise)) return;
  const open = exercise && taskKey({ ...shared, exercise });
  const begun = answersIn(shared).map(({ task }) => task);
  const tasks = lesson ? problemsOf(currentLesson(state)!).map(({ key }) => key) : [open];
  const blank = [...new Set(tasks)].filter((task) => !begun.includes(task!));
  // Work under another name belongs to someone else at this computer.
  const named = studentOf(shared);
  const versions = (blank.length > 0 ? keptVersions() : []).filter(
    ({ student }) => !named || !student || student === named,
  );
  const found = blank.flatMap((task) => versions.find((version) => version.task === task) ?? []);
  if (found.length === 0) return;
  const student = named ?? found.find((version) => version.student)?.student;
  const here = found.find(({ task }) => task === open);
  const answers = found.map((version) => ({ task: version.task, ...effortOf(version) }));
  share({
    exercise: exercise && { ...exercise, student, ...(here && effortOf(here)) },
    lesson: lesson && { ...lesson, student, answers: [...(lesson.answers ?? []), ...answers] },
  });
  if (here || !exercise) notify("Your earlier work is back.", "done");
}

/** Brings work back to a blank link, now and whenever another is opened. */
export function resumeWork(): void {
  // It waits for whatever opened it to finish, and so for the presenter or the author's settings.
  const soon = (): void => queueMicrotask(resume);
  subscribe((state, before) => (state.opened !== before.opened || state.lesson !== before.lesson) && soon());
  soon();
}
