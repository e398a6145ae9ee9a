import type { Stride } from "../../core/walk/moves";
import { isOverview } from "../../share/lessonWork";
import { move } from "./cursor";
import { openOverview, openPart } from "./lessonParts";
import {
  currentDisplay,
  currentLesson,
  getState,
  isPresenting,
  isQuestion,
  type Lecture,
  notify,
  setState,
  share,
} from "./store";

const STRIDES: Stride[] = ["premise", "rule", "instruction"];

export function changeLecture(change: Partial<Lecture>): void {
  setState(({ lecture }) => ({ lecture: { ...lecture, ...change } }));
}

/** What a clicker does. */
export function click(to: "next" | "previous"): void {
  move({ to, stride: getState().lecture.stride });
}

export function nextStride(): void {
  changeLecture({ stride: STRIDES[(STRIDES.indexOf(getState().lecture.stride) + 1) % STRIDES.length] });
}

export function toggleAsking(): void {
  changeLecture({ asking: !getState().lecture.asking, revealed: undefined });
}

export function resizeText(steps: 1 | -1): void {
  changeLecture({ textSize: Math.max(0.6, Math.min(1.8, getState().lecture.textSize * 1.1 ** steps)) });
}

/** Where it is refused, the view still fills the window. A reload ends it, and only a key or a click can bring it back. */
export function fillScreen(): void {
  if (!document.fullscreenElement) document.documentElement.requestFullscreen?.().catch(() => undefined);
}

export function setPresenting(presenting: boolean): void {
  const { shared, lecture } = getState();
  if (presenting === isPresenting(getState())) return;
  if (presenting && isOverview(shared) && !currentLesson(getState())?.parts.length)
    return notify("This lesson has no derivation or problem to present yet.");
  const frame = shared.exercise || shared.counterexample ? undefined : currentDisplay(getState())?.frame;
  const isAsked = frame && lecture.asking && isQuestion(frame) && lecture.revealed !== frame.time;
  changeLecture({
    presenting,
    unanswered: !presenting && isAsked,
    revealed: undefined,
    blank: undefined,
    finished: [],
  });
  if (!presenting) {
    // The lecturer's own try at a problem would be an answer too.
    if (shared.lesson && shared.exercise) openOverview();
    if (document.fullscreenElement) void document.exitFullscreen();
    return;
  }
  if (isOverview(shared)) openPart(0);
  else if (!shared.counterexample) {
    share({ veiled: true });
    // The finished derivation would give the answer away.
    if (shared.cursor === undefined) move({ to: "start" });
  }
  fillScreen();
}
