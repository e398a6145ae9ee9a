import type { Question } from "../../core/goal";
import type { SavedCase } from "../../core/saved/savedCase";
import { openExample } from "../store/actions";
import { pushAddress, writeAddress } from "../store/address";
import { open } from "../store/opening";
import { getState, setState, share } from "../store/store";
import { pause } from "../store/waitingMoves";

/** It lies over the work and replaces none of it, so the editors keep their places and their undo. */
function turnTo(counterexample: SavedCase | undefined): void {
  pushAddress();
  share({ counterexample });
  writeAddress();
}

export function openCounterexample(saved: SavedCase): void {
  if (JSON.stringify(saved) === JSON.stringify(getState().shared.counterexample)) return;
  pause();
  turnTo(saved);
}

/** The command's links have no program to go back to. */
export function closeCounterexample(): void {
  const { shared, info } = getState();
  if (shared.program === "" && info?.examples[0]) openExample(info.examples[0]);
  else turnTo(undefined);
}

export function stepThrough(question: Question): void {
  const { shared } = getState();
  const { language, rules, view } = shared;
  open({ language, rules, view, ...question, cursor: 0 });
  setState({ wayBack: { label: "Back to the counterexample", to: shared } });
}
