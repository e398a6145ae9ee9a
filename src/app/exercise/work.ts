import * as v from "valibot";
import { create } from "zustand";
import {
  type Effort,
  effortFields,
  effortOf,
  type Exercise,
  taskKey,
  withHintsOf,
  withStep,
  type WorkStep,
} from "../../core/exercise/exercise";
import { LIMITS } from "../../core/limits";
import { hashOfText } from "../../core/text/hash";
import { grouped } from "../../core/text/words";
import { readStored, tryToStore } from "../store/storage";
import { currentDisplay, getState, notify, share, subscribe } from "../store/store";
import { reportWorkerFault } from "../store/workers";

/** In characters: how much of Undo and of Redo lasts through a reload. */
const MOST_STORED = 400_000;

const versionsSchema = v.array(v.object({ at: v.string(), ...effortFields }));
const deskSchema = v.object({ at: v.string(), done: versionsSchema, undone: versionsSchema });

interface Desk {
  /** The place of the goal that is being worked on. Absent until one is chosen. */
  at?: string;
  /** What Undo and Redo go back to, each with the place that was changed. */
  done: (Effort & { at: string })[];
  undone: (Effort & { at: string })[];
  /** How many picks of a rule the worker has yet to answer. */
  picking: number;
}

const currentExercise = (): Exercise => getState().shared.exercise!;
const deskKey = (): string =>
  `bigstep.desk.${taskKey({ ...getState().shared, exercise: currentExercise() })}`;
/** Tells whether a stored desk belongs to the work in view. */
const workMark = (): number =>
  hashOfText(
    JSON.stringify(currentExercise().work?.map(({ at, rule, results }) => [at, rule, results]) ?? []),
  );

function storedDesk(): Desk {
  const stored =
    getState().shared.exercise && (readStored("sessionStorage", deskKey()) as { mark?: number } | null);
  const desk = v.safeParse(deskSchema, stored);
  const isOwn = desk.success && stored!.mark === workMark();
  return { ...(isOwn ? desk.output : { at: undefined, done: [], undone: [] }), picking: 0 };
}

export const useDesk = create<Desk>(storedDesk);

subscribe(({ opened }, before) => opened !== before.opened && useDesk.setState(storedDesk()));

function setDesk(change: Partial<Desk>): void {
  useDesk.setState(change);
  const { at, done, undone } = useDesk.getState();
  const latest = (versions: Desk["done"]): Desk["done"] => {
    let size = 0;
    return versions.slice(
      versions.findLastIndex((one) => (size += JSON.stringify(one).length) > MOST_STORED) + 1,
    );
  };
  tryToStore("sessionStorage", deskKey(), {
    mark: workMark(),
    at,
    done: latest(done),
    undone: latest(undone),
  });
}

export function changeExercise(change: Partial<Exercise>): void {
  share({ exercise: { ...currentExercise(), ...change } });
}

export function select(at: string): void {
  setDesk({ at });
}

function setEffort({ work = [], aside }: Effort): void {
  changeExercise({ work, aside: aside?.length ? aside : undefined, changed: Date.now() });
}

function isWithinLimits({ work = [], aside = [] }: Effort, at: string): boolean {
  if (
    work.length <= LIMITS.exerciseSteps &&
    aside.length <= LIMITS.stepsAside &&
    at.length < LIMITS.exerciseDepth
  )
    return true;
  notify(
    `An exercise can have ${grouped(LIMITS.exerciseSteps)} steps, ${LIMITS.exerciseDepth} deep, and ${grouped(LIMITS.stepsAside)} set aside. This would pass that limit.`,
  );
  return false;
}

/** A change that Undo takes back. */
function replaceWork(effort: Effort, at: string): void {
  if (!isWithinLimits(effort, at)) return;
  const before = { ...effortOf(currentExercise()), at };
  setEffort(effort);
  setDesk({ at, done: [...useDesk.getState().done, before], undone: [] });
}

export function changeStep(at: string, change: Pick<WorkStep, "results" | "picks">): void {
  const { work = [], aside } = currentExercise();
  replaceWork({ work: withStep(work, at, change), aside }, at);
}

export function takeHint(at: string, hints: number): void {
  const { work = [], aside } = currentExercise();
  const effort = { work: withStep(work, at, { hints }), aside };
  if (!isWithinLimits(effort, at)) return;
  setEffort(effort);
  select(at);
}

/** Only the worker knows which premises still fit. If the work changes meanwhile, it is asked again. */
export async function pickRule(at: string, rule: string): Promise<void> {
  const display = currentDisplay(getState())!;
  const count = (by: number): void =>
    useDesk.setState(({ picking }) => ({ picking: Math.max(0, picking + by) }));
  count(1);
  try {
    for (let asked = currentExercise(); asked.work?.find((step) => step.at === at)?.rule !== rule;) {
      const effort = await display.viewer.changeRule(asked, at, rule);
      if (currentDisplay(getState())?.id !== display.id) return;
      if (asked.work === currentExercise().work) return replaceWork(effort, at);
      asked = currentExercise();
    }
  } catch (error) {
    reportWorkerFault(error);
  } finally {
    count(-1);
  }
}

export function travel(from: "done" | "undone"): void {
  const desk = useDesk.getState();
  const target = desk[from].at(-1);
  if (!target) return;
  const to = from === "done" ? "undone" : "done";
  const left = { ...effortOf(currentExercise()), at: target.at };
  setEffort({ work: withHintsOf(left.work ?? [], target.work ?? []), aside: target.aside });
  setDesk({ at: target.at, [from]: desk[from].slice(0, -1), [to]: [...desk[to], left] });
}
