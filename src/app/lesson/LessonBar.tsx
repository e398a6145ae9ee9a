import type { ReactElement } from "react";
import { openOverview, openPart } from "../store/lessonParts";
import { currentLesson, useStore } from "../store/store";

/** Where the open part stands in its lesson, and the ways on. */
export default function LessonBar(): ReactElement {
  const lesson = useStore(currentLesson);
  const here = useStore(({ shared }) => shared.lesson?.part) ?? 0;
  const turn = (label: string, sign: string, index: number): ReactElement => (
    <button
      aria-label={label}
      title={lesson?.parts[index]?.title}
      disabled={!lesson?.parts[index]}
      onClick={() => openPart(index)}
    >
      {sign}
    </button>
  );
  return (
    <nav className="lesson-bar" aria-label="Lesson">
      <button className="link" title="Back to the lesson" onClick={openOverview}>
        {lesson?.title ?? "The lesson"}
      </button>
      <b>{lesson?.parts[here]?.title}</b>
      {turn("Previous part", "‹", here - 1)}
      {turn("Next part", "›", here + 1)}
    </nav>
  );
}
