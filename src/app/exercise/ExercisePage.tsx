import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { Exercise } from "../../core/exercise/exercise";
import { belongsToTarget } from "../chrome/keys";
import { FigureView } from "../derivation/FigureView";
import { keepInView } from "../derivation/keepInView";
import { Sentence } from "../derivation/Maths";
import { useWidth } from "../derivation/useSize";
import { Message } from "../editor/ProblemList";
import type { Display } from "../store/store";
import { useAnswer } from "../store/useAnswer";
import type { ExerciseView } from "../../view/scenes/exercise";
import { GoalPanel } from "./GoalPanel";
import { TaskPanel } from "./TaskPanel";
import { select, travel, useDesk } from "./work";

/** In em: what the tree leaves free at its sides, for its marks. */
const MARGIN = 2;

function advice({ selected: { status, fields }, tally }: ExerciseView, hasRule: boolean): string {
  if (tally.open + tally.wrong === 0) return "Solved: every step is right.";
  if (status === "given") return "This one is filled in for you.";
  if (status !== "open") return status === "right" ? "This step is right." : "";
  return hasRule
    ? `Derive its premises${fields.length > 0 ? ", and fill in its results" : ""}.`
    : "Pick a rule for it.";
}

/** The student builds the derivation upwards from the goal. */
export default function ExercisePage({
  display,
  exercise,
}: {
  display: Display;
  exercise: Exercise;
}): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const across = useWidth(scroller);
  const { at, done, undone } = useDesk();
  const width = (across ?? 0) - MARGIN;
  const key = JSON.stringify([exercise.given, exercise.hints, exercise.work, at, width]);
  const answer = useAnswer(display, across ? key : undefined, async (viewer) => ({
    key,
    view: await viewer.exercise({ exercise, at, width }),
  }))?.value;
  const view = answer?.view;
  const step = exercise.work?.find((one) => one.at === view?.selected.at);

  // After a step that is not wrong, the next goal is selected.
  const [advancing, setAdvancing] = useState(false);
  useEffect(() => {
    if (!advancing || answer?.key !== key) return;
    setAdvancing(false);
    const { next, selected } = answer.view;
    if (next !== undefined && selected.status !== "wrong") select(next);
  }, [advancing, answer, key]);

  // The selected goal stays in view as the tree grows, and as the desk under it does.
  useLayoutEffect(() => {
    const box = scroller.current!;
    const reveal = (): void => keepInView(box, ".current", 2);
    reveal();
    const observer = new ResizeObserver(reveal);
    observer.observe(box);
    return () => observer.disconnect();
  }, [view]);

  // The control that had the focus may have gone with its goal.
  const [selectedAt, rule] = [view?.selected.at, step?.rule];
  useEffect(() => {
    const working =
      document.activeElement === document.body || document.activeElement?.closest(".goal-panel");
    if (working && done.length > 0)
      document
        .querySelector<HTMLElement>(rule === undefined ? ".candidates button" : ".answers input")
        ?.focus({ preventScroll: true });
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Only another goal or rule moves the focus.
  }, [selectedAt, rule]);

  const neighbour = (offset: number): string | undefined => view?.goals[view.selected.index + offset]?.at;
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (belongsToTarget(event) || event.altKey) return;
      const command = event.ctrlKey || event.metaKey;
      const target = command
        ? undefined
        : event.key === "ArrowRight"
          ? neighbour(1)
          : event.key === "ArrowLeft"
            ? neighbour(-1)
            : undefined;
      if (command && event.key.toLowerCase() === "z") travel(event.shiftKey ? "undone" : "done");
      else if (target !== undefined) select(target);
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  const go = (label: string, target: string | undefined): ReactElement => (
    <button disabled={target === undefined} onClick={() => select(target!)}>
      {label}
    </button>
  );
  const solved = view && view.tally.open + view.tally.wrong === 0;
  return (
    <>
      <TaskPanel display={display} view={view} />
      <main className="stage" aria-busy={answer?.key !== key || advancing}>
        <p className={`narration ${solved ? "solved" : view?.selected.status}`} role="status">
          {view && !solved && (
            <Sentence
              words={[view.selected.status === "wrong" ? "Wrong: " : "Goal: ", view.selected.formula, ". "]}
            />
          )}
          {view && <Message text={view.selected.message ?? advice(view, rule !== undefined)} />}
        </p>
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
                  onPick={({ node }) => select(view.goals[node].at)}
                />
              ))}
            </div>
          </div>
        </div>
        <div className="tree-tools">
          <span className="hint">
            {view && `${view.tally.right} right, ${view.tally.wrong} wrong, ${view.tally.open} open`}
          </span>
          {go("Previous", neighbour(-1))}
          {go("Next", neighbour(1))}
          {go("Next to do", view?.next)}
          <button disabled={done.length === 0} onClick={() => travel("done")}>
            Undo
          </button>
          <button disabled={undone.length === 0} onClick={() => travel("undone")}>
            Redo
          </button>
        </div>
      </main>
      {view && <GoalPanel view={view} step={step} onProgress={() => setAdvancing(true)} />}
    </>
  );
}
