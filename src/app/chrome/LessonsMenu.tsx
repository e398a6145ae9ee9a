import { type ReactElement, useState } from "react";
import { requestOf } from "../../core/request";
import { BUILT_IN_LESSONS, builtInLesson } from "../../lesson/builtIn";
import { isOverview, lessonWithWork, overviewOf, withoutWork } from "../../share/lessonWork";
import type { LinkState } from "../../share/link";
import { type Draft, listDrafts } from "../store/drafts";
import { openFile } from "../store/files";
import { openLesson } from "../store/lessonParts";
import { askAboutLesson } from "../store/lessonWorker";
import { open } from "../store/opening";
import { getState, notify, openCase, setState, share, useStore } from "../store/store";
import { DraftList, draftTitle } from "./DraftList";
import { Menu, MenuItem } from "./Menu";

const NEW_LESSON = overviewOf({ text: "# My lesson\n" });

/** Opens a lesson for editing, with the derivation or the exercise in view at its end. */
async function addTo(target: LinkState): Promise<void> {
  const { shared } = getState();
  const { exercise } = withoutWork(shared);
  const part = { request: requestOf(shared), folded: shared.folded ?? [], exercise };
  const lesson = target.lesson!;
  const text =
    isOverview(shared) || openCase({ shared })
      ? lesson.text
      : await askAboutLesson(async (lessons) =>
          lessons.withPartAdded(await lessons.readLesson(lesson.text), part),
        );
  if (text === undefined) return;
  setState({ lessonMode: "editing" });
  open(target);
  share({ lesson: { ...lesson, text } });
}

/** The lesson that the user was last in, or else last changed. */
function latestLesson(drafts: Draft[]): LinkState | undefined {
  const { shared, lesson } = getState();
  if (shared.lesson) return overviewOf(lessonWithWork(shared));
  const kept = drafts.find((draft) => !lesson || draft.shared!.lesson!.text === lesson.text)?.shared;
  return kept ?? (lesson && overviewOf({ text: lesson.text }));
}

function chooseFile(): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: ".md,.markdown,.json",
  });
  input.addEventListener("change", () => input.files?.[0] && void openFile(input.files[0]));
  input.click();
}

export function LessonsMenu(): ReactElement {
  const [{ drafts, latest }, setListed] = useState<{ drafts: Draft[]; latest?: LinkState }>({ drafts: [] });
  const what = useStore(({ shared }) =>
    isOverview(shared) || openCase({ shared }) ? undefined : shared.exercise ? "exercise" : "derivation",
  );
  const refresh = (): void => {
    const lessons = listDrafts().filter(({ shared }) => shared?.lesson);
    setListed({ drafts: lessons, latest: latestLesson(lessons) });
  };
  const openBuiltIn = (name: string): void =>
    void builtInLesson(name).then(openLesson, () =>
      notify("That lesson could not be fetched. Check the connection, and try again."),
    );
  return (
    <Menu label="Lessons" onOpen={refresh}>
      {BUILT_IN_LESSONS.map(({ name, title, about }) => (
        <MenuItem key={name} title={title} detail={about} onChoose={() => openBuiltIn(name)} />
      ))}
      <h2>Make your own</h2>
      {what && latest && (
        <MenuItem title={`Add this ${what} to “${draftTitle(latest)}”`} onChoose={() => void addTo(latest)} />
      )}
      <MenuItem
        title={what ? `Start a lesson with this ${what}` : "Start a lesson"}
        detail="Prose, derivations and problems, in one link."
        onChoose={() => void addTo(NEW_LESSON)}
      />
      <MenuItem
        title="Open a lesson’s file"
        detail="Markdown, or work that was saved."
        onChoose={chooseFile}
      />
      <DraftList title="Your lessons, in this browser" drafts={drafts} onChange={refresh} />
    </Menu>
  );
}
