import { type ReactElement, useLayoutEffect } from "react";
import { formulasIn, namesIn } from "../../view/formula/formula";
import { distractorsOf } from "../../view/scenes/candidates";
import type { Frame } from "../../view/scenes/frame";
import { Sentence } from "../derivation/Maths";
import { FittedRule } from "../derivation/RuleView";
import { ProgramListing } from "../editor/ProgramListing";
import { Calls } from "../panels/Calls";
import { NameTables } from "../panels/NameTables";
import { StateView } from "../panels/StateView";
import { Timeline } from "../timeline/Timeline";
import { useStore, useWorkspace } from "../workspace/context";
import { formInUse, isQuestion } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";
import { Board } from "./Board";
import { Candidates } from "./Candidates";
import { Lectern } from "./Lectern";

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
