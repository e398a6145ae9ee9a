import { effortOf, taskKey } from "../../core/exercise/exercise";
import { taskOf } from "../../lesson/lesson";
import { lessonWithWork, overviewOf } from "../../share/lessonWork";
import { open } from "./opening";
import { currentLesson, getState, setState } from "./store";

export function openLesson(text: string): void {
  setState({ lessonMode: "reading" });
  open(overviewOf({ text }));
}

export function openOverview(): void {
  open(overviewOf(lessonWithWork(getState().shared)));
}

/** A derivation opens at its first step, unless it is to be shown `finished`. */
export function openPart(index: number, finished = false): void {
  const { shared } = getState();
  const part = currentLesson(getState())?.parts[index];
  if (!part) return;
  const lesson = { ...lessonWithWork(shared), part: index };
  const task = taskOf(part);
  if (!task) {
    const folded = part.folded.length > 0 ? part.folded : undefined;
    return open({
      ...part.request,
      view: shared.view,
      folded,
      cursor: finished ? undefined : 0,
      veiled: true,
      lesson,
    });
  }
  const answer = lesson.answers!.find((one) => one.task === taskKey(task)) ?? {};
  open({ ...task, exercise: { ...task.exercise, student: lesson.student, ...effortOf(answer) }, lesson });
}

/** In a lecture, going back shows a derivation's end only if the class has seen it. */
export function turnPage(by: 1 | -1): void {
  const { shared, lecture } = getState();
  const here = shared.lesson!.part!;
  const finished = by > 0 ? [...new Set([...lecture.finished, here])] : lecture.finished;
  setState({ lecture: { ...lecture, finished, revealed: undefined } });
  openPart(here + by, by < 0 && finished.includes(here + by));
}
