import { type DragEvent, lazy, type ReactElement, Suspense } from "react";
import { isOverview } from "../share/lessonWork";
import { Header } from "./chrome/Header";
import { NoticeBar } from "./chrome/NoticeBar";
import { Meaning } from "./derivation/Meaning";
import { Stage } from "./derivation/Stage";
import { Printout } from "./exporting/Printout";
import { PanelEdge } from "./panels/PanelEdge";
import { SidePanel } from "./panels/SidePanel";
import { openFile, openRuleFile } from "./store/files";
import { currentDisplay, isPresenting, openCase, shownDisplay, useStore } from "./store/store";
import { Timeline } from "./timeline/Timeline";
import { Transport } from "./timeline/Transport";

const RulesEditor = lazy(() => import("./rules/RulesEditor"));
const ExercisePage = lazy(() => import("./exercise/ExercisePage"));
const Lecture = lazy(() => import("./present/Lecture"));
const LessonPage = lazy(() => import("./lesson/LessonPage"));
const EmbeddedPanel = lazy(() => import("./sharing/EmbeddedPanel"));
const CounterexampleView = lazy(() => import("./claims/CounterexampleView"));
const DIALOGS = {
  help: lazy(() => import("./chrome/Help")),
  export: lazy(() => import("./exporting/ExportDialog")),
  qr: lazy(() => import("./sharing/QrDialog")),
  embed: lazy(() => import("./sharing/EmbedDialog")),
};

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  if (event.type !== "drop" || !file) return;
  void ((event.target as Element).closest(".rules-editor") ? openRuleFile(file) : openFile(file));
}

function Footer(): ReactElement {
  const display = useStore(shownDisplay);
  const veiled = useStore(({ shared }) => shared.veiled);
  return (
    <footer className={`footer ${display?.overview.tickKind ?? ""}`}>
      {display && <Transport display={display} />}
      {display && (
        <Timeline display={display} hidesFuture={veiled && display.frame.time < display.overview.last} />
      )}
    </footer>
  );
}

/** An exercise must not show the derivation that the worker holds, so it waits for its own. */
function Exercise(): ReactElement {
  const exercise = useStore((state) => state.shared.exercise)!;
  const display = useStore(currentDisplay);
  const trouble = useStore(
    ({ problems, work }) => problems[0]?.message ?? (work.status === "stopped" ? work.why : undefined),
  );
  if (trouble)
    return (
      <main className="stage narration" role="alert">
        This exercise cannot be opened: {trouble}
      </main>
    );
  return (
    <Suspense>{display && <ExercisePage key={display.id} display={display} exercise={exercise} />}</Suspense>
  );
}

function Counterexample(): ReactElement {
  const saved = useStore(openCase);
  return <Suspense>{saved && <CounterexampleView saved={saved} />}</Suspense>;
}

/** An exercise is printed as it stands, since the handout would solve it, and so is a counterexample. A lesson has a handout of its own. */
function Paper(): ReactElement | undefined {
  const display = useStore((state) =>
    state.shared.exercise || isOverview(state.shared) || openCase(state) ? undefined : shownDisplay(state),
  );
  return display && <Printout display={display} />;
}

function Workbench(): ReactElement {
  const mode = useStore(({ shared, editingRules }) =>
    shared.exercise ? "exercise" : shared.embedded ? "embedded" : editingRules ? "editing-rules" : "",
  );
  const panelHidden = useStore((state) => state.panelHidden) && (mode === "" || mode === "exercise");
  const embedded = useStore(({ shared }) => shared.embedded);
  const refuting = useStore((state) => openCase(state) !== undefined);
  return (
    <div
      className={`app ${mode} ${refuting ? "refuting" : panelHidden ? "panel-hidden" : ""}`}
      onDragOver={onDrag}
      onDrop={onDrag}
    >
      {!embedded && <Header />}
      <Suspense>
        {mode === "editing-rules" ? <RulesEditor /> : mode === "embedded" && !refuting && <EmbeddedPanel />}
      </Suspense>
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

export function App(): ReactElement {
  const Page = useStore((state) =>
    isOverview(state.shared)
      ? LessonPage
      : isPresenting(state) && openCase(state)
        ? Counterexample
        : isPresenting(state) &&
            (state.shared.lesson || shownDisplay(state) || state.work.status === "deriving")
          ? Lecture
          : Workbench,
  );
  const dialog = useStore((state) => state.dialog);
  const OpenDialog = dialog && DIALOGS[dialog];
  return (
    <>
      <Suspense>
        <Page />
      </Suspense>
      <Suspense>{OpenDialog && <OpenDialog />}</Suspense>
      <Meaning />
      <NoticeBar />
      <Paper />
    </>
  );
}
