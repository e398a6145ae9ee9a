import type { ReactElement, ReactNode } from "react";
import { useStore, useWorkspace } from "../workspace/context";
import { hasMistake, isCovered, isDetour, openCase, roleOf } from "../workspace/selectors";
import { DraftList, useDrafts } from "./DraftList";
import { HelpMenu } from "./HelpMenu";
import { LanguageMenu } from "./LanguageMenu";
import { LessonsMenu } from "./LessonsMenu";
import { Menu, MenuItem } from "./Menu";
import { onDemand } from "./onDemand";

function ExamplesMenu(): ReactElement {
  const { programs } = useWorkspace();
  const examples = useStore((state) => state.info?.examples) ?? [];
  const [listed, list] = useDrafts();
  return (
    <Menu label="Examples" onOpen={list}>
      <div className="examples">
        {examples.map((example, index) => (
          <MenuItem
            key={index}
            title={example.title}
            detail={example.about}
            onChoose={() => programs.openExample(example)}
          />
        ))}
        {examples.length === 0 && <p className="quiet">This rule file has no examples.</p>}
      </div>
      <DraftList
        title="Your drafts, in this browser"
        listed={listed.filter(({ shared }) => !shared?.lesson)}
      />
    </Menu>
  );
}

const LessonBar = onDemand("The lesson’s bar", () => import("../lesson/LessonBar"));

function OwnRulesBadge(): ReactElement | null {
  const { navigation } = useWorkspace();
  const own = useStore(({ shared }) => shared.rules !== undefined);
  const edited = useStore(({ shared }) => shared.language !== undefined);
  const broken = useStore(({ diagnostics }) => diagnostics.some(({ source }) => source === "rules"));
  if (!own) return null;
  return (
    <button
      className={`own-rules ${broken ? "broken" : ""}`}
      title="These are not the built-in rules"
      onClick={() => navigation.turnTo({ kind: "rules" })}
    >
      {edited ? "Edited rules" : "Own rules"}
      {broken && ", with a mistake"}
    </button>
  );
}

/** A link and its QR code, and then the other ways to share what is in view. */
export function ShareMenu({ aboutLink, children }: { aboutLink: string; children: ReactNode }): ReactElement {
  const { sharing, chrome } = useWorkspace();
  return (
    <Menu label="Share">
      <MenuItem title="Copy link" detail={aboutLink} onChoose={() => void sharing.copyLink()} />
      <MenuItem
        title="QR code"
        detail="For the phones in the room."
        onChoose={() => chrome.showDialog("qr")}
      />
      {children}
    </Menu>
  );
}

export function ViewSwitch(): ReactElement {
  const { navigation } = useWorkspace();
  const tree = useStore((state) => state.shared.view === "tree");
  return (
    <div className="switch" role="group" aria-label="View">
      <button aria-pressed={!tree} onClick={() => navigation.view({ view: undefined })}>
        Stack
      </button>
      <button aria-pressed={tree} onClick={() => navigation.view({ view: "tree" })}>
        Tree
      </button>
    </div>
  );
}

function WayBackButton(): ReactElement | undefined {
  const { navigation } = useWorkspace();
  const kind = useStore(({ wayBack }) => wayBack?.kind);
  return (
    kind && (
      <button className="way-back" onClick={navigation.goBack}>
        Back to the {kind}
      </button>
    )
  );
}

function TalkButton(): ReactElement | undefined {
  const { talk } = useWorkspace();
  return useStore(isDetour) ? (
    <button className="way-back" title="Its own program, at the step that was left (R)" onClick={talk.resume}>
      Back to the talk
    </button>
  ) : undefined;
}

function ExerciseHeader(): ReactElement {
  const { programs } = useWorkspace();
  const title = useStore(({ info }) => info?.title);
  const { lesson, exercise } = useStore((state) => state.shared);
  const role = useStore(roleOf);
  const reviewing = role === "marker";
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
        {role === "author" && <LessonsMenu />}
        {reviewing ? (
          <WayBackButton />
        ) : (
          !lesson && <button onClick={programs.leaveExercise}>Leave the exercise</button>
        )}
        <HelpMenu />
      </div>
    </header>
  );
}

export function Header(): ReactElement {
  const { navigation, programs, talk, chrome } = useWorkspace();
  const editingRules = useStore(({ screen }) => screen.kind === "rules");
  const inExercise = useStore(({ shared }) => shared.exercise !== undefined);
  const inLesson = useStore(({ shared }) => shared.lesson !== undefined);
  const covered = useStore((state) => isCovered(state) && !state.talk.unanswered);
  const refuting = useStore((state) => openCase(state) !== undefined);
  const mistaken = useStore(hasMistake) && !refuting;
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
        <TalkButton />
      </div>
      {!refuting && <ViewSwitch />}
      <div className="tools">
        <button
          aria-pressed={editingRules}
          onClick={() => navigation.turnTo({ kind: editingRules ? "derivation" : "rules" })}
        >
          Rules
        </button>
        <button disabled={refuting || mistaken} onClick={programs.makeExercise}>
          Exercise
        </button>
        <button aria-keyshortcuts="p" disabled={covered || mistaken} onClick={talk.present}>
          Present
        </button>
        <ShareMenu aboutLink={refuting ? "It opens this counterexample." : "It opens at this very step."}>
          <MenuItem
            title="Embed"
            detail="An iframe for slides or course notes."
            onChoose={() => chrome.showDialog("embed")}
          />
          {!refuting && (
            <MenuItem
              title="Export"
              detail="LaTeX, slides, a worksheet, pictures or Coq."
              onChoose={() => chrome.showDialog("export")}
            />
          )}
        </ShareMenu>
        <HelpMenu />
      </div>
      {inLesson && <LessonBar />}
    </header>
  );
}
