import { type Question, SideWorker } from "../worker/sideWorker";
import { makeMoves } from "./cursor";
import { getState, notify, setState, subscribe } from "./store";

let worker: SideWorker<"lessons"> | undefined;

/** For short questions. Gives nothing, after saying so, if the worker fails. */
export async function askAboutLesson<T>(question: Question<"lessons", T>): Promise<T | undefined> {
  const asked = (worker ??= new SideWorker("lessons"));
  try {
    return await asked.ask(question);
  } catch {
    asked.stop();
    if (worker === asked) worker = undefined;
    notify("The lesson could not be read. Check the connection, and reload. Its text is kept.");
    return undefined;
  }
}

let isReading = false;

async function readLesson(): Promise<void> {
  const text = getState().shared.lesson?.text;
  if (isReading || text === undefined || text === getState().lesson?.text) return;
  isReading = true;
  const lesson = await askAboutLesson((lessons) => lessons.readLesson(text));
  isReading = false;
  if (!lesson) return;
  setState({ lesson });
  void makeMoves();
  return readLesson();
}

/** Keeps `lesson` following the text in `shared`. */
export function followLesson(): void {
  subscribe(({ shared }, before) => shared.lesson?.text !== before.shared.lesson?.text && void readLesson());
}
