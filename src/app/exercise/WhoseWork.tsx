import type { ReactElement } from "react";
import { answersIn, holdsWork, isSomeones, studentOf } from "../../formats/lessonWork";
import { counted } from "../../text/words";
import { savedAt } from "../chrome/DraftList";
import { useStore, useWorkspace } from "../workspace/context";
import { isUnrecognised } from "../workspace/selectors";

/** On a shared computer, the work that comes back may be the last student's. */
export function WhoseWork(): ReactElement | null {
  const { homework } = useWorkspace();
  const shared = useStore((state) => (isUnrecognised(state) ? state.shared : undefined));
  if (!shared) return null;
  const name = studentOf(shared);
  const changed = Math.max(0, ...answersIn(shared).map((answer) => answer.changed ?? 0));
  return (
    <section className="whose-work" aria-label="Whose work this is">
      <p>
        {!holdsWork(shared)
          ? "This browser was last used by "
          : name
            ? "This is the work of "
            : "This work has "}
        <b>{name ?? "no name"}</b>
        {changed > 0 && `, last changed ${savedAt(changed)}`}.
      </p>
      <button onClick={homework.recognise}>{name ? "That is me" : "It is mine"}</button>
      <button title="The work in view is kept." onClick={() => homework.changeStudent()}>
        Start afresh as someone else
      </button>
    </section>
  );
}

/** The way to the work of the others who have used this browser, and to a fresh start. */
export function OtherStudents(): ReactElement | null {
  const { homework } = useWorkspace();
  const canLeave = useStore((state) => !isUnrecognised(state) && isSomeones(state.shared));
  useStore((state) => state.kept);
  useStore((state) => state.lesson);
  const others = homework.others();
  if (others.length === 0 && !canLeave) return null;
  return (
    <div className="other-students">
      {canLeave && (
        <button className="link" title="The work in view is kept." onClick={() => homework.changeStudent()}>
          Start afresh as someone else
        </button>
      )}
      {others.length > 0 && <p className="quiet">This browser also keeps:</p>}
      {others.map(({ id, name, problems }) => (
        <button key={id} className="link" onClick={() => homework.changeStudent(id)}>
          {name ? `The work of ${name}` : "Work with no name"}, on {counted(problems, "problem")}
        </button>
      ))}
    </div>
  );
}
