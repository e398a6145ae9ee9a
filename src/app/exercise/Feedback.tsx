import { type ReactElement, useEffect, useRef } from "react";
import type { ExerciseView } from "../../view/scenes/exercise";
import { Message } from "../chrome/Message";
import { Sentence } from "../derivation/Maths";
import { useStore, useWorkspace } from "../workspace/context";
import { currentLesson } from "../workspace/selectors";

function advice({ status, fields, waits }: ExerciseView["selected"], hasRule: boolean): string {
  if (status === "given") return "This one is filled in for you.";
  if (status !== "open") return status === "right" ? "This step is right." : "";
  if (!hasRule) return "Pick a rule for it.";
  const count = fields.filter(({ group }) => group === "results").length;
  const results = count > 1 ? "its results" : "its result";
  if (waits) return `Derive its premises${count > 0 ? `, and fill in ${results}` : ""}.`;
  if (count === fields.length) return `Fill in ${results}.`;
  return `Fill in what its rule leaves open${count > 0 ? `, and ${results}` : ""}.`;
}

function Onward(): ReactElement | undefined {
  const { lessons } = useWorkspace();
  const here = useStore(({ shared }) => shared.lesson?.part) ?? 0;
  const next = useStore(currentLesson)?.parts.findIndex(({ exercise }, index) => exercise && index > here);
  if (next === undefined) return undefined;
  return (
    <button className="primary" onClick={() => (next < 0 ? lessons.openOverview() : lessons.openPart(next))}>
      {next < 0 ? "Back to the lesson" : "Next problem"}
    </button>
  );
}

/** How the selected step stands, and its hints. It lies against the controls, so that a small screen shows both. */
export function Feedback({
  view,
  hasRule,
}: {
  view: ExerciseView | undefined;
  hasRule: boolean;
}): ReactElement {
  const { solving } = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const selected = view?.selected;
  const guessAt = selected?.guessAt;
  const solved = view && view.tally.open + view.tally.wrong === 0;
  const hints = solved ? [] : (selected?.hints ?? []);
  const news = selected?.message ? JSON.stringify(selected.message) : hints.length;
  useEffect(() => {
    // Only the student's own act scrolls the page, which may be a frame in another.
    if (news && navigator.userActivation?.isActive) element.current!.scrollIntoView({ block: "nearest" });
  }, [news, hints.length]);
  return (
    <div className={`feedback ${solved ? "solved" : (selected?.status ?? "")}`} ref={element}>
      <p className="narration" role="status">
        {solved && "Solved: every step is right."}
        {selected && !solved && (
          <>
            <Sentence words={[selected.status === "wrong" ? "Wrong: " : "Goal: ", selected.formula, ". "]} />
            {(selected.message ?? [advice(selected, hasRule)]).map((part, index) =>
              typeof part === "string" ? (
                <Message key={index} text={part} />
              ) : (
                <Sentence key={index} words={[part]} />
              ),
            )}
          </>
        )}
      </p>
      {solved && <Onward />}
      {guessAt !== undefined && <button onClick={() => solving.select(guessAt)}>Go to the guess</button>}
      <ol className="reasons hints" aria-label="Hints" aria-live="polite">
        {hints.map((words, index) => (
          <li key={index}>
            <Sentence words={words} />
          </li>
        ))}
      </ol>
    </div>
  );
}
