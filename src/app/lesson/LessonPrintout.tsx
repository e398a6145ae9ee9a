import { type ReactElement, useEffect, useState } from "react";
import type { Handout } from "../../export/lessonHandout";
import type { Lesson } from "../../formats/lesson/lesson";
import { shortened } from "../../text/words";
import { LONGEST_PROGRAM, Strips, usePrinting } from "../exporting/Printout";
import type { SideWorker } from "../worker/sideWorker";
import { useWorkspace } from "../workspace/context";
import { Prose } from "./Prose";

/** Printing cannot wait for the worker, so the handout is made ahead, once the text has stood this long. */
const PAUSE = 1200;

/** What the printer gets in place of a lesson. While `isWanted`, it is printed as soon as it is ready. */
export function LessonPrintout({
  lesson,
  isWanted,
  onDone,
}: {
  lesson: Lesson;
  isWanted: boolean;
  onDone: () => void;
}): ReactElement | null {
  const { startSideWorker, chrome } = useWorkspace();
  const printing = usePrinting();
  const [made, setMade] = useState<{ text: string; handout?: Handout }>();
  const { text } = lesson;
  const isMade = made?.text === text;
  useEffect(() => {
    if (isMade) return;
    // A derivation may be long, so it has a worker of its own, which a change of text stops.
    let worker: SideWorker<"lessons"> | undefined;
    let isStopped = false;
    const make = async (): Promise<void> => {
      worker = startSideWorker("lessons");
      const handout = await worker.ask((lessons) => lessons.handout(text)).catch(() => undefined);
      if (!isStopped) setMade({ text, handout });
    };
    const timer = setTimeout(() => void make(), isWanted ? 0 : PAUSE);
    return () => {
      isStopped = true;
      clearTimeout(timer);
      worker?.stop();
    };
  }, [text, isMade, isWanted, startSideWorker]);
  useEffect(() => {
    if (!isWanted || !isMade) return;
    // React cannot draw the pages from inside an effect.
    const timer = setTimeout(() => {
      onDone();
      if (made.handout) print();
      else chrome.notify("The handout could not be made. Check the connection, and reload.");
    });
    return () => clearTimeout(timer);
  }, [isWanted, isMade, made, onDone, chrome]);
  if (!isMade || !made.handout) return null;
  if (!printing) return <template id="printout-ready" />;

  const { parts, statements, ruleFiles } = made.handout;
  return (
    <article className="printout handout">
      <Prose
        prose={lesson.prose}
        block={({ kind, index }) => {
          const [sheet, part] = kind === "part" ? [parts[index], lesson.parts[index]] : [ruleFiles[index]];
          return (
            <div className={part?.exercise ? "to-solve" : undefined}>
              {part && <pre>{shortened(statements[index], LONGEST_PROGRAM)}</pre>}
              {sheet && <Strips page={sheet.pages.flat()} width={sheet.width} />}
            </div>
          );
        }}
      />
    </article>
  );
}
