import { type Effort, effortOf, hasWork, taskKey } from "./exercise";
import type { LinkState } from "./link";

export type LessonState = NonNullable<LinkState["lesson"]>;
export type LessonAnswer = Effort & { task: string };

/** The lesson itself is in view, and no part of it. */
export function isOverview({ lesson }: LinkState): boolean {
  return lesson !== undefined && lesson.part === undefined;
}

export function overviewOf(lesson: LessonState): LinkState {
  return { program: "", inputs: {}, lesson: { ...lesson, part: undefined } };
}

/** The work on each exercise that has been begun, in a fixed order. */
export function answersIn(shared: LinkState): LessonAnswer[] {
  const { lesson, exercise } = shared;
  const open = exercise?.work && { task: taskKey({ ...shared, exercise }), ...effortOf(exercise) };
  const others = lesson?.answers?.filter(({ task }) => task !== open?.task) ?? [];
  return [...others, ...(open ? [open] : [])].sort((a, b) => (a.task < b.task ? -1 : 1));
}

export function studentOf({ lesson, exercise }: LinkState): string | undefined {
  return exercise ? exercise.student : lesson?.student;
}

/** The lesson with all the work in it, that on the open problem included. */
export function lessonWithWork(shared: LinkState): LessonState {
  return { text: shared.lesson!.text, student: studentOf(shared), answers: answersIn(shared) };
}

/** The lesson itself, with the same student's work. */
export function overviewWithWork(shared: LinkState): LinkState {
  return { ...overviewOf(lessonWithWork(shared)), owner: shared.owner };
}

/** What can be shown to a class: the same place, with nobody's work. */
export function withoutWork(shared: LinkState): LinkState {
  const { lesson, exercise } = shared;
  return {
    ...shared,
    owner: undefined,
    exercise: exercise && { given: exercise.given, hints: exercise.hints },
    lesson: lesson && { text: lesson.text, part: lesson.part },
  };
}

/** It has a student's name or work. */
export function isSomeones(shared: LinkState): boolean {
  return studentOf(shared) !== undefined || holdsWork(shared);
}

export function holdsWork(shared: LinkState): boolean {
  return answersIn(shared).some(hasWork);
}
