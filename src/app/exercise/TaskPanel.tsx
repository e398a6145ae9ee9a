import type { ReactElement } from "react";
import { handInText } from "../../share/handIn";
import { linkTo } from "../../share/link";
import { NameTables } from "../panels/NameTables";
import { Section } from "../panels/Section";
import { ProgramListing } from "../present/ProgramListing";
import { copyLink, copyText } from "../store/actions";
import { download } from "../store/download";
import { currentEntry, type Display, useStore } from "../store/store";
import type { ExerciseView } from "../../view/scenes/exercise";
import { changeExercise } from "./work";

function Settings(): ReactElement {
  const shared = useStore((state) => state.shared);
  const reaches = useStore((state) => currentEntry(state)?.reaches) ?? [];
  const solvable = useStore((state) => state.display?.overview.verdict.status === "derived");
  const { given, hints } = shared.exercise!;
  const toggle = (name: string): void =>
    changeExercise({ given: given.includes(name) ? given.filter((one) => one !== name) : [...given, name] });
  return (
    <Section title="Set this exercise" className="settings">
      <label>
        <input type="checkbox" checked={hints} onChange={() => changeExercise({ hints: !hints })} /> Allow
        hints
      </label>
      {reaches.slice(1).map((name) => (
        <label key={name}>
          <input type="checkbox" checked={given.includes(name)} onChange={() => toggle(name)} /> Fill in{" "}
          {name}
        </label>
      ))}
      <button
        className="primary"
        onClick={() =>
          void copyText(
            linkTo(location.href, { ...shared, exercise: { given, hints } }),
            "The exercise's link",
          )
        }
      >
        Copy the exercise’s link
      </button>
      {!solvable && (
        <p className="problems">No derivation of this goal was found, so it may not be possible to finish.</p>
      )}
      <p className="quiet">The link leaves out what you try here.</p>
    </Section>
  );
}

function HandIn(): ReactElement {
  const shared = useStore((state) => state.shared);
  const student = shared.exercise!.student ?? "";
  const save = (): void =>
    download(
      `${student.replace(/[^\p{L}\p{N}]+/gu, "-") || "exercise"}.json`,
      new Blob([handInText(shared)], { type: "application/json" }),
    );
  return (
    <Section title="Hand in" className="settings">
      <input
        aria-label="Your name"
        placeholder="Your name"
        value={student}
        onChange={({ target }) => changeExercise({ student: target.value || undefined })}
      />
      <button onClick={() => void copyLink()}>Copy a link to my work</button>
      <button onClick={save}>Save my work as a file</button>
    </Section>
  );
}

export function TaskPanel({
  display,
  view,
}: {
  display: Display;
  view: ExerciseView | undefined;
}): ReactElement {
  const authoring = useStore((state) => state.authoring);
  return (
    <aside className="panel side-panel" aria-label="The exercise">
      <Section title="Program">
        <ProgramListing display={display} place={view?.selected.place} lines={14} />
      </Section>
      {view && view.tables.length > 0 && (
        <Section title="States">
          <NameTables tables={view.tables} />
        </Section>
      )}
      {authoring ? <Settings /> : <HandIn />}
    </aside>
  );
}
