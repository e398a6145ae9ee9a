import type { ReactElement } from "react";
import { CATALOGUE } from "../../languages/catalogue";
import { problemsOf } from "../../lesson/lesson";
import { HelpMenu } from "../chrome/HelpMenu";
import { LessonsMenu } from "../chrome/LessonsMenu";
import { Menu, MenuItem } from "../chrome/Menu";
import { copyLink, openLanguage } from "../store/actions";
import { download, fileName } from "../store/download";
import { setPresenting } from "../store/lecture";
import { open } from "../store/opening";
import { getState, setState, type State, useStore } from "../store/store";

/** Goes back to the last derivation, from which another can be made and added. */
function openWorkbench(): void {
  const { display } = getState();
  if (display && !display.isAnswer) open({ ...display.request, cursor: 0, veiled: true });
  else void openLanguage(CATALOGUE[0].name);
}

function save(): void {
  const { shared, lesson } = getState();
  download(
    `${fileName(lesson?.title, "lesson")}.md`,
    new Blob([shared.lesson!.text], { type: "text/markdown" }),
  );
}

export function LessonHeader({ onPrint }: { onPrint: () => void }): ReactElement {
  const mode = useStore((state) => state.lessonMode);
  const hasProblems = useStore(({ lesson }) => lesson !== undefined && problemsOf(lesson).length > 0);
  const toggle = (label: string, wanted: State["lessonMode"]): ReactElement => (
    <button
      aria-pressed={mode === wanted}
      onClick={() => setState({ lessonMode: mode === wanted ? "reading" : wanted })}
    >
      {label}
    </button>
  );
  return (
    <header className="header lesson-header">
      <div>
        <p className="brand">bigstep</p>
        <button onClick={openWorkbench}>Programs</button>
        <LessonsMenu />
      </div>
      <div className="tools">
        {toggle("Edit", "editing")}
        {(hasProblems || mode === "marking") && toggle("Mark", "marking")}
        <button aria-keyshortcuts="p" onClick={() => setPresenting(true)}>
          Present
        </button>
        <Menu label="Share">
          <MenuItem
            title="Copy link"
            detail="The whole lesson, with nobody’s work in it."
            onChoose={() => void copyLink()}
          />
          <MenuItem
            title="QR code"
            detail="For the phones in the room."
            onChoose={() => setState({ dialog: "qr" })}
          />
          <MenuItem title="Save as a file" detail="Its Markdown." onChoose={save} />
          <MenuItem
            title="Print a handout"
            detail="Derivations in full, and room for each answer."
            onChoose={onPrint}
          />
        </Menu>
        <HelpMenu />
      </div>
    </header>
  );
}
