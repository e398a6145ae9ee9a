import type { DragEvent, ReactElement } from "react";
import { Dialog } from "./chrome/Dialog";
import { Header } from "./chrome/Header";
import { Help } from "./chrome/Help";
import { NoticeBar } from "./chrome/NoticeBar";
import { Stage } from "./derivation/Stage";
import { ProgramPanel } from "./panels/ProgramPanel";
import { RulePanel } from "./panels/RulePanel";
import { RuleReference } from "./panels/RuleReference";
import { openFile } from "./store/actions";
import { useStore } from "./store/store";
import { Timeline } from "./timeline/Timeline";
import { Transport } from "./timeline/Transport";

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  if (event.type === "drop" && file) void openFile(file);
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
  const info = useStore((state) => state.info);
  return (
    <div className={wide ? "app wide" : "app"} onDragOver={onDrag} onDrop={onDrag}>
      <Header />
      <ProgramPanel />
      <Stage />
      <RulePanel />
      <Footer />
      <NoticeBar />
      {dialog === "help" && <Help />}
      {dialog === "rules" && info && (
        <Dialog title={`The rules of ${info.title}`}>
          <RuleReference info={info} />
        </Dialog>
      )}
    </div>
  );
}
