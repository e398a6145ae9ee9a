import type { ReactElement } from "react";
import { Message } from "../chrome/Message";
import { Goal } from "../lesson/PartCard";
import { Prose } from "../lesson/Prose";
import { useLessonView } from "../lesson/useLessonView";
import { currentPart, troubleOf, useStore } from "../store/store";
import { Lectern } from "./Lectern";

/** A problem as it is set, or the title of a derivation that is not there to show. */
export default function PartSlide(): ReactElement {
  const part = useStore(currentPart);
  const index = useStore(({ shared }) => shared.lesson?.part) ?? 0;
  const textSize = useStore(({ lecture }) => lecture.textSize);
  const trouble = useStore(troubleOf);
  const view = useLessonView()?.parts[index];
  return (
    <main
      className="presenter part-slide"
      style={{ "--text-size": textSize } as object}
      aria-busy={!part?.exercise && !trouble}
    >
      <div tabIndex={0} role="status">
        <h1>{part?.title}</h1>
        {part?.exercise && <Prose prose={part.notes} />}
        {part?.exercise && <Goal part={part} view={view} />}
        {trouble && (
          <p className="problems">
            <Message text={trouble} />
          </p>
        )}
      </div>
      <Lectern />
    </main>
  );
}
