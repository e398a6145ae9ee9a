import type { Remote } from "comlink";
import { Engine } from "../worker/engine";
import type { Lessons } from "../worker/worker";
import { makeMoves } from "./cursor";
import { getState, notify, setState, subscribe } from "./store";

type Question<T> = (lessons: Remote<Lessons>) => Promise<T>;

/** A worker for lessons. A question to one that has died is refused. */
export class LessonWorker {
  private readonly engine: Engine;
  private readonly lessons: Promise<Remote<Lessons>>;
  private readonly death: Promise<never>;

  constructor() {
    let die!: (error: Error) => void;
    this.death = new Promise((_, reject) => (die = reject));
    this.death.catch(() => undefined);
    this.engine = new Engine(() => die(new Error("the worker has stopped")));
    this.lessons = this.engine.api.lessons() as unknown as Promise<Remote<Lessons>>;
  }

  ask<T>(question: Question<T>): Promise<T> {
    return Promise.race([this.lessons.then(question), this.death]);
  }

  stop(): void {
    this.engine.stop();
  }
}

let worker: LessonWorker | undefined;

/** For short questions. Gives nothing, after saying so, if the worker fails. */
export async function askAboutLesson<T>(question: Question<T>): Promise<T | undefined> {
  const asked = (worker ??= new LessonWorker());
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
