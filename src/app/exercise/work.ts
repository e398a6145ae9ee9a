import { create } from "zustand";
import { type Exercise, withStep, type WorkStep } from "../../core/exercise/exercise";
import { LIMITS } from "../../core/limits";
import { grouped } from "../../core/text/words";
import { getState, notify, share, subscribe } from "../store/store";

type Work = WorkStep[] | undefined;

interface Desk {
  /** The place of the goal that is being worked on. */
  at: string;
  undone: { work: Work; at: string }[];
  done: { work: Work; at: string }[];
}

const FRESH: Desk = { at: "", undone: [], done: [] };

export const useDesk = create<Desk>(() => FRESH);

subscribe(({ opened }, before) => opened !== before.opened && useDesk.setState(FRESH));

export function changeExercise(change: Partial<Exercise>): void {
  share({ exercise: { ...getState().shared.exercise!, ...change } });
}

export function select(at: string): void {
  useDesk.setState({ at });
}

export function changeStep(at: string, change: Partial<WorkStep>): void {
  const { work } = getState().shared.exercise!;
  const next = withStep(work ?? [], at, change);
  if (next.length > LIMITS.exerciseSteps || at.length >= LIMITS.exerciseDepth) {
    return notify(
      `An exercise can have ${grouped(LIMITS.exerciseSteps)} steps, ${LIMITS.exerciseDepth} deep. This would pass that limit.`,
    );
  }
  useDesk.setState(({ done }) => ({ done: [...done, { work, at }], undone: [] }));
  changeExercise({ work: next });
}

export function travel(from: "done" | "undone"): void {
  const desk = useDesk.getState();
  const target = desk[from].at(-1);
  if (!target) return;
  const to = from === "done" ? "undone" : "done";
  useDesk.setState({
    at: target.at,
    [from]: desk[from].slice(0, -1),
    [to]: [...desk[to], { work: getState().shared.exercise!.work, at: target.at }],
  });
  changeExercise({ work: target.work });
}
