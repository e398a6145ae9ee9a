import { type ReactElement, useLayoutEffect } from "react";
import { formulasIn, namesIn } from "../../view/formula/formula";
import { Sentence } from "../derivation/Maths";
import { FittedRule } from "../derivation/RuleView";
import { ProgramListing } from "../editor/ProgramListing";
import { Calls } from "../panels/Calls";
import { NameTables } from "../panels/NameTables";
import { StateView } from "../panels/StateView";
import { showTables, useBoard } from "../store/board";
import { type Display, formInUse, isQuestion, useStore } from "../store/store";
import { useAnswer } from "../store/useAnswer";
import { Timeline } from "../timeline/Timeline";
import { Board } from "./Board";
import { Candidates, distractorsOf } from "./Candidates";
import { Lectern } from "./Lectern";

/** The view for the back row. It shows nothing that has not been derived yet. */
export function Presenter({ display }: { display: Display }): ReactElement {
  const { asking, revealed, textSize } = useStore((state) => state.lecture);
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
      : ["Which rule derives this goal? ", frame.goal];
  const reasons =
    asked && revealed === frame.time ? distractorsOf(frame).flatMap(({ reason }) => reason) : [];
  const names = namesIn(formulasIn([...sentence, ...reasons]));
  const ofQuestion = useAnswer(display, asked ? `${frame.time} ${names}` : undefined, (viewer) =>
    viewer.tables({ time: frame.time, names }),
  )?.value;
  useLayoutEffect(() => void (asked && ofQuestion && showTables(ofQuestion)), [asked, ofQuestion]);
  const tables = useBoard((board) => board.tables);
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
        <ProgramListing display={display} place={frame.place} />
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
      <Timeline display={display} hidesFuture />
      <Lectern />
    </main>
  );
}
