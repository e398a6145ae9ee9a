import { type ComponentType, type DragEvent, type ReactElement, useEffect } from "react";
import { isOverview } from "../formats/lessonWork";
import { Header } from "./chrome/Header";
import { onDemand } from "./chrome/onDemand";
import { Stage } from "./derivation/Stage";
import { Printout } from "./exporting/Printout";
import { PanelEdge } from "./panels/PanelEdge";
import { SidePanel } from "./panels/SidePanel";
import { Timeline } from "./timeline/Timeline";
import { Transport } from "./timeline/Transport";
import { useStore, useWorkspace } from "./workspace/context";
import {
  currentDisplay,
  isVeiled,
  openCase,
  shownDisplay,
  troubleOf,
  typedDisplay,
} from "./workspace/selectors";
import type { Notice, State } from "./workspace/state";
import type { Workspace } from "./workspace/workspace";

/** In milliseconds. */
const readingTime = ({ text, undo }: Notice): number => (undo ? 12_000 : Math.max(2500, 55 * text.length));

/** Good news fades; bad news stays until it is dismissed. */
function NoticeBar(): ReactElement | null {
  const { chrome } = useWorkspace();
  const notice = useStore((state) => state.notice);
  useEffect(() => {
    const timer = notice?.tone === "done" ? setTimeout(chrome.dismissNotice, readingTime(notice)) : undefined;
    return () => clearTimeout(timer);
  }, [notice, chrome]);
  if (!notice) return null;
  return (
    <div className={`notice ${notice.tone}`} role="alert">
      <span>{notice.text}</span>
      {notice.copy !== undefined && (
        <textarea
          readOnly
          autoFocus
          rows={2}
          aria-label="Text to copy"
          value={notice.copy}
          onFocus={({ target }) => target.select()}
        />
      )}
      {notice.undo && <button onClick={chrome.undoNotice}>Undo</button>}
      {notice.tone === "problem" && <button onClick={chrome.dismissNotice}>Dismiss</button>}
    </div>
  );
}

/** What the name or the `…` under the pointer stands for. */
function Meaning(): ReactElement | null {
  const { chrome } = useWorkspace();
  const pointed = useStore((state) => state.pointed);
  const frame = useStore((state) => state.display?.frame);
  // What was pointed at may be gone after a step, and then it reports no leaving.
  useEffect(() => chrome.pointAt(undefined), [frame, chrome]);
  useEffect(() => {
    const clear = ({ target }: Event): void =>
      void (!(target as Element).closest(".maths") && chrome.pointAt(undefined));
    addEventListener("pointerdown", clear);
    return () => removeEventListener("pointerdown", clear);
  }, [chrome]);
  if (!pointed?.at) return null;
  const { name, meaning, at } = pointed;
  const across = at.x / innerWidth;
  return (
    <p
      className="meaning"
      role="tooltip"
      style={{ left: at.x, top: at.y, translate: `${-100 * across}% 6px` }}
    >
      {name && `${name} = `}
      {meaning}
    </p>
  );
}

const RulesEditor = onDemand("The rule editor", () => import("./rules/RulesEditor"), {
  retreat: ({ navigation }) => navigation.turnTo({ kind: "derivation" }),
});
const ExercisePage = onDemand("The exercise", () => import("./exercise/ExercisePage"));
const Lecture = onDemand("The presenter", () => import("./present/Lecture"), {
  retreat: ({ talk }) => talk.leave(),
});
const LessonPage = onDemand("The lesson", () => import("./lesson/LessonPage"));
const EmbeddedPanel = onDemand("The panel", () => import("./sharing/EmbeddedPanel"));
const CounterexampleView = onDemand("The counterexample", () => import("./claims/CounterexampleView"));
const CLOSING = { retreat: ({ chrome }: Workspace) => chrome.showDialog(undefined) };
const DIALOGS = {
  help: onDemand("The help", () => import("./chrome/Help"), CLOSING),
  export: onDemand("Exporting", () => import("./exporting/ExportDialog"), CLOSING),
  qr: onDemand("The QR code", () => import("./sharing/QrDialog"), CLOSING),
  embed: onDemand("Embedding", () => import("./sharing/EmbedDialog"), CLOSING),
};

function Footer(): ReactElement {
  const display = useStore(shownDisplay);
  const veiled = useStore(isVeiled);
  return (
    <footer className={`footer ${display?.overview.tickKind ?? ""}`}>
      {display && <Transport display={display} />}
      {display && <Timeline display={display} hidesFuture={veiled} />}
    </footer>
  );
}

/** An exercise must not show the derivation that the worker holds, so it waits for its own. */
function Exercise(): ReactElement {
  const exercise = useStore((state) => state.shared.exercise)!;
  const display = useStore(currentDisplay);
  const trouble = useStore(troubleOf);
  if (trouble)
    return (
      <main className="stage narration" role="alert">
        This exercise cannot be opened: {trouble}
      </main>
    );
  return <>{display && <ExercisePage key={display.id} display={display} exercise={exercise} />}</>;
}

function Counterexample(): ReactElement {
  const saved = useStore(openCase);
  return <>{saved && <CounterexampleView saved={saved} />}</>;
}

/** An exercise is printed as it stands, since the handout would solve it, and so is a counterexample. A lesson has a handout of its own. */
function Paper(): ReactElement | undefined {
  const display = useStore((state) =>
    state.shared.exercise || isOverview(state.shared) || openCase(state) ? undefined : typedDisplay(state),
  );
  return display && <Printout display={display} />;
}

function Workbench(): ReactElement {
  const { files, chrome } = useWorkspace();
  const mode = useStore(({ shared, screen: { kind } }) =>
    kind === "problem" ? "exercise" : shared.embedded ? "embedded" : kind === "rules" ? "editing-rules" : "",
  );
  const panelHidden = useStore((state) => state.panelHidden) && (mode === "" || mode === "exercise");
  const embedded = useStore(({ shared }) => shared.embedded);
  const refuting = useStore((state) => openCase(state) !== undefined);
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    const [file, another] = event.dataTransfer.files;
    if (event.type !== "drop" || !file) return;
    if (another)
      return chrome.notify(
        "Only one file can be opened here. To mark hand-ins, open their lesson, or start one with their exercise under Lessons, and press Mark.",
      );
    void ((event.target as Element).closest(".rules-editor") ? files.openRules(file) : files.open(file));
  };
  return (
    <div
      className={`app ${mode} ${refuting ? "refuting" : panelHidden ? "panel-hidden" : ""}`}
      onDragOver={onDrag}
      onDrop={onDrag}
    >
      {!embedded && <Header />}

      {mode === "editing-rules" ? <RulesEditor /> : mode === "embedded" && !refuting && <EmbeddedPanel />}

      {(mode === "" || mode === "exercise") && !refuting && <PanelEdge />}
      {mode === "exercise" ? (
        <Exercise />
      ) : refuting ? (
        <Counterexample />
      ) : (
        <>
          {!embedded && <SidePanel />}
          <Stage />
          <Footer />
        </>
      )}
    </div>
  );
}

function pageOf(state: State): ComponentType {
  switch (state.screen.kind) {
    case "lesson":
    case "marks":
      return LessonPage;
    case "talk": {
      if (openCase(state)) return Counterexample;
      const hasSlide = state.shared.lesson || state.deriving.status === "busy" || typedDisplay(state);
      return hasSlide ? Lecture : Workbench;
    }
    default:
      return Workbench;
  }
}

export function App(): ReactElement {
  const Page = useStore(pageOf);
  const dialog = useStore((state) => state.dialog);
  const OpenDialog = dialog && DIALOGS[dialog];
  return (
    <>
      <Page />

      {OpenDialog && <OpenDialog />}
      <Meaning />
      <NoticeBar />
      <Paper />
    </>
  );
}
