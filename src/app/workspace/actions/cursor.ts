import { isOverview } from "../../../formats/lessonWork";
import type { Move } from "../../../view/navigation/moves";
import type { Frame } from "../../../view/scenes/frame";
import type { Box } from "../../../view/tree/layout";
import { handKeysBack } from "../../sharing/framing";
import { type Runtime, withoutReentry } from "../runtime";
import { currentDisplay, currentLesson, isDetour, isPresenting, isQuestion, sameGoal } from "../selectors";
import type { Display, State } from "../state";
import type { Engines } from "./engines";
import type { Navigation } from "./navigation";
import type { TalkActions } from "./talk";

/** Fetches what it will draw at a step, and gives a function that puts that in place. */
type Preparer = (next: Display) => Promise<(() => void) | undefined>;

/** Stepping through the derivation in view. */
export interface Cursor {
  move(move: Move): void;
  /** Goes to what was clicked: a judgment as it stands at `time`, or else the node's goal. */
  moveToBox(box: Box, time: number): void;
  /** What a clicker does. */
  click(to: "next" | "previous"): void;
  togglePlay(): void;
  setSpeed(speed: number): void;
  toggleFolded(judgment: string): void;
  /** Each step then waits for it, so words and drawing change in one paint. Gives a function that ends it. */
  prepareForSteps(preparer: Preparer): () => void;
}

/** A step past either end of the derivation goes on to something else. */
const turnsPages = (state: State): boolean =>
  isPresenting(state) && (state.shared.lesson !== undefined || isDetour(state));

export function createCursor(
  { get, set, subscribe, timer, window }: Runtime,
  { engines, navigation, talk }: { engines: Engines; navigation: Navigation; talk: TalkActions },
): Cursor {
  const playing = timer();
  const preparers = new Set<Preparer>();
  /** The derivation whose worker is being asked. */
  let asking: number | undefined;

  /** While asking the class, a press at a question reveals its answer, or hides it again, and does not move. */
  function turnsQuestion(frame: Frame): boolean {
    const state = get();
    const [first, ...later] = state.moves;
    const isRevealed = state.talk.revealed === frame.time;
    const isAsked = isPresenting(state) && state.talk.asking && isQuestion(frame);
    if (!isAsked || first?.to !== (isRevealed ? "previous" : "next")) return false;
    set({ moves: later, talk: { ...state.talk, revealed: isRevealed ? undefined : frame.time } });
    return true;
  }

  /** Only a derivation has steps. Says whether the first move has been used up. */
  function turnsPage(): boolean {
    const state = get();
    const { shared, deriving, moves } = state;
    const hasSteps = !shared.exercise && !isOverview(shared);
    const display = hasSteps ? currentDisplay(state) : undefined;
    const isComing = !display && hasSteps && deriving.status === "busy";
    if (moves.length === 0 || isComing || (display && asking === display.id)) return false;
    if (display && turnsQuestion(display.frame)) return true;
    const { to } = moves[0];
    const edge = to === "next" ? display?.overview.last : 0;
    const isStep = to === "next" || to === "previous";
    if (display && (!isStep || display.frame.time !== edge)) return false;
    if (isStep) talk.turnPage(to === "next" ? 1 : -1);
    set({ moves: moves.slice(1) });
    return true;
  }

  async function step(display: Display, moves: Move[], folded: string[]): Promise<void> {
    const frame = await display.viewer.frame(display.frame.time, moves, folded);
    const next = { ...display, frame, folded };
    const drawings = await Promise.all([...preparers].map((prepare) => prepare(next)));
    const now = get();
    if (now.display?.id !== display.id) return;
    // The cursor belongs to the text that was derived, not to text that has come since.
    const isCurrent =
      now.opening === display.opening &&
      sameGoal(now.shared, display.request) &&
      now.deriving.status !== "busy";
    const cursor = frame.time === display.overview.last ? undefined : frame.time;
    for (const show of drawings) show?.();
    set({ display: next, shared: isCurrent ? { ...now.shared, cursor } : now.shared });
    const direction = moves.at(-1)?.to;
    const isThrough =
      direction === "next" ? cursor === undefined : direction === "previous" && display.frame.time === 0;
    if (isThrough && now.shared.embedded && !now.playing && !isPresenting(now)) handKeysBack(window);
  }

  /** Makes the first of the waiting moves, or asks the worker to. Says whether the next can follow at once. */
  function advance(): boolean {
    const isPaged = turnsPages(get());
    if (isPaged && get().shared.lesson && !currentLesson(get())) return false;
    if (isPaged && turnsPage()) return true;
    const state = get();
    const { shared, deriving, moves } = state;
    const display = isPaged ? currentDisplay(state) : state.display;
    const folded = shared.folded ?? [];
    const isAboutToChange = deriving.status === "busy" && deriving.spent === 0;
    if (!display || isAboutToChange || asking === display.id) return false;
    if (moves.length === 0 && (display !== currentDisplay(state) || folded.join() === display.folded.join()))
      return false;
    if (turnsQuestion(display.frame)) return true;
    const count = isPaged || (isPresenting(state) && state.talk.asking) ? 1 : moves.length;
    asking = display.id;
    set({ moves: moves.slice(count) });
    step(display, moves.slice(0, count), folded)
      .catch((error: unknown) => get().display?.id === display.id && engines.reportFault(error))
      .finally(() => {
        if (asking === display.id) asking = undefined;
        makeMoves();
      });
    return false;
  }

  /** Brings the frame up to date with the waiting moves and the folded judgments. */
  const makeMoves = withoutReentry(() => {
    while (advance());
  });

  function queue(next: Move, change?: Partial<State>): void {
    const { moves } = get();
    // While dragging, only the latest place matters.
    const earlier = next.to === "tick" && moves.at(-1)?.to === "tick" ? moves.slice(0, -1) : moves;
    set({ ...change, moves: [...earlier, next] });
  }

  const move: Cursor["move"] = (next) => queue(next, { playing: false });

  function playOn(): void {
    playing.start(() => {
      const { display, playing: isPlaying, moves } = get();
      if (!isPlaying || !display || display.frame.time === display.overview.last)
        return set({ playing: false });
      if (moves.length === 0) queue({ to: "next" });
      playOn();
    }, 1000 / get().speed);
  }

  subscribe((state, before) => {
    if (
      state.moves.length > 0 ||
      state.shared.folded !== before.shared.folded ||
      state.deriving !== before.deriving
    )
      makeMoves();
  });

  return {
    move,
    moveToBox: (box, time) =>
      move({ to: "node", node: box.node, concluded: box.kind === "judgment" && time >= box.exit }),
    click(to) {
      // Away from the presenter, only the clicker goes on from a detour's end to the talk.
      if (to === "next" && isDetour(get()) && !isPresenting(get()) && get().shared.cursor === undefined)
        talk.resume();
      else move({ to, stride: get().talk.stride });
    },
    togglePlay() {
      const { playing: isPlaying, display } = get();
      if (isPlaying || !display) return set({ playing: false });
      queue({ to: display.frame.time === display.overview.last ? "start" : "next" }, { playing: true });
      playOn();
    },
    setSpeed: (speed) => set({ speed }),
    toggleFolded(judgment) {
      const { folded = [] } = get().shared;
      const next = folded.includes(judgment)
        ? folded.filter((name) => name !== judgment)
        : [...folded, judgment];
      navigation.view({ folded: next.length > 0 ? next : undefined });
    },
    prepareForSteps(preparer) {
      preparers.add(preparer);
      return () => void preparers.delete(preparer);
    },
  };
}
