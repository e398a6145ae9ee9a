import { type ReactElement, useLayoutEffect, useRef } from "react";
import { formulasIn, namesIn } from "../../view/formula/formula";
import { distractorsOf } from "../../view/scenes/candidates";
import type { Frame } from "../../view/scenes/frame";
import { FigureView } from "../derivation/FigureView";
import { Sentence } from "../derivation/Maths";
import { FittedRule } from "../derivation/RuleView";
import { useSize } from "../derivation/useSize";
import { ProgramListing } from "../editor/ProgramListing";
import { Calls } from "../panels/Calls";
import { NameTables } from "../panels/NameTables";
import { StateView } from "../panels/StateView";
import { Timeline } from "../timeline/Timeline";
import { useStore, useWorkspace } from "../workspace/context";
import { formInUse, isQuestion } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";
import { Candidates } from "./Candidates";
import { Lectern } from "./Lectern";

/** The rule that is being derived, in its context. */
function Board({ display, textSize }: { display: Display; textSize: number }): ReactElement {
  const { chrome } = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element, textSize);
  const keyOf = ({ frame, folded }: Display): string | undefined =>
    size && JSON.stringify([frame.time, size, folded]);
  const scene = useAnswer(display, keyOf, async (viewer, { frame: { time, node, names } }) => ({
    ...(await viewer.presenter({
      time,
      names,
      width: size!.width / size!.em - 0.5,
      height: size!.height / size!.em,
    })),
    node,
  }))?.value;
  useLayoutEffect(() => {
    if (!scene) return;
    chrome.showTables(scene.tables);
    element.current!.querySelector(".current")?.scrollIntoView({ block: "nearest" });
  }, [scene, chrome]);
  const lowest = scene?.figures.at(-1);
  return (
    <div className="board" ref={element} tabIndex={0} role="group" aria-label="The derivation here">
      {scene?.figures.map((figure, index) => (
        <FigureView key={index} figure={figure} current={scene.node} />
      ))}
      {scene?.continues && lowest && (
        <div className="onward" style={{ width: `${lowest.width}em` }} aria-hidden>
          <span style={{ left: `${lowest.boxes[0].x + lowest.boxes[0].width / 2}em` }}>⋮</span>
        </div>
      )}
    </div>
  );
}

/** The view for the back row. It shows nothing that has not been derived yet. */
export function Presenter({ display }: { display: Display }): ReactElement {
  const { chrome } = useWorkspace();
  const { asking, revealed, textSize } = useStore((state) => state.talk);
  const { frame } = display;
  const asked = asking && isQuestion(frame);
  const answer =
    frame.failed || !frame.rule
      ? [frame.refuted ? "No rule derives " : "No derivation was found of ", frame.goal, "."]
      : [{ rule: frame.rule.name }, frame.open ? " is tried for " : " derives ", frame.goal, "."];
  const sentence = !asked
    ? frame.sentence
    : revealed === frame.time
      ? answer
      : ["Which rule derives this goal? ", frame.question];
  const reasons =
    asked && revealed === frame.time ? distractorsOf(frame).flatMap(({ reason }) => reason) : [];
  const names = namesIn(formulasIn([...sentence, ...reasons]));
  const ofQuestion = useAnswer(display, asked ? `${frame.time} ${names}` : undefined, (viewer) =>
    viewer.tables({ time: frame.time, names }),
  )?.value;
  useLayoutEffect(
    () => void (asked && ofQuestion && chrome.showTables(ofQuestion)),
    [asked, ofQuestion, chrome],
  );
  const isOpenAt = (one: Frame): boolean => isQuestion(one) && revealed !== one.time;
  // A written derivation's text names its rules, so the class reads it only as far as it has answered.
  const read = asking ? frame.written?.[isOpenAt(frame) ? "goalEnd" : "ruleEnd"] : undefined;
  const tables = useStore((state) => state.tables);
  return (
    <main
      className={`presenter ${asked ? "asking" : ""}`}
      style={{ "--text-size": textSize } as object}
      aria-busy={false}
    >
      <h1 className="spoken">bigstep</h1>
      <p className="narration" role="status">
        <Sentence words={sentence} />
      </p>
      <div className="context">
        <ProgramListing
          display={display}
          program={display.request.program.slice(0, read)}
          place={frame.place}
        />
        {frame.state.length > 0 && <StateView state={frame.state} />}
        {tables.length > 0 && <NameTables tables={tables} />}
        {!asked && <Calls display={display} />}
        {!asked && frame.rule && (
          <div className="rule-card">
            <FittedRule key={textSize} rule={formInUse(display)!} />
          </div>
        )}
      </div>
      {asked ? (
        <Candidates display={display} revealed={revealed === frame.time} textSize={textSize} />
      ) : (
        <Board display={display} textSize={textSize} />
      )}
      <Timeline display={display} hidesFuture isOpenAt={asking ? isOpenAt : undefined} />
      <Lectern />
    </main>
  );
}
