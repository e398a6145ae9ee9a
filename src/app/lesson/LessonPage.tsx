import {
  type DragEvent,
  type ReactElement,
  useCallback,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Problem } from "../../core/problem";
import { type Lesson, problemsOf } from "../../lesson/lesson";
import { mathsProblems } from "../../lesson/maths";
import { ProblemList } from "../editor/ProblemList";
import { HandIn } from "../exercise/HandIn";
import { droppedFiles } from "../marking/droppedFiles";
import { markHandIns } from "../marking/marking";
import { MarksPage } from "../marking/MarksPage";
import { RuleReference } from "../rules/RuleReference";
import { isLessonFile, openFile } from "../store/files";
import { currentLesson, getState, setState, subscribe, useStore } from "../store/store";
import type { LessonView } from "../worker/lessons";
import { LessonEditor } from "./LessonEditor";
import { LessonHeader } from "./LessonHeader";
import { LessonPrintout } from "./LessonPrintout";
import { PartCard } from "./PartCard";
import { Prose } from "./Prose";
import { useLessonView } from "./useLessonView";

const NONE: Problem[] = [];

/** The part that was last open, to come back to. */
let lastPart: number | undefined;
subscribe(({ shared }, { shared: before }) => {
  if (shared.lesson?.part !== before.lesson?.part) lastPart = shared.lesson ? before.lesson?.part : undefined;
});

/** A lesson's file replaces this one. Anything else is a class's hand-ins. */
function onDrag(event: DragEvent): void {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  if (event.type !== "drop") return;
  const { files } = event.dataTransfer;
  if (files.length === 1 && isLessonFile(files[0]) && getState().lessonMode !== "marking")
    void openFile(files[0]);
  else void droppedFiles(event.dataTransfer).then(markHandIns);
}

function Article({
  lesson,
  view,
  editing,
}: {
  lesson: Lesson;
  view?: LessonView;
  editing: boolean;
}): ReactElement {
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    element.current!.querySelectorAll(".part")[lastPart ?? -1]?.scrollIntoView({ block: "center" });
  }, []);
  // While the text is typed, the goals lag behind it. They are kept unless the parts have changed places.
  const fitting =
    view?.parts.length === lesson.parts.length && (editing || view.text === lesson.text) ? view : undefined;
  return (
    <article ref={element}>
      <Prose
        prose={lesson.prose}
        block={({ kind, index }) => {
          if (kind === "part")
            return <PartCard lesson={lesson} index={index} view={fitting?.parts[index]} editing={editing} />;
          const info = fitting?.ruleFiles[index];
          return info ? <RuleReference info={info} /> : <pre>{lesson.ruleFiles[index].text}</pre>;
        }}
      />
      {problemsOf(lesson).length > 0 && !editing && <HandIn />}
    </article>
  );
}

/** A lesson as a whole: to read, to edit, or to mark. */
export default function LessonPage(): ReactElement {
  const mode = useStore((state) => state.lessonMode);
  const editing = mode === "editing";
  const lesson = useStore((state) => (editing ? state.lesson : currentLesson(state)));
  const text = useStore(({ shared }) => shared.lesson?.text);
  const view = useLessonView(editing);
  const isChecked = lesson !== undefined && view?.text === lesson.text;
  const problems = useMemo(
    () =>
      view && lesson ? [...view.problems, ...mathsProblems(lesson)].sort((a, b) => a.start - b.start) : NONE,
    [view, lesson],
  );
  const [printWanted, setPrintWanted] = useState(false);
  const printed = useCallback(() => setPrintWanted(false), []);
  const wantPrint = (): void => {
    if (mode === "marking") setState({ lessonMode: "reading" });
    setPrintWanted(true);
  };
  return (
    <>
      <div className={`lesson-page ${mode}`} onDragOver={onDrag} onDrop={onDrag}>
        <LessonHeader onPrint={wantPrint} />
        {editing && (
          <LessonEditor checked={view?.text ?? ""} problems={problems} warnings={view?.warnings ?? NONE} />
        )}
        <main aria-busy={!isChecked || lesson.text !== text} tabIndex={editing ? 0 : undefined}>
          {isChecked && !editing && (
            <ProblemList
              problems={problems}
              text={lesson.text}
              onGo={() => setState({ lessonMode: "editing" })}
            />
          )}
          {lesson &&
            (mode === "marking" ? (
              <MarksPage lesson={lesson} />
            ) : (
              <Article lesson={lesson} view={view} editing={editing} />
            ))}
        </main>
      </div>
      {lesson && mode !== "marking" && (
        <LessonPrintout lesson={lesson} isWanted={printWanted} onDone={printed} />
      )}
    </>
  );
}
