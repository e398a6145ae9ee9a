import type { Stride } from "../../core/walk/moves";
import { move } from "./cursor";
import { getState, type Lecture, setState } from "./store";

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

export function resizeText(factor: number): void {
  changeLecture({ textSize: Math.max(0.6, Math.min(1.8, getState().lecture.textSize * factor)) });
}

export function setPresenting(presenting: boolean): void {
  if (presenting === getState().lecture.presenting) return;
  changeLecture({ presenting, revealed: undefined });
  // The finished derivation would give the answer away.
  if (presenting && getState().shared.cursor === undefined) move({ to: "start" });
  // Where full screen is refused, the view still fills the window.
  if (presenting) document.documentElement.requestFullscreen?.().catch(() => undefined);
  else if (document.fullscreenElement) void document.exitFullscreen();
}
