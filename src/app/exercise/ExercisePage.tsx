import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { Exercise } from "../../formats/exercise";
import { belongsToTarget } from "../chrome/keys";
import { FigureView } from "../derivation/FigureView";
import { keepInView } from "../derivation/keepInView";
import { followSize, useWidth } from "../derivation/useSize";
import { useStore, useWorkspace } from "../workspace/context";
import { roleOf } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";
import { travelsByKey } from "./Answers";
import { Feedback } from "./Feedback";
import { GoalPanel } from "./GoalPanel";
import { TaskPanel } from "./TaskPanel";
import { WhoseWork } from "./WhoseWork";
import Notes from "../lesson/Notes";

/** In em: what the tree leaves free at its sides, for its marks. */
const MARGIN = 2;

/** The student builds the derivation upwards from the goal. */
export default function ExercisePage({
  display,
  exercise,
}: {
  display: Display;
  exercise: Exercise;
}): ReactElement {
  const { solving } = useWorkspace();
  const scroller = useRef<HTMLDivElement>(null);
  const across = useWidth(scroller);
  const { at: chosen, done, undone, picking } = useStore((state) => state.desk);
  const isStudents = useStore(roleOf) === "student";
  const at = chosen ?? "";
  const width = (across ?? 0) - MARGIN;
  const key = JSON.stringify([exercise.given, exercise.hints, exercise.work, at, width]);
  const answer = useAnswer(display, across ? key : undefined, async (viewer) => ({
    key,
    view: await viewer.exercise({ exercise, at, width }),
  }))?.value;
  const view = answer?.view;
  const step = exercise.work?.find((one) => one.at === view?.selected.at);

  const isSettled = answer?.key === key && picking === 0;

  // After a step that is not wrong, the next goal is selected.
  const [advancing, setAdvancing] = useState(false);
  useEffect(() => {
    if (!advancing || !isSettled) return;
    setAdvancing(false);
    const { next, selected } = answer.view;
    if (next !== undefined && selected.status !== "wrong") solving.select(next);
  }, [advancing, isSettled, answer, solving]);

  // Work that comes from elsewhere opens where it goes on. Another tab may have done away with the chosen goal.
  const isAdrift = chosen === undefined ? exercise.work !== undefined : chosen !== view?.selected.at;
  const opening = isSettled && isAdrift ? (view?.first ?? "") : undefined;
  useEffect(() => void (opening !== undefined && solving.select(opening)), [opening, solving]);

  // The selected goal stays in view as the tree grows, and as the desk under it does.
  useLayoutEffect(() => {
    const box = scroller.current!;
    return followSize([box], () => keepInView(box, ".current", 2));
  }, [view]);

  // The control that had the focus may have gone with its goal. Only another goal or rule moves it.
  const rule = step?.rule;
  const focused = useRef("");
  useLayoutEffect(() => {
    if (!isSettled || advancing || focused.current === `${view!.selected.at} ${rule}`) return;
    const { at: place, status, fields } = view!.selected;
    focused.current = `${place} ${rule}`;
    const working =
      document.activeElement === document.body || document.activeElement?.closest(".goal-panel");
    const isRuleWrong = status === "wrong" && !fields.some(({ faulty }) => faulty);
    const picked = ".candidates [aria-pressed=true]";
    const target =
      rule === undefined
        ? ".candidates button"
        : isRuleWrong || fields.length === 0
          ? picked
          : ".answers input";
    if (working && done.length > 0)
      document.querySelector<HTMLElement>(target)?.focus({ preventScroll: true });
  });

  const neighbour = (offset: number): string | undefined => view?.goals[view.selected.index + offset]?.at;
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (belongsToTarget(event) || event.altKey || travelsByKey(event, solving)) return;
      const offset = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
      const target = offset && !event.ctrlKey && !event.metaKey ? neighbour(offset) : undefined;
      if (target === undefined) return;
      solving.select(target);
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  const go = (label: string, target: string | undefined): ReactElement => (
    <button disabled={target === undefined} onClick={() => solving.select(target!)}>
      {label}
    </button>
  );
  return (
    <>
      <TaskPanel display={display} view={view} />
      <main className="stage" aria-busy={!isSettled || advancing || opening !== undefined}>
        {isStudents && <WhoseWork />}
        <Notes />
        <div className="view">
          <div
            className="worksheet"
            ref={scroller}
            tabIndex={0}
            role="region"
            aria-label="Your derivation. The left and right arrows go from goal to goal."
          >
            <div>
              {view?.figures.map((figure) => (
                <FigureView
                  key={figure.boxes[0].node}
                  figure={figure}
                  current={view.selected.index}
                  onPick={({ node }) => solving.select(view.goals[node].at)}
                />
              ))}
            </div>
          </div>
        </div>
        <div className="tree-tools">
          <span className="hint">
            {view && `${view.tally.right} right, ${view.tally.wrong} wrong, ${view.tally.open} open`}
          </span>
          {view?.selected.moreHints && view.first !== undefined && (
            <button
              className="give-hint"
              onClick={() => solving.takeHint(view.selected.at, view.selected.hints.length + 1)}
            >
              {view.selected.hints.length > 0 ? "Another hint" : "Give a hint"}
            </button>
          )}
          {go("Previous", neighbour(-1))}
          {go("Next", neighbour(1))}
          {go("Next to do", view?.first)}
          <button disabled={done.length === 0} onClick={() => solving.travel("done")}>
            Undo
          </button>
          <button disabled={undone.length === 0} onClick={() => solving.travel("undone")}>
            Redo
          </button>
        </div>
        <Feedback view={view} hasRule={rule !== undefined} />
      </main>
      {view && <GoalPanel view={view} step={step} onProgress={() => setAdvancing(true)} />}
    </>
  );
}
