import type { ReactElement } from "react";
import type { Lesson, LessonPart } from "../../formats/lesson/lesson";
import { statementOf } from "../../formats/lesson/statement";
import { shortened } from "../../text/words";
import { Maths } from "../derivation/Maths";
import type { PartView } from "../worker/lessons";
import { useWorkspace } from "../workspace/context";
import { progressOf } from "./progress";

const LONGEST_PROGRAM = 4000;

/** A part's program and inputs, and the goal that they set. Nothing in it is derived. */
export function Goal({ part, view }: { part: LessonPart; view: PartView | undefined }): ReactElement {
  const { request } = part;
  // The view lags behind the text, so it is asked only where something may have to be left out.
  const guess = statementOf(part);
  const statement = guess === request.program ? guess : (view?.statement ?? guess);
  return (
    <div className="part-goal">
      <pre tabIndex={statement.split("\n").length > 10 ? 0 : undefined}>
        {shortened(statement, LONGEST_PROGRAM)}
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

function Arranging({ lesson, index }: { lesson: Lesson; index: number }): ReactElement {
  const { lessons } = useWorkspace();
  const { parts } = lesson;
  const { title, section } = parts[index];
  const move = (by: 1 | -1): ReactElement => (
    <button
      aria-label={`Move ${title} ${by < 0 ? "up" : "down"}`}
      disabled={!section || !parts[index + by]?.section}
      onClick={() => void lessons.movePart(lesson, index, by)}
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
        onClick={() => void lessons.removePart(lesson, index)}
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
  const { talk, lessons } = useWorkspace();
  const part = lesson.parts[index];
  const progress = part.exercise && view && progressOf(view);
  return (
    <div className={`part ${part.exercise ? "problem" : ""}`} role="group" aria-label={part.title}>
      <Goal part={part} view={view} />
      <div className="part-tools">
        <button className="primary" onClick={() => lessons.openPart(index)}>
          {!part.exercise ? "Step through" : view?.steps ? "Continue" : "Solve"}
        </button>
        {editing ? (
          <Arranging lesson={lesson} index={index} />
        ) : (
          <button onClick={() => talk.presentFrom(index)}>Present</button>
        )}
        <span className="quiet">{view?.language}</span>
        {progress && <span className={`verdict ${progress.tone}`}>{progress.words}</span>}
      </div>
    </div>
  );
}
