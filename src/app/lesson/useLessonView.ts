import { useEffect, useRef, useState } from "react";
import { answersIn } from "../../formats/lessonWork";
import type { LessonView } from "../worker/lessons";
import { useStore, useWorkspace } from "../workspace/context";

/** The goals, marks and mistakes of the lesson that was last read. The last answer stays until the next arrives. */
export function useLessonView(forAuthor = false): LessonView | undefined {
  const { get, lessons } = useWorkspace();
  const text = useStore(({ lesson }) => lesson?.text);
  const answers = useStore(({ shared }) => shared.lesson?.answers);
  const open = useStore(({ shared }) => shared.exercise?.work);
  const [view, setView] = useState<LessonView>();
  const line = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let isWanted = text !== undefined;
    // One question at a time, and none that a later one has overtaken.
    line.current = line.current.then(async () => {
      if (!isWanted) return;
      const work = answersIn(get().shared);
      setView(await lessons.ask((worker) => worker.lessonView(text!, work, forAuthor)));
    });
    return () => void (isWanted = false);
  }, [text, answers, open, forAuthor, get, lessons]);
  return view;
}
