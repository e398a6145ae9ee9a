import { type ReactElement, useRef } from "react";
import type { Stride } from "../../core/walk/moves";
import { FigureView } from "../derivation/FigureView";
import { FlowingRule } from "../derivation/FlowingRule";
import { Maths, Sentence } from "../derivation/Maths";
import { useSize } from "../derivation/useSize";
import { StateView } from "../panels/StateView";
import { changeLecture, click, resizeText, setPresenting } from "../store/lecture";
import { isQuestion, setState, type Display, useStore } from "../store/store";
import { useAnswer } from "../store/useAnswer";
import { Timeline } from "../timeline/Timeline";
import { ProgramListing } from "./ProgramListing";

const MOST_CANDIDATES = 4;
/** An instance shrinks this far before its premises wrap. */
const LEAST_SCALE = 0.75;

/** The one rule instance that is being derived, as large as there is room for. */
function Instance({ display }: { display: Display }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const textSize = useStore((state) => state.lecture.textSize);
  const { node, time, legend } = display.frame;
  const [width, height] = size ? [size.width / size.em / textSize, size.height / size.em / textSize] : [];
  const figure = useAnswer(display, size && `${node} ${width} ${display.folded}`, (viewer) =>
    viewer.instance(node, width! / LEAST_SCALE),
  )?.value;
  return (
    <>
      <div className="instance" ref={element}>
        {figure && (
          <div
            style={{
              fontSize: `${textSize * Math.min(1.25, width! / figure.width, height! / figure.height)}em`,
            }}
          >
            <FigureView figure={figure} time={time} current={node} />
          </div>
        )}
      </div>
      <p className="names">
        {legend.slice(0, 3).map((formula, index) => (
          <Maths key={index} formula={formula} />
        ))}
      </p>
    </>
  );
}

/** The right rule among the closest others, in the order of the rule file. */
function Candidates({
  display: { frame, info },
  revealed,
}: {
  display: Display;
  revealed: boolean;
}): ReactElement {
  const right = frame.failed ? undefined : frame.rule?.name;
  const others = frame.others.slice(0, MOST_CANDIDATES - (right ? 1 : 0));
  const forms = info.judgments
    .flatMap(({ rules }) => rules)
    .filter(({ name }) => name === right || others.some((other) => other.name === name));
  return (
    <ul className="question" tabIndex={0} aria-label="Candidates">
      {forms.map(({ name, form }) => (
        <li key={name} className={revealed ? (name === right ? "chosen" : "ruled-out") : ""}>
          {(!revealed || name === right) && <FlowingRule rule={form} />}
          {revealed && name !== right && (
            <p>
              <Sentence
                words={[{ rule: name }, " ", ...others.find((other) => other.name === name)!.reason, "."]}
              />
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}

function Controls(): ReactElement {
  const { stride, asking } = useStore((state) => state.lecture);
  return (
    <nav className="lectern" aria-label="Lecture">
      <button onClick={() => click("previous")}>Back</button>
      <button onClick={() => click("next")}>Step</button>
      <select
        aria-label="Stride"
        title="S"
        value={stride}
        onChange={({ target }) => changeLecture({ stride: target.value as Stride })}
      >
        <option value="premise">Each premise</option>
        <option value="rule">Each rule</option>
        <option value="instruction">Each instruction</option>
      </select>
      <button
        aria-pressed={asking}
        title="A"
        onClick={() => changeLecture({ asking: !asking, revealed: undefined })}
      >
        Ask the class
      </button>
      <button aria-label="Smaller text" onClick={() => resizeText(1 / 1.1)}>
        −
      </button>
      <button aria-label="Larger text" onClick={() => resizeText(1.1)}>
        +
      </button>
      <button title="Q" onClick={() => setState({ dialog: "qr" })}>
        QR code
      </button>
      <button title="Esc" onClick={() => setPresenting(false)}>
        Leave
      </button>
    </nav>
  );
}

/** The view for the back row. It shows nothing that has not been derived yet. */
export default function Presenter({ display }: { display: Display }): ReactElement {
  const { asking, revealed, textSize } = useStore((state) => state.lecture);
  const { frame } = display;
  const asked = asking && isQuestion(frame);
  const answer =
    frame.failed || !frame.rule
      ? ["No rule derives ", frame.goal, "."]
      : [{ rule: frame.rule.name }, " derives ", frame.goal, "."];
  const sentence = !asked
    ? frame.sentence
    : revealed === frame.time
      ? answer
      : ["Which rule derives ", frame.goal, "?"];
  return (
    <main className="presenter" style={{ "--text-size": textSize } as object} aria-busy={false}>
      <h1 className="spoken">bigstep</h1>
      <p className="narration" role="status">
        <Sentence words={sentence} />
      </p>
      <div className="side">
        <ProgramListing display={display} place={frame.place} />
        <StateView state={frame.state} />
      </div>
      <div className="board">
        {asked ? (
          <Candidates display={display} revealed={revealed === frame.time} />
        ) : (
          <Instance display={display} />
        )}
      </div>
      <Timeline display={display} hidesFuture />
      <Controls />
    </main>
  );
}
