import type { ReactElement } from "react";
import type { Formula } from "../../view/formula/formula";
import { Maths } from "../derivation/Maths";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";
import { Disclosure } from "./Section";

function Unfolded({ display, path }: { display: Display; path: number[] }): ReactElement | null {
  const { time } = display.frame;
  const step = useAnswer(display, `${time} ${path}`, (viewer) => viewer.unfold(time, path))?.value;
  if (!step) return null;
  return (
    <div className="unfolded">
      {step.equation.length === 0 && <p>No equation fits.</p>}
      {step.equation.map((line, index) => (
        <p key={index}>
          {index === 0 && "by "}
          <Maths formula={line} />
        </p>
      ))}
      <CallList display={display} calls={step.calls} path={path} />
    </div>
  );
}

function CallList({
  display,
  calls,
  path,
}: {
  display: Display;
  calls: Formula[];
  path: number[];
}): ReactElement {
  return (
    <>
      {calls.map((call, index) => (
        <Disclosure key={index} title={<Maths formula={call} />}>
          <Unfolded display={display} path={[...path, index]} />
        </Disclosure>
      ))}
    </>
  );
}

/** The calls at the cursor. Each unfolds to the equation that it goes by, and the calls which that makes. */
export function Calls({ display }: { display: Display }): ReactElement | null {
  const { calls, time } = display.frame;
  if (calls.length === 0) return null;
  return (
    <div className="calls" role="group" aria-label="Calls">
      <CallList key={`${display.id} ${time}`} display={display} calls={calls} path={[]} />
    </div>
  );
}
