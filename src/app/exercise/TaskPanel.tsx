import type { ReactElement } from "react";
import { hasWork } from "../../formats/exercise";
import { withoutWork } from "../../formats/lessonWork";
import { linkTo } from "../../formats/link";
import { counted } from "../../text/words";
import type { ExerciseView } from "../../view/scenes/exercise";
import { savedAt } from "../chrome/DraftList";
import { ProgramListing } from "../editor/ProgramListing";
import { NameTables } from "../panels/NameTables";
import { Disclosure, Section } from "../panels/Section";
import { Definition } from "../rules/Definition";
import { useStore, useWorkspace } from "../workspace/context";
import { roleOf } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { HandIn } from "./HandIn";

/** The student's other work on this exercise, such as that before a fresh start, or from a file. */
function Versions(): ReactElement | null {
  const { homework, solving } = useWorkspace();
  const isBegun = hasWork(useStore((state) => state.shared.exercise) ?? {});
  useStore((state) => state.kept);
  const versions = homework.versions();
  if (versions.length === 0 && !isBegun) return null;
  return (
    <Section
      title="Your versions"
      className="settings versions"
      action={
        isBegun && (
          <button className="link" onClick={() => solving.switchTo()}>
            Start afresh
          </button>
        )
      }
    >
      {versions.map((version, index) => (
        <button key={index} onClick={() => solving.switchTo(version)}>
          {counted(version.work!.filter(({ rule }) => rule).length, "step")}, {savedAt(version.changed)}
        </button>
      ))}
      {versions.length === 0 && <p className="quiet">If you start afresh, this one is kept here.</p>}
    </Section>
  );
}

function Settings(): ReactElement {
  const { solving, sharing } = useWorkspace();
  const shared = useStore((state) => state.shared);
  const reaches = useStore((state) => state.display?.overview.reaches) ?? [];
  const solvable = useStore((state) => state.display?.overview.verdict.status === "derived");
  const { given, hints } = shared.exercise!;
  const toggle = (name: string): void =>
    solving.configure({
      given: given.includes(name) ? given.filter((one) => one !== name) : [...given, name],
    });
  return (
    <Section title="Set this exercise" className="settings">
      <label>
        <input type="checkbox" checked={hints} onChange={() => solving.configure({ hints: !hints })} /> Allow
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
        onClick={() => void sharing.copy(linkTo(location.href, withoutWork(shared)), "The exercise's link")}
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

export function TaskPanel({
  display,
  view,
}: {
  display: Display;
  view: ExerciseView | undefined;
}): ReactElement {
  const role = useStore(roleOf);
  return (
    <aside className="panel side-panel" aria-label="The exercise">
      <Section title="Program">
        <ProgramListing
          display={display}
          program={display.overview.conclusion?.program}
          place={view?.selected.place}
          lines={14}
        />
      </Section>
      {view && view.tables.length > 0 && (
        <Section title="States" className="states">
          <NameTables tables={view.tables} />
        </Section>
      )}
      {display.info.definitions.length > 0 && (
        <Disclosure title="Definitions that the rules use">
          <div className="reference">
            {display.info.definitions.map((definition, index) => (
              <Definition key={index} definition={definition} />
            ))}
          </div>
        </Disclosure>
      )}
      {role === "author" && <Settings />}
      {role === "student" && <HandIn />}
      {role === "student" && <Versions />}
    </aside>
  );
}
