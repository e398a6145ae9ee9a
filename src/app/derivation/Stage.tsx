import type { ReactElement } from "react";
import { grouped } from "../../kernel/limits";
import type { Frame } from "../../view/scenes/frame";
import { onDemand } from "../chrome/onDemand";
import { useStore, useWorkspace } from "../workspace/context";
import { hasMistake, isCovered, isOutdated, shownDisplay } from "../workspace/selectors";
import { Sentence } from "./Maths";
import { StackView } from "./StackView";

/** Sets the number that the rule at the cursor chooses. */
function ChoicePicker({
  choice: { values, index },
  time,
}: {
  choice: NonNullable<Frame["choice"]>;
  time: number;
}): ReactElement {
  const { programs } = useWorkspace();
  const pick = (text: string): void =>
    void (/^\d+$/.test(text) && programs.choose(values.with(index, text), time));
  return (
    <label className="choice">
      Pick the number
      <input
        type="number"
        min={0}
        defaultValue={values[index]}
        onChange={({ target }) => pick(target.value)}
      />
    </label>
  );
}

const TreeView = onDemand("The Tree view", () => import("./TreeView"));

function Work(): ReactElement | null {
  const { deriving } = useWorkspace();
  const work = useStore((state) => state.deriving);
  const stale = useStore((state) => hasMistake(state) && shownDisplay(state) !== undefined);
  if (work.status === "busy" && work.spent > 0) {
    return (
      <p className="work">
        <progress aria-label="Deriving" /> Deriving: {grouped(work.spent)} rule applications so far.
        <button onClick={deriving.cancel}>Cancel</button>
      </p>
    );
  }
  if (work.status === "stopped") {
    return (
      <p className="work" role="alert">
        {work.why} <button onClick={deriving.again}>Derive again</button>
      </p>
    );
  }
  return stale ? <p className="work">This is the last derivation before the mistake.</p> : null;
}

function Cover(): ReactElement {
  const { programs } = useWorkspace();
  const unanswered = useStore(({ talk }) => talk.unanswered);
  return (
    <main className="stage cover" aria-busy={false}>
      <p role="status">
        {unanswered
          ? "The class’s question is still open, so the derivation is covered. Present goes back to it."
          : "This derivation is the answer to your exercise, so it is covered. Your work is kept."}
      </p>
      <button onClick={programs.uncover}>Show the answer</button>
    </main>
  );
}

/** The middle of the page: the step in words, and the derivation. */
export function Stage(): ReactElement {
  const display = useStore(shownDisplay);
  const view = useStore((state) => state.shared.view);
  const busy = useStore((state) => state.deriving.status === "busy");
  const mistaken = useStore(hasMistake);
  const covered = useStore(isCovered);
  const outdated = useStore(isOutdated);
  if (covered) return <Cover />;
  return (
    <main className={outdated ? "stage outdated" : "stage"} aria-busy={busy}>
      <p className="narration" role="status" tabIndex={0}>
        {display && <Sentence words={display.frame.sentence} />}
        {!display && mistaken && "Mend the mistake, and the derivation will appear here."}
      </p>
      <div className="view">
        {display && (view === "tree" ? <TreeView display={display} /> : <StackView display={display} />)}
        {display?.frame.choice && (
          <ChoicePicker key={display.frame.node} choice={display.frame.choice} time={display.frame.time} />
        )}
        <Work />
      </div>
    </main>
  );
}
