import type { Remote } from "comlink";
import type { Lesson } from "../../lesson/lesson";
import { askAboutLesson } from "../store/lessonWorker";
import { getState, share } from "../store/store";
import type { SideJobs } from "../worker/worker";

export function setLessonText(text: string): void {
  const { lesson } = getState().shared;
  if (lesson && lesson.text !== text) share({ lesson: { ...lesson, text } });
}

/** An edit of a text that has changed since is dropped. */
async function apply(
  lesson: Lesson,
  edit: (lessons: Remote<SideJobs["lessons"]>) => Promise<string>,
): Promise<void> {
  const text = await askAboutLesson(edit);
  if (text !== undefined && getState().shared.lesson?.text === lesson.text) setLessonText(text);
}

export function movePart(lesson: Lesson, index: number, by: 1 | -1): Promise<void> {
  return apply(lesson, (lessons) => lessons.withPartsSwapped(lesson, Math.min(index, index + by)));
}

export function removePart(lesson: Lesson, index: number): Promise<void> {
  return apply(lesson, (lessons) => lessons.withoutPart(lesson, index));
}
