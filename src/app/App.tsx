import { type DragEvent, lazy, type ReactElement, Suspense } from "react";
import { Header } from "./chrome/Header";
import { Help } from "./chrome/Help";
import { NoticeBar } from "./chrome/NoticeBar";
import { Stage } from "./derivation/Stage";
import { ProgramPanel } from "./panels/ProgramPanel";
import { RulePanel } from "./panels/RulePanel";
import { openFile, openRuleFile } from "./store/actions";
import { useStore } from "./store/store";
import { Timeline } from "./timeline/Timeline";
import { Transport } from "./timeline/Transport";

const RulesEditor = lazy(() => import("./rules/RulesEditor"));

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  if (event.type !== "drop" || !file) return;
  void ((event.target as Element).closest(".rules-editor") ? openRuleFile(file) : openFile(file));
}

function Footer(): ReactElement {
  const shown = useStore((state) => state.shown);
  return (
    <footer className="footer">
      {shown && <Transport shown={shown} />}
      {shown && <Timeline shown={shown} />}
    </footer>
  );
}

export function App(): ReactElement {
  const dialog = useStore((state) => state.dialog);
  const wide = useStore((state) => state.wide);
  const editingRules = useStore((state) => state.editingRules);
  return (
    <div
      className={`app ${editingRules ? "editing-rules" : wide ? "wide" : ""}`}
      onDragOver={onDrag}
      onDrop={onDrag}
    >
      <Header />
      {editingRules && (
        <Suspense>
          <RulesEditor />
        </Suspense>
      )}
      <ProgramPanel />
      <Stage />
      {!editingRules && <RulePanel />}
      <Footer />
      <NoticeBar />
      {dialog === "help" && <Help />}
    </div>
  );
}
