import type { ReactElement } from "react";
import { handInText } from "../../formats/handIn";
import type { Lesson } from "../../formats/lesson/lesson";
import { studentOf } from "../../formats/lessonWork";
import { linkTo } from "../../formats/link";
import { DraftsWarning } from "../chrome/DraftList";
import { progressOf } from "../lesson/progress";
import { useLessonView } from "../lesson/useLessonView";
import { Section } from "../panels/Section";
import { fileName } from "../workspace/actions/sharing";
import { useStore, useWorkspace } from "../workspace/context";
import { currentLesson, isUnrecognised, problemsIn } from "../workspace/selectors";
import { OtherStudents } from "./WhoseWork";

function Contents({ lesson }: { lesson: Lesson }): ReactElement {
  const view = useLessonView();
  const parts = view?.text === lesson.text ? view.parts : [];
  return (
    <ul className="handed-in" aria-label="What is handed in">
      {problemsIn(lesson).map(({ part, title }) => {
        const progress = parts[part] && progressOf(parts[part]);
        return (
          <li key={part}>
            {title}: <span className={progress?.tone}>{progress?.words}</span>
          </li>
        );
      })}
    </ul>
  );
}

export function HandIn(): ReactElement {
  const { homework, sharing } = useWorkspace();
  const student = useStore(({ shared }) => studentOf(shared));
  const inLesson = useStore(({ shared }) => shared.lesson !== undefined);
  const lesson = useStore(currentLesson);
  const isFixed = useStore(isUnrecognised);
  const save = (): void =>
    sharing.download(
      `${fileName(student, inLesson ? "work" : "exercise")}.json`,
      handInText(sharing.handIn()),
      "application/json",
    );
  return (
    <Section title={inLesson ? "Hand in all problems" : "Hand in"} className="settings hand-in">
      {lesson && <Contents lesson={lesson} />}
      <input
        aria-label="Your name"
        placeholder="Your name"
        value={student ?? ""}
        readOnly={isFixed}
        onChange={({ target }) => homework.rename(target.value)}
      />
      {isFixed && <p className="quiet">To type a name, first say at the top whether this work is yours.</p>}
      <button onClick={() => void sharing.copy(linkTo(location.href, sharing.handIn()), "Link")}>
        Copy a link to my work
      </button>
      <button onClick={save}>Save my work as a file</button>
      <DraftsWarning />
      <OtherStudents />
    </Section>
  );
}
