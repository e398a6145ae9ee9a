import type { ReactElement } from "react";
import { problemsOf } from "../../lesson/lesson";
import { handInText } from "../../share/handIn";
import { lessonWithWork, overviewOf, studentOf } from "../../share/lessonWork";
import { type LinkState, linkTo } from "../../share/link";
import { DraftsWarning } from "../chrome/DraftList";
import { Section } from "../panels/Section";
import { copyToShare } from "../store/actions";
import { download, fileName } from "../store/download";
import { currentLesson, getState, share, useStore } from "../store/store";

/** Every exercise in it counts as begun, so that whoever opens it sees no work of their own there. */
function handedIn(): LinkState {
  const { shared } = getState();
  if (!shared.lesson)
    return { ...shared, exercise: { ...shared.exercise!, work: shared.exercise!.work ?? [] } };
  const lesson = lessonWithWork(shared);
  const read = currentLesson(getState());
  const blank = (read ? problemsOf(read) : [])
    .filter(({ key }) => !lesson.answers!.some(({ task }) => task === key))
    .map(({ key }) => ({ task: key, work: [] }));
  return overviewOf({ ...lesson, answers: [...lesson.answers!, ...blank] });
}

function rename(text: string): void {
  const { exercise, lesson } = getState().shared;
  const student = text || undefined;
  share(exercise ? { exercise: { ...exercise, student } } : { lesson: { ...lesson!, student } });
}

export function HandIn(): ReactElement {
  const student = useStore(({ shared }) => studentOf(shared));
  const inLesson = useStore(({ shared }) => shared.lesson !== undefined);
  const save = (): void =>
    download(
      `${fileName(student, inLesson ? "work" : "exercise")}.json`,
      new Blob([handInText(handedIn())], { type: "application/json" }),
    );
  return (
    <Section title={inLesson ? "Hand in all problems" : "Hand in"} className="settings hand-in">
      <input
        aria-label="Your name"
        placeholder="Your name"
        value={student ?? ""}
        onChange={({ target }) => rename(target.value)}
      />
      <button onClick={() => void copyToShare(linkTo(location.href, handedIn()), "Link")}>
        Copy a link to my work
      </button>
      <button onClick={save}>Save my work as a file</button>
      <DraftsWarning />
    </Section>
  );
}
