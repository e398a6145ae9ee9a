import { type ReactElement } from "react";
import { copyLink, goBack, leaveExercise, makeExercise } from "../store/actions";
import { isCovered, isReviewing, openCase, setState, share, useStore } from "../store/store";
import { setPresenting } from "../store/lecture";
import { ExamplesMenu } from "./ExamplesMenu";
import { HelpMenu } from "./HelpMenu";
import { LanguageMenu } from "./LanguageMenu";
import { LessonsMenu } from "./LessonsMenu";
import { Menu, MenuItem } from "./Menu";
import { onDemand } from "./onDemand";

const LessonBar = onDemand("The lesson’s bar", () => import("../lesson/LessonBar"));

function OwnRulesBadge(): ReactElement | null {
  const own = useStore(({ shared }) => shared.rules !== undefined);
  const edited = useStore(({ shared }) => shared.language !== undefined);
  const broken = useStore(({ problems }) => problems.some(({ source }) => source === "rules"));
  if (!own) return null;
  return (
    <button
      className={`own-rules ${broken ? "broken" : ""}`}
      title="These are not the built-in rules"
      onClick={() => setState({ editingRules: true })}
    >
      {edited ? "Edited rules" : "Own rules"}
      {broken && ", with a mistake"}
    </button>
  );
}

export function ViewSwitch(): ReactElement {
  const tree = useStore((state) => state.shared.view === "tree");
  return (
    <div className="switch" role="group" aria-label="View">
      <button aria-pressed={!tree} onClick={() => share({ view: undefined })}>
        Stack
      </button>
      <button aria-pressed={tree} onClick={() => share({ view: "tree" })}>
        Tree
      </button>
    </div>
  );
}

function WayBackButton(): ReactElement | undefined {
  const label = useStore(({ wayBack }) => wayBack?.label);
  return label === undefined ? undefined : (
    <button className="way-back" onClick={goBack}>
      {label}
    </button>
  );
}

function ExerciseHeader(): ReactElement {
  const title = useStore(({ info }) => info?.title);
  const { lesson, exercise } = useStore((state) => state.shared);
  const authoring = useStore((state) => state.authoring);
  const reviewing = useStore(isReviewing);
  return (
    <header className="header exercise-header">
      <div>
        <h1>bigstep</h1>
        {lesson ? (
          <LessonBar />
        ) : reviewing ? (
          <span>The work of {exercise?.student}</span>
        ) : (
          <span>An exercise in {title}: derive the goal, from the bottom up.</span>
        )}
      </div>
      <div>
        {authoring && <LessonsMenu />}
        {reviewing ? (
          <WayBackButton />
        ) : (
          !lesson && <button onClick={leaveExercise}>Leave the exercise</button>
        )}
        <HelpMenu />
      </div>
    </header>
  );
}

export function Header(): ReactElement {
  const editingRules = useStore((state) => state.editingRules);
  const inExercise = useStore(({ shared }) => shared.exercise !== undefined);
  const inLesson = useStore(({ shared }) => shared.lesson !== undefined);
  const covered = useStore((state) => isCovered(state) && !state.lecture.unanswered);
  const refuting = useStore((state) => openCase(state) !== undefined);
  if (inExercise) return <ExerciseHeader />;
  return (
    <header className="header">
      <div>
        <h1>bigstep</h1>
        <LanguageMenu />
        <ExamplesMenu />
        <LessonsMenu />
        <OwnRulesBadge />
        <WayBackButton />
      </div>
      {!refuting && <ViewSwitch />}
      <div className="tools">
        <button aria-pressed={editingRules} onClick={() => setState({ editingRules: !editingRules })}>
          Rules
        </button>
        <button disabled={refuting} onClick={makeExercise}>
          Exercise
        </button>
        <button aria-keyshortcuts="p" disabled={covered} onClick={() => setPresenting(true)}>
          Present
        </button>
        <Menu label="Share">
          <MenuItem
            title="Copy link"
            detail={refuting ? "It opens this counterexample." : "It opens at this very step."}
            onChoose={() => void copyLink()}
          />
          <MenuItem
            title="QR code"
            detail="For the phones in the room."
            onChoose={() => setState({ dialog: "qr" })}
          />
          <MenuItem
            title="Embed"
            detail="An iframe for slides or course notes."
            onChoose={() => setState({ dialog: "embed" })}
          />
          {!refuting && (
            <MenuItem
              title="Export"
              detail="LaTeX, slides, a worksheet, pictures or Coq."
              onChoose={() => setState({ dialog: "export" })}
            />
          )}
        </Menu>
        <HelpMenu />
      </div>
      {inLesson && <LessonBar />}
    </header>
  );
}
