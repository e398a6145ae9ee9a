import type { ReactElement } from "react";
import { withoutWork } from "../../share/lessonWork";
import { linkTo } from "../../share/link";
import { NameTables } from "../panels/NameTables";
import { Disclosure, Section } from "../panels/Section";
import { ProgramListing } from "../editor/ProgramListing";
import { Definition } from "../rules/Definition";
import type { ExerciseView } from "../../view/scenes/exercise";
import { useStore, useWorkspace } from "../workspace/context";
import { roleOf } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { HandIn } from "./HandIn";
import { Versions } from "./Versions";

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
