import type { ReactElement } from "react";
import { shortened } from "../../core/text/words";
import type { Lesson, Part } from "../../lesson/lesson";
import { Maths } from "../derivation/Maths";
import { setPresenting } from "../store/lecture";
import { openPart } from "../store/lessonParts";
import type { PartView } from "../worker/lessons";
import { movePart, removePart } from "./editing";

const LONGEST_PROGRAM = 4000;

/** A part's program and inputs, and the goal that they set. Nothing in it is derived. */
export function Goal({ part: { request }, view }: { part: Part; view: PartView | undefined }): ReactElement {
  return (
    <div className="part-goal">
      <pre tabIndex={request.program.split("\n").length > 10 ? 0 : undefined}>
        {shortened(request.program, LONGEST_PROGRAM)}
      </pre>
      {Object.entries(request.inputs).map(([label, text]) => (
        <p key={label} className="part-input">
          {label}: <code>{shortened(text, LONGEST_PROGRAM)}</code>
        </p>
      ))}
      <p className="part-judgment">{view && <Maths formula={view.goal} />}</p>
    </div>
  );
}

function Progress({ steps }: Pick<PartView, "steps">): ReactElement {
  if (!steps) return <span className="verdict unbegun">not begun</span>;
  if (steps.open + steps.wrong === 0) return <span className="verdict derived">solved</span>;
  return (
    <span className={`verdict ${steps.wrong > 0 ? "" : "gave-up"}`}>
      {steps.right} right, {steps.wrong} wrong, {steps.open} open
    </span>
  );
}

function Arranging({ lesson, index }: { lesson: Lesson; index: number }): ReactElement {
  const { parts } = lesson;
  const { title, section } = parts[index];
  const move = (by: 1 | -1): ReactElement => (
    <button
      aria-label={`Move ${title} ${by < 0 ? "up" : "down"}`}
      disabled={!section || !parts[index + by]?.section}
      onClick={() => void movePart(lesson, index, by)}
    >
      {by < 0 ? "↑" : "↓"}
    </button>
  );
  return (
    <>
      {move(-1)}
      {move(1)}
      {!section && <span className="quiet">It is in a list, so move it in the text.</span>}
      <button
        aria-label={`Remove ${title}`}
        disabled={!section}
        onClick={() => void removePart(lesson, index)}
      >
        Remove
      </button>
    </>
  );
}

export function PartCard({
  lesson,
  index,
  view,
  editing,
}: {
  lesson: Lesson;
  index: number;
  view: PartView | undefined;
  editing: boolean;
}): ReactElement {
  const part = lesson.parts[index];
  const present = (): void => {
    openPart(index);
    setPresenting(true);
  };
  return (
    <div className={`part ${part.exercise ? "problem" : ""}`} role="group" aria-label={part.title}>
      <Goal part={part} view={view} />
      <div className="part-tools">
        <button className="primary" onClick={() => openPart(index)}>
          {!part.exercise ? "Step through" : view?.steps ? "Continue" : "Solve"}
        </button>
        {editing ? <Arranging lesson={lesson} index={index} /> : <button onClick={present}>Present</button>}
        <span className="quiet">{view?.language}</span>
        {part.exercise && view && <Progress steps={view.steps} />}
      </div>
    </div>
  );
}
