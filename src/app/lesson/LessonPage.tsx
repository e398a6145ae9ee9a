import {
  type DragEvent,
  type ReactElement,
  useCallback,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Lesson } from "../../formats/lesson/lesson";
import { mathsProblems } from "../../formats/lesson/maths";
import type { Diagnostic } from "../../kernel/limits";
import { DiagnosticList } from "../editor/DiagnosticList";
import { HandIn } from "../exercise/HandIn";
import { WhoseWork } from "../exercise/WhoseWork";
import { droppedFiles } from "../marking/droppedFiles";
import { MarksPage } from "../marking/MarksPage";
import { RuleReference } from "../rules/RuleReference";
import type { LessonView } from "../worker/lessons";
import { useStore, useWorkspace } from "../workspace/context";
import { currentLesson, problemsIn } from "../workspace/selectors";
import { LessonEditor } from "./LessonEditor";
import { LessonHeader } from "./LessonHeader";
import { LessonPrintout } from "./LessonPrintout";
import { PartCard } from "./PartCard";
import { Prose } from "./Prose";
import { useLessonView } from "./useLessonView";

const NONE: Diagnostic[] = [];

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
  const lastPart = useStore(({ screen }) => (screen.kind === "lesson" ? screen.part : undefined));
  useLayoutEffect(() => {
    element.current!.querySelectorAll(".part")[lastPart ?? -1]?.scrollIntoView({ block: "center" });
  }, [lastPart]);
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
      {problemsIn(lesson).length > 0 && !editing && <HandIn />}
    </article>
  );
}

/** A lesson as a whole: to read, to edit, or to mark. */
export default function LessonPage(): ReactElement {
  const { navigation, files } = useWorkspace();
  const mode = useStore(({ screen }) =>
    screen.kind === "marks" ? "marking" : screen.kind === "lesson" && screen.editing ? "editing" : "reading",
  );
  const editing = mode === "editing";
  const lesson = useStore((state) => (editing ? state.lesson : currentLesson(state)));
  const text = useStore(({ shared }) => shared.lesson?.text);
  const view = useLessonView(editing);
  const isChecked = lesson !== undefined && view?.text === lesson.text;
  const diagnostics = useMemo(
    () =>
      view && lesson
        ? [...view.diagnostics, ...mathsProblems(lesson)].sort((a, b) => a.start - b.start)
        : NONE,
    [view, lesson],
  );
  const [printWanted, setPrintWanted] = useState(false);
  const printed = useCallback(() => setPrintWanted(false), []);
  const wantPrint = (): void => {
    if (mode === "marking") navigation.turnTo({ kind: "lesson", editing: false });
    setPrintWanted(true);
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") void droppedFiles(event.dataTransfer).then(files.dropOnLesson);
  };
  return (
    <>
      <div className={`lesson-page ${mode}`} onDragOver={onDrag} onDrop={onDrag}>
        <LessonHeader onPrint={wantPrint} />
        {mode === "reading" && lesson && problemsIn(lesson).length > 0 && <WhoseWork />}
        {editing && (
          <LessonEditor
            checked={view?.text ?? ""}
            diagnostics={diagnostics}
            warnings={view?.warnings ?? NONE}
          />
        )}
        <main aria-busy={!isChecked || lesson.text !== text} tabIndex={editing ? 0 : undefined}>
          {isChecked && !editing && (
            <DiagnosticList
              diagnostics={diagnostics}
              text={lesson.text}
              onGo={() => navigation.turnTo({ kind: "lesson", editing: true })}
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
