import { useEffect, useRef, useState } from "react";
import { answersIn } from "../../share/lessonWork";
import { askAboutLesson } from "../store/lessonWorker";
import { getState, useStore } from "../store/store";
import type { LessonView } from "../worker/lessons";

/** The goals, marks and mistakes of the lesson that was last read. The last answer stays until the next arrives. */
export function useLessonView(forAuthor = false): LessonView | undefined {
  const text = useStore(({ lesson }) => lesson?.text);
  const answers = useStore(({ shared }) => shared.lesson?.answers);
  const [view, setView] = useState<LessonView>();
  const line = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let isWanted = text !== undefined;
    // One question at a time, and none that a later one has overtaken.
    line.current = line.current.then(async () => {
      if (!isWanted) return;
      const work = answersIn(getState().shared);
      setView(await askAboutLesson((lessons) => lessons.lessonView(text!, work, forAuthor)));
    });
    return () => void (isWanted = false);
  }, [text, answers, forAuthor]);
  return view;
}
