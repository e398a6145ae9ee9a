import type { ReactElement } from "react";
import { BUILT_IN_LESSONS } from "../../formats/lesson/builtIn";
import { isOverview, overviewOf } from "../../formats/lessonWork";
import { useStore, useWorkspace } from "../workspace/context";
import { openCase } from "../workspace/selectors";
import { DraftList, draftTitle, useDrafts } from "./DraftList";
import { Menu, MenuItem } from "./Menu";

const NEW_LESSON = "# My lesson\n";

function chooseFile(onFile: (file: File) => void): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: ".md,.markdown,.json",
  });
  input.addEventListener("change", () => input.files?.[0] && onFile(input.files[0]));
  input.click();
}

export function LessonsMenu(): ReactElement {
  const { lessons, files } = useWorkspace();
  const [all, list] = useDrafts();
  const listed = all.filter(({ shared }) => shared?.lesson);
  const what = useStore(({ shared }) =>
    isOverview(shared) || openCase({ shared }) ? undefined : shared.exercise ? "exercise" : "derivation",
  );
  // The lesson that the user was last in, or else last changed.
  const latest =
    useStore(({ shared, lesson }) => (shared.lesson ?? lesson)?.text) ??
    listed.find(({ isDeleted }) => !isDeleted)?.shared!.lesson!.text;
  return (
    <Menu label="Lessons" onOpen={list}>
      {BUILT_IN_LESSONS.map(({ name, title, about }) => (
        <MenuItem key={name} title={title} detail={about} onChoose={() => void lessons.openBuiltIn(name)} />
      ))}
      <h2>Make your own</h2>
      {what && latest !== undefined && (
        <MenuItem
          title={`Add this ${what} to “${draftTitle(overviewOf({ text: latest }))}”`}
          onChoose={() => void lessons.addTo(latest)}
        />
      )}
      <MenuItem
        title={what ? `Start a lesson with this ${what}` : "Start a lesson"}
        detail="Prose, derivations and problems, in one link."
        onChoose={() => void lessons.addTo(NEW_LESSON)}
      />
      <MenuItem
        title="Open a lesson’s file"
        detail="Markdown, or work that was saved."
        onChoose={() => chooseFile((file) => void files.open(file))}
      />
      <DraftList title="Your lessons, in this browser" listed={listed} />
    </Menu>
  );
}
