import { effortOf, taskKey } from "../../../formats/exercise";
import { builtInLesson } from "../../../formats/lesson/builtIn";
import { type Lesson, taskOf } from "../../../formats/lesson/lesson";
import {
  isOverview,
  lessonWithWork,
  overviewOf,
  overviewWithWork,
  withoutWork,
} from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import { requestOf } from "../../../syntax/request";
import type { SideRequest, SideWorker } from "../../worker/sideWorker";
import type { Runtime } from "../runtime";
import { currentLesson, openCase } from "../selectors";
import type { Navigation } from "./navigation";

export interface Lessons {
  /** For short questions. Gives nothing, after saying so, if the worker fails. */
  ask<T>(question: SideRequest<"lessons", T>): Promise<T | undefined>;
  openBuiltIn(name: string): Promise<void>;
  openOverview(): void;
  openPart(index: number): void;
  setText(text: string): void;
  /** Opens a lesson for editing, with the derivation or the exercise in view at its end. */
  addTo(text: string): Promise<void>;
  movePart(lesson: Lesson, index: number, by: 1 | -1): Promise<void>;
  removePart(lesson: Lesson, index: number): Promise<void>;
}

/** One of a lesson's parts, with the work in `shared`. A derivation is at its first step, unless it is `finished`. */
export function partOf(shared: LinkState, { parts }: Lesson, index: number, finished = false): LinkState {
  const { owner, view } = shared;
  const [part, lesson] = [parts[index], { ...lessonWithWork(shared), part: index }];
  const task = taskOf(part);
  if (!task) {
    const folded = part.folded.length > 0 ? part.folded : undefined;
    return { ...part.request, view, folded, cursor: finished ? undefined : 0, veiled: true, lesson, owner };
  }
  const answer = lesson.answers!.find((one) => one.task === taskKey(task)) ?? {};
  return {
    ...task,
    exercise: { ...task.exercise, student: lesson.student, ...effortOf(answer) },
    lesson,
    owner,
  };
}

export function createLessons(
  { get, set, subscribe, notify, startSideWorker }: Runtime,
  { open, edit }: Navigation,
): Lessons {
  let worker: SideWorker<"lessons"> | undefined;
  let isReading = false;

  async function ask<T>(question: SideRequest<"lessons", T>): Promise<T | undefined> {
    const asked = (worker ??= startSideWorker("lessons"));
    try {
      return await asked.ask(question);
    } catch {
      asked.stop();
      if (worker === asked) worker = undefined;
      notify("The lesson could not be read. Check the connection, and reload. Its text is kept.");
      return undefined;
    }
  }

  /** Keeps `lesson` following the text in `shared`. */
  async function read(): Promise<void> {
    const text = get().shared.lesson?.text;
    if (isReading || text === undefined || text === get().lesson?.text) return;
    isReading = true;
    const lesson = await ask((lessons) => lessons.readLesson(text));
    isReading = false;
    if (!lesson) return;
    set({ lesson });
    return read();
  }

  function setText(text: string): void {
    const { lesson } = get().shared;
    if (lesson && lesson.text !== text) edit({ lesson: { ...lesson, text } });
  }

  /** An edit of a text that has changed since is dropped. */
  async function arrange(lesson: Lesson, question: SideRequest<"lessons", string>): Promise<void> {
    const text = await ask(question);
    if (text !== undefined && get().shared.lesson?.text === lesson.text) setText(text);
  }

  subscribe(({ shared }, before) => shared.lesson?.text !== before.shared.lesson?.text && void read());

  return {
    ask,
    openBuiltIn: (name) =>
      builtInLesson(name).then(
        (text) => open(overviewOf({ text }), { screen: { kind: "lesson", editing: false } }),
        () => notify("That lesson could not be fetched. Check the connection, and try again."),
      ),
    openOverview: () => open(overviewWithWork(get().shared)),
    openPart(index) {
      const lesson = currentLesson(get());
      if (lesson?.parts[index]) open(partOf(get().shared, lesson, index));
    },
    setText,
    async addTo(before) {
      const { shared } = get();
      const { exercise } = withoutWork(shared);
      const part = { request: requestOf(shared), folded: shared.folded ?? [], exercise };
      const text =
        isOverview(shared) || openCase({ shared })
          ? before
          : await ask(async (lessons) => lessons.withPartAdded(await lessons.readLesson(before), part));
      if (text === undefined) return;
      open(overviewOf({ text: before }), { screen: { kind: "lesson", editing: true } });
      setText(text);
    },
    movePart: (lesson, index, by) =>
      arrange(lesson, (lessons) => lessons.withPartsSwapped(lesson, Math.min(index, index + by))),
    removePart: (lesson, index) => arrange(lesson, (lessons) => lessons.withoutPart(lesson, index)),
  };
}
