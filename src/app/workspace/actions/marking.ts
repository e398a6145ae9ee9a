import { proxy } from "comlink";
import type { Lesson } from "../../../formats/lesson/lesson";
import type { ClassMarks, StudentMarks } from "../../../problems/marking/classMarks";
import type { Result } from "../../../text/diagnostics";
import type { Dropped } from "../../marking/droppedFiles";
import type { SideWorker } from "../../worker/sideWorker";
import { newId } from "../kept/storage";
import type { Runtime } from "../runtime";
import { currentLesson, problemsIn, problemsNamed } from "../selectors";
import type { Marking } from "../state";
import type { Navigation } from "./navigation";

/** Marking a class. Its hand-ins and marks stay in the browser until they are cleared. */
export interface MarkingActions {
  /** Adds files to those that have been marked. One that comes again takes the place of its earlier self. */
  add(files: Dropped[]): Promise<void>;
  /** Whether hand-ins are kept for the lesson in view. */
  isBegun(): Promise<boolean>;
  cancel(): void;
  clear(): void;
  /** These rows are one student's. */
  join(rows: string[]): void;
  part(rows: string[]): void;
  /** Opens a student's tree, as an exercise of its own or as the text that they wrote. */
  openWork(student: StudentMarks, problem: number): void;
  noteScroll(scrolled: number): void;
}

const describe = (lesson: Lesson): Marking["lesson"] => ({
  text: lesson.text,
  title: lesson.title,
  keys: problemsIn(lesson).map(({ key }) => key),
});

/** How surely some marks are this lesson's, from 0. It may have been edited since, here or in its file. */
function likeness({ lesson: marked }: Marking, lesson: Lesson): number {
  const { text, title, keys } = describe(lesson);
  const common = keys.filter((key) => marked.keys.includes(key)).length;
  if (marked.text === text) return 3;
  if (common > 0 && common === keys.length && common === marked.keys.length) return 2;
  const isMost = 2 * common > Math.max(keys.length, marked.keys.length);
  return common > 0 && (isMost || marked.title === title) ? 1 : 0;
}

// A class's zip is far too large for local storage.
const shelf = (): Promise<typeof import("../kept/markings")> => import("../kept/markings");

export function createMarking(
  { get, set, subscribe, notify, startSideWorker }: Runtime,
  navigation: Navigation,
): MarkingActions {
  let worker: SideWorker<"lessons"> | undefined;
  /** The files that the worker has, if it is at work. */
  let underWay: Dropped[] = [];

  function cancel(): void {
    worker?.stop();
    worker = undefined;
    set({ markingProgress: undefined });
  }

  function keep(marking: Marking): void {
    set({ marking });
    shelf()
      .then(({ storeMarking }) => storeMarking(marking))
      .catch(() =>
        notify("This browser could not store the marks, so a reload will lose them. Save the CSV."),
      );
  }

  /** The marking that belongs to a lesson, which is then the one in the state. */
  async function find(lesson: Lesson): Promise<Marking | undefined> {
    const stored =
      get().marking?.lesson.text === lesson.text
        ? []
        : await shelf()
            .then(({ storedMarkings }) => storedMarkings())
            .catch(() => []);
    const [found] = [get().marking ?? [], stored]
      .flat()
      .filter((one) => likeness(one, lesson) > 0)
      .sort((a, b) => likeness(b, lesson) - likeness(a, lesson));
    if (found && found.lesson.text !== lesson.text)
      set({ marking: { ...found, lesson: { ...found.lesson, text: lesson.text } } });
    else if (found) set({ marking: found });
    return found && get().marking;
  }

  /** Gives the reason, if the files could not be marked. */
  async function mark(lesson: Lesson, marking: Marking): Promise<string | undefined> {
    cancel();
    const own = (worker = startSideWorker("lessons"));
    set({ markingProgress: { done: 0, total: marking.files.length } });
    const report = proxy((done: number, total: number) => {
      if (worker === own) set({ markingProgress: { done, total } });
    });
    underWay = marking.files;
    const marks = await own
      .ask<Result<ClassMarks>>((lessons) => lessons.mark(lesson.text, marking.files, report))
      .catch(() => undefined);
    if (worker !== own) return undefined;
    cancel();
    if (!marks?.ok) return marks?.diagnostics[0].message ?? "the worker has stopped";
    const { joins } = get().marking?.id === marking.id ? get().marking! : marking;
    keep({
      ...marking,
      joins,
      lesson: { ...describe(lesson), title: marking.lesson.title },
      table: { problems: problemsNamed(lesson), marks: marks.value },
    });
    return undefined;
  }

  /** Finds the marks of the lesson in view. If its problems have changed, the same files are marked again. */
  async function follow(lesson: Lesson): Promise<void> {
    const marking = await find(lesson);
    if (
      marking &&
      !worker &&
      lesson === currentLesson(get()) &&
      marking.table?.problems !== problemsNamed(lesson)
    )
      await mark(lesson, marking);
  }

  subscribe((state, before) => {
    const { marking, shared, screen, opening } = state;
    const [text, oldText] = [shared.lesson?.text, before.shared.lesson?.text];
    if (
      opening === before.opening &&
      text !== undefined &&
      text !== oldText &&
      marking &&
      marking.lesson.text === oldText
    )
      set({ marking: { ...marking, lesson: { ...marking.lesson, text } } });
    const lesson = screen.kind === "marks" ? currentLesson(state) : undefined;
    if (lesson && (before.screen.kind !== "marks" || lesson !== currentLesson(before))) void follow(lesson);
  });

  const rejoin = (change: (joins: string[][]) => string[][]): void =>
    keep({ ...get().marking!, joins: change(get().marking!.joins) });

  return {
    async add(added) {
      const lesson = currentLesson(get());
      if (!lesson || added.length === 0) return;
      navigation.turnTo({ kind: "marks" });
      const marking = (await find(lesson)) ?? {
        id: newId(),
        lesson: describe(lesson),
        files: [],
        joins: [],
        scrolled: 0,
      };
      const idOf = ({ path, file }: Dropped): string => `${path} ${file.size} ${file.lastModified}`;
      const all = [...marking.files, ...(worker ? underWay : []), ...added];
      const why = await mark(lesson, {
        ...marking,
        files: [...new Map(all.map((one) => [idOf(one), one])).values()],
      });
      if (why) notify(`The files were not marked: ${why}.`);
    },
    async isBegun() {
      const lesson = currentLesson(get());
      return lesson !== undefined && (await find(lesson)) !== undefined;
    },
    cancel,
    clear() {
      const marking = get().marking!;
      cancel();
      set({ marking: undefined });
      shelf()
        .then(({ removeMarking }) => removeMarking(marking))
        .catch(() => undefined);
      notify("The hand-ins and their marks are erased from this browser.", "done", {
        undo: () => keep(marking),
      });
    },
    join: (rows) => rejoin((joins) => [...joins, rows]),
    part: (rows) => rejoin((joins) => joins.filter((join) => !join.some((row) => rows.includes(row)))),
    openWork({ name, marks }, problem) {
      const { task } = marks[problem]!;
      navigation.open(
        { ...task, exercise: task.exercise && { ...task.exercise, student: name } },
        { screen: { kind: "problem", role: "marker" }, wayBack: { kind: "marks", to: get().shared } },
      );
    },
    noteScroll(scrolled) {
      const { marking } = get();
      if (marking) set({ marking: { ...marking, scrolled } });
    },
  };
}
