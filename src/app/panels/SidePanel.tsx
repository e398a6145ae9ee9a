import { memo, type ReactElement } from "react";
import { CATALOGUE } from "../../languages/catalogue";
import type { StatePart } from "../../view/scenes/state";
import { Message } from "../chrome/Message";
import { onDemand } from "../chrome/onDemand";
import { ProgramText } from "../editor/ProgramText";
import { exampleInView } from "../workspace/actions/programs";
import { useStore, useWorkspace } from "../workspace/context";
import { currentEntry, isOutdated, isVeiled, shownDisplay } from "../workspace/selectors";
import { FileButton } from "./FileButton";
import { Inputs } from "./Inputs";
import { NameTables } from "./NameTables";
import { OutcomeView, OutdatedOutcome, VeiledOutcome } from "./OutcomeView";
import { RuleSections } from "./RuleSections";
import { Section } from "./Section";
import { StateView } from "./StateView";

/** A written derivation does not name its language, so one that has its rules is offered. */
function FittingLanguage(): ReactElement | undefined {
  const { programs } = useWorkspace();
  const fitting = useStore((state) => CATALOGUE.find(({ name }) => name === state.fittingLanguage));
  return (
    fitting && (
      <button className="primary fitting-language" onClick={() => void programs.openLanguage(fitting.name)}>
        Read it by the rules of {fitting.title}
      </button>
    )
  );
}

// It is a third of the page's code, and most who open a link only step.
const ProgramEditor = onDemand("The editor", () => import("../editor/ProgramEditor"), {
  Waiting: ProgramText,
  after: ({ chrome }) => chrome.firstPicture,
});
const Notes = onDemand("The notes", () => import("../lesson/Notes"));
const ClaimList = onDemand("The claims", () => import("../claims/ClaimList"));

function JudgmentPicker(): ReactElement | null {
  const { programs } = useWorkspace();
  const entries = useStore((state) => state.info?.entries);
  const entry = useStore(currentEntry);
  if (!entries || entries.length < 2 || entries[0].reads === undefined) return null;
  return (
    <select
      aria-label="Judgment"
      title={entry?.about}
      value={entry?.name}
      onChange={({ target }) => programs.chooseJudgment(target.value)}
    >
      {entries.map(({ name, law }) => (
        <option key={name} value={name}>
          {law ? `${name} (law)` : name}
        </option>
      ))}
    </select>
  );
}

const Program = memo(function Program(): ReactElement {
  const { files } = useWorkspace();
  const refusal = useStore(({ diagnostics }) => diagnostics.find(({ source }) => source === "request"));
  return (
    <Section
      title="Program"
      className="program"
      action={
        <>
          <JudgmentPicker />
          <FileButton label="Open a file" className="link" onFiles={([file]) => void files.open(file)} />
        </>
      }
    >
      <ProgramEditor />
      <FittingLanguage />
      {refusal && (
        <p className="problems" role="alert">
          <Message text={refusal.message} />
        </p>
      )}
      <Inputs />
    </Section>
  );
});

function States({ state }: { state: StatePart[] }): ReactElement | null {
  const tables = useStore((state) => state.tables);
  if (state.length === 0 && tables.length === 0) return null;
  return (
    <Section title={tables.length > 0 ? "States" : "State"} className="states">
      {state.length > 0 && <StateView state={state} />}
      {tables.length > 0 && <NameTables tables={tables} />}
    </Section>
  );
}

/** Testing costs a phone some seconds of work, so it waits to be asked for. The rule editor has its own list. */
const Claims = memo(function Claims(): ReactElement | null {
  const { chrome } = useWorkspace();
  const claims = useStore(({ info, screen }) => (screen.kind === "rules" ? undefined : info?.claims));
  const listed = useStore((state) => state.claimsListed);
  const hidden = useStore((state) => state.panelHidden);
  if (!claims?.length) return null;
  return (
    <details
      className="claims"
      open={listed}
      onToggle={({ currentTarget }) => chrome.listClaims(currentTarget.open)}
    >
      <summary>Claims about this language</summary>
      {listed && !hidden && <ClaimList claims={claims} />}
    </details>
  );
});

/** All that stands beside the derivation. */
export function SidePanel(): ReactElement {
  const display = useStore(shownDisplay);
  const inLesson = useStore(({ shared }) => shared.lesson !== undefined);
  const veiled = useStore(isVeiled);
  const about = useStore((state) => exampleInView(state)?.about);
  const Outcome = useStore((state) =>
    isOutdated(state) ? OutdatedOutcome : veiled ? VeiledOutcome : OutcomeView,
  );
  return (
    <aside className="panel side-panel" aria-label="Program, states and rules">
      {inLesson && <Notes />}
      <Program />
      {display && <States state={display.frame.state} />}
      {display && <Outcome display={display} />}
      {display && <RuleSections display={display} />}
      <Claims />
      {about && display && !veiled && <p className="quiet about">{about}</p>}
    </aside>
  );
}
