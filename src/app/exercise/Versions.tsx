import type { ReactElement } from "react";
import { hasWork } from "../../core/exercise/exercise";
import { counted } from "../../core/text/words";
import { savedAt } from "../chrome/DraftList";
import { Section } from "../panels/Section";
import { useStore, useWorkspace } from "../workspace/context";

/** The student's other work on this exercise, such as that before a fresh start, or from a file. */
export function Versions(): ReactElement | null {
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
