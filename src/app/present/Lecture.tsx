import { type ReactElement } from "react";
import { changeLecture } from "../store/lecture";
import { currentDisplay, shownDisplay, useStore } from "../store/store";
import { Presenter } from "./Presenter";
import { onDemand } from "../chrome/onDemand";

const PartSlide = onDemand("This slide", () => import("./PartSlide"));

/** Whatever fills the screen in a lecture. */
export default function Lecture(): ReactElement {
  const blank = useStore(({ lecture }) => lecture.blank);
  const inLesson = useStore(({ shared }) => shared.lesson !== undefined);
  // The worker derives a problem too, and the last part stays there until the next is ready.
  const display = useStore((state) =>
    state.shared.exercise ? undefined : inLesson ? currentDisplay(state) : shownDisplay(state),
  );
  if (blank) {
    return (
      <main className="blank" aria-busy={false}>
        <button aria-label="Show the lecture again" onClick={() => changeLecture({ blank: undefined })} />
      </main>
    );
  }
  return display ? <Presenter key={display.opened} display={display} /> : <>{inLesson && <PartSlide />}</>;
}
