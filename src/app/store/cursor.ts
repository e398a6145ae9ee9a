import type { Move } from "../../core/walk/moves";
import { reportWorkerFault } from "./workers";
import type { Frame } from "../../view/scenes/frame";
import type { Box } from "../../view/tree/layout";
import { prepared } from "./ahead";
import { handKeysBack } from "./framing";
import { turnPage } from "./lessonParts";
import { currentDisplay, currentLesson, getState, isPresenting, isQuestion, setState, share } from "./store";
import { pause, waiting } from "./waitingMoves";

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

/** In a lesson's lecture, a step past either end of a part goes to its neighbour. A problem has no steps. */
function leavesPart(): boolean {
  const state = getState();
  const { shared, work } = state;
  const display = shared.exercise ? undefined : currentDisplay(state);
  const isComing = !display && !shared.exercise && work.status === "deriving";
  if (waiting.length === 0 || isComing || (display && asking === display.id)) return false;
  if (display && turnsQuestion(display.frame)) return true;
  const { to } = waiting[0];
  const edge = to === "next" ? display?.overview.last : 0;
  const isStep = to === "next" || to === "previous";
  if (display && (!isStep || display.frame.time !== edge)) return false;
  const later = waiting.slice(1);
  if (isStep) turnPage(to === "next" ? 1 : -1);
  waiting.splice(0, Infinity, ...later);
  return true;
}

/** Brings the frame up to date with the waiting moves and the folded judgments. */
export async function makeMoves(): Promise<void> {
  const inLesson = isPresenting(getState()) && getState().shared.lesson !== undefined;
  if (inLesson && !currentLesson(getState())) return;
  if (inLesson && leavesPart()) return makeMoves();
  const { shared, work } = getState();
  const display = inLesson ? currentDisplay(getState()) : getState().display;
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
    const moves = waiting.splice(0, inLesson || (presenting && stopsAtQuestions) ? 1 : Infinity);
    const frame = await display.viewer.frame(display.frame.time, moves, folded);
    const next = { ...display, frame, folded };
    const showDrawing = await prepared(next);
    const now = getState();
    if (now.display?.id !== display.id) return;
    // The cursor belongs to the text that was derived, not to text that has come since.
    const current =
      now.opened === display.opened &&
      now.shared.program === display.request.program &&
      now.work.status !== "deriving";
    const cursor = frame.time === display.overview.last ? undefined : frame.time;
    showDrawing();
    setState({ display: next, shared: current ? { ...now.shared, cursor } : now.shared });
    const direction = moves.at(-1)?.to;
    const isThrough =
      direction === "next" ? cursor === undefined : direction === "previous" && display.frame.time === 0;
    if (isThrough && shared.embedded && !now.playing && !presenting) handKeysBack();
  } catch (error) {
    if (getState().display?.id === display.id) reportWorkerFault(error);
  } finally {
    if (asking === display.id) asking = undefined;
  }
  return makeMoves();
}

function queue(next: Move): void {
  // While dragging, only the latest place matters.
  if (next.to === "tick" && waiting.at(-1)?.to === "tick") waiting.pop();
  waiting.push(next);
  void makeMoves();
}

export function move(next: Move): void {
  pause();
  queue(next);
}

/** Goes to what was clicked: a judgment as it stands at `time`, or else the node's goal. */
export function moveToBox(box: Box, time: number): void {
  move({ to: "node", node: box.node, concluded: box.kind === "judgment" && time >= box.exit });
}

function playOn(): void {
  clearTimeout(playTimer);
  playTimer = setTimeout(() => {
    const { display, playing } = getState();
    if (!playing || !display || display.frame.time === display.overview.last) return pause();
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
