import type { ReactElement } from "react";
import { ShareMenu } from "../chrome/Header";
import { HelpMenu } from "../chrome/HelpMenu";
import { LessonsMenu } from "../chrome/LessonsMenu";
import { MenuItem } from "../chrome/Menu";
import { fileName } from "../workspace/actions/sharing";
import { useStore, useWorkspace } from "../workspace/context";
import { problemsIn } from "../workspace/selectors";
import type { Screen } from "../workspace/state";

export function LessonHeader({ onPrint }: { onPrint: () => void }): ReactElement {
  const { get, navigation, programs, talk, sharing } = useWorkspace();
  const isMarking = useStore(({ screen }) => screen.kind === "marks");
  const isEditing = useStore(({ screen }) => screen.kind === "lesson" && screen.editing);
  const hasProblems = useStore(({ lesson }) => lesson !== undefined && problemsIn(lesson).length > 0);
  const isLeft = useStore(({ talk }) => talk.left?.shared.lesson !== undefined);
  const save = (): void => {
    const { shared, lesson } = get();
    sharing.download(`${fileName(lesson?.title, "lesson")}.md`, shared.lesson!.text, "text/markdown");
  };
  const toggle = (label: string, isOn: boolean, screen: Screen): ReactElement => (
    <button
      aria-pressed={isOn}
      onClick={() => navigation.turnTo(isOn ? { kind: "lesson", editing: false } : screen)}
    >
      {label}
    </button>
  );
  return (
    <header className="header lesson-header">
      <div>
        <p className="brand">bigstep</p>
        <button onClick={programs.openLast}>Programs</button>
        <LessonsMenu />
      </div>
      <div className="tools">
        {toggle("Edit", isEditing, { kind: "lesson", editing: true })}
        {(hasProblems || isMarking) && toggle("Mark", isMarking, { kind: "marks" })}
        <button
          aria-keyshortcuts="p"
          title={isLeft ? "Goes on where the talk was left" : undefined}
          onClick={talk.present}
        >
          Present
        </button>
        {isLeft && <button onClick={() => talk.presentFrom()}>From the start</button>}
        <ShareMenu aboutLink="The whole lesson, with nobody’s work in it.">
          <MenuItem title="Save as a file" detail="Its Markdown." onChoose={save} />
          <MenuItem
            title="Print a handout"
            detail="Derivations in full, and room for each answer."
            onChoose={onPrint}
          />
        </ShareMenu>
        <HelpMenu />
      </div>
    </header>
  );
}
