import { type ReactElement, useEffect, useState } from "react";
import { type Effort, effortOf, hasWork, taskKey } from "../../core/exercise/exercise";
import { counted } from "../../core/text/words";
import { savedAt } from "../chrome/DraftList";
import { Section } from "../panels/Section";
import { leaveDraft } from "../store/drafts";
import { open } from "../store/opening";
import { keptVersions, type Version } from "../store/resume";
import { getState, useStore } from "../store/store";

const MOST_LISTED = 8;

const stepsOf = ({ work = [] }: Effort): string =>
  JSON.stringify(
    work.map(({ at, rule, results, picks }) => JSON.stringify([at, rule, results, picks])).sort(),
  );

/** The work in view keeps its draft, and joins the list. */
function switchTo(effort: Effort): void {
  const { shared } = getState();
  open({ ...shared, exercise: { ...shared.exercise!, ...effortOf(effort) } });
  leaveDraft();
}

/** The other work on this exercise that the browser has kept, such as a second tab's. */
export function Versions(): ReactElement | null {
  const { exercise, ...request } = useStore((state) => state.shared);
  const task = taskKey({ ...request, exercise: exercise! });
  const own = stepsOf(exercise!);
  const [versions, setVersions] = useState<Version[]>([]);
  useEffect(() => {
    const refresh = (): void => {
      const seen = new Set([own]);
      setVersions(
        keptVersions().filter((one) => one.task === task && seen.size < seen.add(stepsOf(one)).size),
      );
    };
    refresh();
    addEventListener("storage", refresh);
    return () => removeEventListener("storage", refresh);
  }, [task, own]);
  if (versions.length === 0 && !hasWork(exercise!)) return null;
  return (
    <Section
      title="Your versions"
      className="settings versions"
      action={
        hasWork(exercise!) && (
          <button className="link" onClick={() => switchTo({ work: [] })}>
            Start afresh
          </button>
        )
      }
    >
      {versions.slice(0, MOST_LISTED).map((version, index) => (
        <button key={index} onClick={() => switchTo(version)}>
          {counted(version.work!.filter(({ rule }) => rule).length, "step")}, {savedAt(version.changed)}
        </button>
      ))}
      {versions.length === 0 && <p className="quiet">If you start afresh, this one is kept here.</p>}
    </Section>
  );
}
