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
  const { display, shared, work } = getState();
  const folded = shared.folded ?? [];
  const aboutToChange = work.status === "deriving" && work.spent === 0;
  if (
    !display ||
    aboutToChange ||
    asking === display.id ||
    (waiting.length === 0 && folded.join() === display.folded.join())
  )
    return;
  if (turnsQuestion(display.frame)) return makeMoves();
  const { presenting, asking: stopsAtQuestions } = getState().lecture;
  asking = display.id;
  try {
    const frame = await display.viewer.frame(
      display.frame.time,
      waiting.splice(0, presenting && stopsAtQuestions ? 1 : Infinity),
      folded,
    );
    const now = getState();
    if (now.display?.id !== display.id) return;
    // The cursor belongs to the text that was derived, not to text that has come since.
    const current = now.shared.program === display.request.program && now.work.status !== "deriving";
    const cursor = frame.time === display.overview.last ? undefined : frame.time;
    setState({
      display: { ...display, frame, folded },
      shared: current ? { ...now.shared, cursor } : now.shared,
    });
  } catch (error) {
    if (getState().display?.id === display.id) reportWorkerFault(error);
  } finally {
    if (asking === display.id) asking = undefined;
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
    const { display } = getState();
    if (!display || display.frame.time === display.overview.last) return pause();
    if (waiting.length === 0) queue({ to: "next" });
    playOn();
  }, 1000 / getState().speed);
}

export function togglePlay(): void {
  const { playing, display } = getState();
  if (playing || !display) return pause();
  queue({ to: display.frame.time === display.overview.last ? "start" : "next" });
  setState({ playing: true });
  playOn();
}

export function toggleFolded(judgment: string): void {
  const { folded = [] } = getState().shared;
  const next = folded.includes(judgment) ? folded.filter((name) => name !== judgment) : [...folded, judgment];
  share({ folded: next.length > 0 ? next : undefined });
  void makeMoves();
}
