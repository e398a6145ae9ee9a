import type { ReactElement } from "react";
import { Message } from "../editor/ProblemList";
import { ProgramEditor } from "../editor/ProgramEditor";
import { openFile } from "../store/actions";
import { useStore } from "../store/store";
import { FileButton } from "./FileButton";
import { Inputs } from "./Inputs";
import { OutcomeView } from "./OutcomeView";
import { Section } from "./Section";
import { StateView } from "./StateView";

export function ProgramPanel(): ReactElement {
  const display = useStore((state) => state.display);
  const refusal = useStore(({ problems }) => problems.find(({ source }) => source === "request"));
  const about = useStore(
    ({ info, shared }) =>
      info?.examples.find(
        ({ program, judgment, inputs }) =>
          program === shared.program &&
          (judgment ?? info.entries[0].name) === (shared.judgment ?? info.entries[0].name) &&
          JSON.stringify(inputs) === JSON.stringify(shared.inputs),
      )?.about,
  );
  return (
    <aside className="panel program-panel" aria-label="Program and state">
      <Section
        title="Program"
        className="program"
        action={<FileButton label="Open a file" className="link" onFile={(file) => void openFile(file)} />}
      >
        <ProgramEditor />
        {refusal && (
          <p className="problems" role="alert">
            <Message text={refusal.message} />
          </p>
        )}
        <Inputs />
        {about && <p className="quiet about">{about}</p>}
      </Section>
      {display && display.frame.state.length > 0 && (
        <Section title="State">
          <StateView state={display.frame.state} />
        </Section>
      )}
      {display && <OutcomeView display={display} />}
    </aside>
  );
}
