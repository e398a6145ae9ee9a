import type { ReactElement } from "react";
import { useStore, useWorkspace } from "../workspace/context";
import { currentLesson } from "../workspace/selectors";

/** Where the open part stands in its lesson, and the ways on. */
export default function LessonBar(): ReactElement {
  const { lessons } = useWorkspace();
  const lesson = useStore(currentLesson);
  const here = useStore(({ shared }) => shared.lesson?.part) ?? 0;
  const turn = (label: string, sign: string, index: number): ReactElement => (
    <button
      aria-label={label}
      title={lesson?.parts[index]?.title}
      disabled={!lesson?.parts[index]}
      onClick={() => lessons.openPart(index)}
    >
      {sign}
    </button>
  );
  return (
    <nav className="lesson-bar" aria-label="Lesson">
      <button className="link" title="Back to the lesson" onClick={lessons.openOverview}>
        {lesson?.title ?? "The lesson"}
      </button>
      <b>{lesson?.parts[here]?.title}</b>
      {turn("Previous part", "‹", here - 1)}
      {turn("Next part", "›", here + 1)}
    </nav>
  );
}
