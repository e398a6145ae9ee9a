import type { Move } from "../../core/walk/moves";
import { getState, setState } from "./store";

/** Moves wait here while the worker is busy, so none is lost, however fast the keys come. */
export const waiting: Move[] = [];

export function forgetMoves(): void {
  waiting.length = 0;
}

export function pause(): void {
  if (getState().playing) setState({ playing: false });
}
