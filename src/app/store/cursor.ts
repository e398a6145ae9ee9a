import type { Move } from "../../core/walk/moves";
import { reportWorkerFault } from "./workers";
import type { Frame } from "../../view/scenes/frame";
import { getState, isQuestion, setState, share } from "./store";

/** Moves wait here while the worker is busy, so none is lost, however fast the keys come. */
const waiting: Move[] = [];
/** The derivation whose worker is being asked. */
let asking: number | undefined;
let playTimer: ReturnType<typeof setTimeout> | undefined;

/** While asking the class, a press at a question reveals its answer, or hides it again, and does not move. */
function turnsQuestion(frame: Frame): boolean {
  const { lecture } = getState();
  const isRevealed = lecture.revealed === frame.time;
  if (
    !lecture.presenting ||
    !lecture.asking ||
    !isQuestion(frame) ||
    waiting[0]?.to !== (isRevealed ? "previous" : "next")
  )
    return false;
  waiting.shift();
  setState({ lecture: { ...lecture, revealed: isRevealed ? undefined : frame.time } });
  return true;
}

/** Brings the frame up to date with the waiting moves and the folded judgments. */
export async function makeMoves(): Promise<void> {
  const { shown, shared, work } = getState();
  const folded = shared.folded ?? [];
  const aboutToChange = work.status === "deriving" && work.spent === 0;
  if (
    !shown ||
    aboutToChange ||
    asking === shown.id ||
    (waiting.length === 0 && folded.join() === shown.folded.join())
  )
    return;
  if (turnsQuestion(shown.frame)) return makeMoves();
  const { presenting, asking: stopsAtQuestions } = getState().lecture;
  asking = shown.id;
  try {
    const frame = await shown.viewer.frame(
      shown.frame.time,
      waiting.splice(0, presenting && stopsAtQuestions ? 1 : Infinity),
      folded,
    );
    const now = getState();
    if (now.shown?.id !== shown.id) return;
    // The cursor belongs to the text that was derived, not to text that has come since.
    const current = now.shared.program === shown.request.program && now.work.status !== "deriving";
    const cursor = frame.time === shown.overview.last ? undefined : frame.time;
    setState({
      shown: { ...shown, frame, folded },
      shared: current ? { ...now.shared, cursor } : now.shared,
    });
  } catch (error) {
    if (getState().shown?.id === shown.id) reportWorkerFault(error);
  } finally {
    if (asking === shown.id) asking = undefined;
  }
  return makeMoves();
}

export function forgetMoves(): void {
  waiting.length = 0;
}

function queue(next: Move): void {
  // While dragging, only the latest place matters.
  if (next.to === "tick" && waiting.at(-1)?.to === "tick") waiting.pop();
  waiting.push(next);
  void makeMoves();
}

export function pause(): void {
  clearTimeout(playTimer);
  if (getState().playing) setState({ playing: false });
}

export function move(next: Move): void {
  pause();
  queue(next);
}

function playOn(): void {
  playTimer = setTimeout(() => {
    const { shown } = getState();
    if (!shown || shown.frame.time === shown.overview.last) return pause();
    if (waiting.length === 0) queue({ to: "next" });
    playOn();
  }, 1000 / getState().speed);
}

export function togglePlay(): void {
  const { playing, shown } = getState();
  if (playing || !shown) return pause();
  queue({ to: shown.frame.time === shown.overview.last ? "start" : "next" });
  setState({ playing: true });
  playOn();
}

export function toggleFolded(judgment: string): void {
  const { folded = [] } = getState().shared;
  const next = folded.includes(judgment) ? folded.filter((name) => name !== judgment) : [...folded, judgment];
  share({ folded: next.length > 0 ? next : undefined });
  void makeMoves();
}
