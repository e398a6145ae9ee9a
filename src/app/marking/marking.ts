import { proxy } from "comlink";
import { create } from "zustand";
import type { Result } from "../../core/problem";
import type { ClassMarks } from "../../marking/classMarks";
import { open } from "../store/opening";
import { getState, notify, setState } from "../store/store";
import type { Dropped } from "./droppedFiles";
import { SideWorker } from "../worker/sideWorker";

/** The hand-ins stay in memory only, so that no student's work is left in the lecturer's browser. */
interface Marking {
  /** The lesson that they are for. */
  text?: string;
  files: Dropped[];
  marks?: ClassMarks;
  progress?: { done: number; total: number };
}

export const useMarking = create<Marking>(() => ({ files: [] }));

let worker: SideWorker<"lessons"> | undefined;

export function stopMarking(): void {
  worker?.stop();
  worker = undefined;
  useMarking.setState({ progress: undefined });
}

export function forgetMarks(): void {
  stopMarking();
  useMarking.setState({ files: [], marks: undefined });
}

/** Adds files to those that have been marked. One that comes again takes the place of its earlier self. */
export async function markHandIns(added: Dropped[]): Promise<void> {
  const text = getState().shared.lesson?.text;
  if (text === undefined || added.length === 0) return;
  if (useMarking.getState().text !== text) forgetMarks();
  const idOf = ({ path, file }: Dropped): string => `${path} ${file.size} ${file.lastModified}`;
  const files = [
    ...new Map([...useMarking.getState().files, ...added].map((one) => [idOf(one), one])).values(),
  ];
  stopMarking();
  const own = (worker = new SideWorker("lessons"));
  setState({ lessonMode: "marking" });
  useMarking.setState({ text, files, progress: { done: 0, total: files.length } });
  const report = proxy((done: number, total: number) => {
    if (worker === own) useMarking.setState({ progress: { done, total } });
  });
  const marks = await own
    .ask<Result<ClassMarks>>((lessons) => lessons.mark(text, files, report))
    .catch(() => undefined);
  if (worker !== own) return;
  stopMarking();
  if (marks?.ok) useMarking.setState({ marks: marks.value });
  else notify(`The files were not marked: ${marks?.problems[0].message ?? "the worker has stopped"}.`);
}

/** Opens a student's tree, as an exercise of its own or as the text that they wrote. */
export function openWork(student: number, problem: number): void {
  const { name, marks } = useMarking.getState().marks!.students[student];
  const { task } = marks[problem]!;
  const to = getState().shared;
  open({ ...task, exercise: task.exercise && { ...task.exercise, student: name } });
  setState({ wayBack: { label: "Back to the marks", to } });
}
