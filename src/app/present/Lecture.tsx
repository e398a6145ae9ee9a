import { type ReactElement } from "react";
import { onDemand } from "../chrome/onDemand";
import { useStore, useWorkspace } from "../workspace/context";
import { currentDisplay, isOutdated, shownDisplay } from "../workspace/selectors";
import { Presenter } from "./Presenter";

const Slide = onDemand("This slide", () => import("./Slide"));

/** Whatever fills the screen in a lecture. */
export default function Lecture(): ReactElement {
  const { talk } = useWorkspace();
  const blank = useStore(({ talk }) => talk.blank);
  const inLesson = useStore(({ shared }) => shared.lesson !== undefined);
  // The worker derives a problem too, and the last part stays there until the next is ready.
  const display = useStore((state) =>
    state.shared.exercise || isOutdated(state)
      ? undefined
      : inLesson
        ? currentDisplay(state)
        : shownDisplay(state),
  );
  if (blank) {
    return (
      <main className="blank" aria-busy={false}>
        <button aria-label="Show the lecture again" onClick={() => talk.setBlank(false)} />
      </main>
    );
  }
  return display ? <Presenter key={display.opening.id} display={display} /> : <>{inLesson && <Slide />}</>;
}
