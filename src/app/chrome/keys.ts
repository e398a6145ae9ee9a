import { isOverview } from "../../share/lessonWork";
import { move, togglePlay } from "../store/cursor";
import { handKeysBack, isFramed } from "../store/framing";
import {
  changeLecture,
  click,
  fillScreen,
  nextStride,
  resizeText,
  setPresenting,
  toggleAsking,
} from "../store/lecture";
import { getState, isCovered, isPresenting, openCase, setState, share, togglePanel } from "../store/store";

export interface Shortcut {
  name: string;
  /** As `KeyboardEvent.key` has it, and as the page shows it. */
  key: string;
  shownKey: string;
  does: string;
  run: () => void;
}

export const STEPPING: Shortcut[] = [
  {
    name: "Start",
    key: "Home",
    shownKey: "Home",
    does: "Go to the first goal",
    run: () => move({ to: "start" }),
  },
  {
    name: "Back",
    key: "ArrowLeft",
    shownKey: "←",
    does: "Go back one step",
    run: () => move({ to: "previous" }),
  },
  { name: "Play", key: " ", shownKey: "Space", does: "Play or pause", run: togglePlay },
  {
    name: "Step",
    key: "ArrowRight",
    shownKey: "→",
    does: "Set the next goal, or bring a result down",
    run: () => move({ to: "next" }),
  },
  {
    name: "Over",
    key: "o",
    shownKey: "O",
    does: "Derive the goal in one step",
    run: () => move({ to: "over" }),
  },
  {
    name: "Out",
    key: "u",
    shownKey: "U",
    does: "Finish the rule that this is a premise of",
    run: () => move({ to: "out" }),
  },
  {
    name: "End",
    key: "End",
    shownKey: "End",
    does: "Go to the finished derivation",
    run: () => move({ to: "end" }),
  },
];

export const OTHER_SHORTCUTS: Shortcut[] = [
  {
    name: "View",
    key: "v",
    shownKey: "V",
    does: "Switch between Stack and Tree",
    run: () => share({ view: getState().shared.view === "tree" ? undefined : "tree" }),
  },
  {
    name: "Panel",
    key: "w",
    shownKey: "W",
    does: "Hide or show the side panel",
    run: togglePanel,
  },
  {
    name: "Present",
    key: "p",
    shownKey: "P",
    does: "Present in full screen",
    run: () => setPresenting(!isPresenting(getState())),
  },
  {
    name: "QR",
    key: "q",
    shownKey: "Q",
    does: "Show a QR code of the link",
    run: () => setState({ dialog: "qr" }),
  },
  { name: "Help", key: "?", shownKey: "?", does: "Show this help", run: () => setState({ dialog: "help" }) },
];

/** These work wherever the focus is. */
export const CLICKER: Shortcut[] = [
  {
    name: "Next",
    key: "PageDown",
    shownKey: "Page Down",
    does: "Go on by one stride, as a clicker does",
    run: () => click("next"),
  },
  {
    name: "Previous",
    key: "PageUp",
    shownKey: "Page Up",
    does: "Go back by one stride",
    run: () => click("previous"),
  },
];

const blank = (): void => changeLecture({ blank: true });

export const WHILE_PRESENTING: Shortcut[] = [
  {
    name: "Ask",
    key: "a",
    shownKey: "A",
    does: "Presenting: ask the class before each rule",
    run: toggleAsking,
  },
  {
    name: "Stride",
    key: "s",
    shownKey: "S",
    does: "Presenting: step by premise, rule or instruction",
    run: nextStride,
  },
  { name: "Larger", key: "+", shownKey: "+", does: "Presenting: larger text", run: () => resizeText(1) },
  {
    name: "Smaller",
    key: "-",
    shownKey: "−",
    does: "Presenting: smaller text",
    run: () => resizeText(-1),
  },
  { name: "Blank", key: "b", shownKey: "B or .", does: "Presenting: blank the screen", run: blank },
];

const STOP = { key: "Escape", run: () => setPresenting(false) };

/** What clickers send besides. */
const FROM_CLICKERS = [{ key: ".", run: blank }, STOP];

/** Whether the focused control has its own use for the key. */
export function belongsToTarget({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (
    target.closest(
      "dialog, textarea, [contenteditable], input:not([type=checkbox], [type=radio], [type=file])",
    )
  )
    return true;
  if (target.matches("select")) return key.length === 1;
  return key === " " && target.matches("button, summary, input");
}

type Keyed = Pick<Shortcut, "key" | "run">;

function run(event: KeyboardEvent, shortcuts: Keyed[]): void {
  const key = event.key === "=" ? "+" : event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const shortcut = shortcuts.find((one) => one.key === key);
  if (!shortcut || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  // On a blank screen, any key only brings the picture back.
  if (isPresenting(getState()) && getState().lecture.blank) changeLecture({ blank: undefined });
  else shortcut.run();
}

/** Whether there is a derivation in view to step through. */
function isStepping(): boolean {
  const state = getState();
  if (openCase(state)) return false;
  return isPresenting(state) || !(state.shared.exercise || isOverview(state.shared) || isCovered(state));
}

const named = (...names: string[]): Shortcut[] =>
  [...OTHER_SHORTCUTS, ...WHILE_PRESENTING].filter(({ name }) => names.includes(name));

function shortcutsNow(): Keyed[] {
  if (isPresenting(getState()) && openCase(getState()))
    return [...named("Present", "QR", "Help", "Larger", "Smaller"), STOP];
  if (isPresenting(getState()))
    return [...STEPPING, ...OTHER_SHORTCUTS, ...WHILE_PRESENTING, ...FROM_CLICKERS];
  const leave = isFramed ? [{ key: "Escape", run: handKeysBack }] : [];
  if (isStepping()) return [...STEPPING, ...OTHER_SHORTCUTS, ...leave];
  const { shared, lecture } = getState();
  const isPresentable = isOverview(shared) || lecture.unanswered || openCase(getState());
  return [...(isPresentable ? named("Present", "QR", "Help") : []), ...leave];
}

export function listenForKeys(): void {
  // Captured, so that the editor never sees the clicker's keys.
  const onClicker = (event: KeyboardEvent): void => {
    const presenting = isPresenting(getState());
    // A clicker sends F5 to start the show.
    if (presenting && event.key === "F5" && !event.ctrlKey) event.preventDefault();
    else if (isStepping() && !document.querySelector("dialog[open]")) run(event, CLICKER);
    if (presenting && event.defaultPrevented) fillScreen();
  };
  addEventListener("keydown", onClicker, { capture: true });
  addEventListener("keydown", (event) => {
    // `:is` forgives a selector that the browser does not know.
    if (event.key === "Escape" && document.querySelector(":is(:popover-open)")) return;
    const leavesField =
      event.key === "Escape" && event.target instanceof Element && event.target.matches(".answers input");
    if (!event.defaultPrevented && (leavesField || !belongsToTarget(event))) run(event, shortcutsNow());
  });
  // In full screen, the browser keeps Escape to itself.
  document.addEventListener("fullscreenchange", () => !document.fullscreenElement && setPresenting(false));
}
