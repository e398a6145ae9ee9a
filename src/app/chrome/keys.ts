import { isOverview } from "../../formats/lessonWork";
import { handKeysBack, isFramed } from "../sharing/framing";
import { isCovered, isDetour, isPresenting, openCase } from "../workspace/selectors";
import type { State } from "../workspace/state";
import type { Workspace } from "../workspace/workspace";

export interface Shortcut {
  /** As `KeyboardEvent.key` has it. */
  key: string;
  does: string;
  run: (workspace: Workspace) => void;
}

const SHOWN_KEYS: Record<string, string> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  " ": "Space",
  PageDown: "Page Down",
  PageUp: "Page Up",
  "-": "−",
  b: "B or .",
};

/** A key as the page shows it. */
export const shownKey = (key: string): string =>
  SHOWN_KEYS[key] ?? (key.length === 1 ? key.toUpperCase() : key);

function moveTo(to: "start" | "previous" | "next" | "over" | "out" | "end"): Shortcut["run"] {
  return ({ cursor }) => cursor.move({ to });
}

/** Each has a button of that name too. */
export const STEPPING: (Shortcut & { name: string })[] = [
  { name: "Start", key: "Home", does: "Go to the first goal", run: moveTo("start") },
  { name: "Back", key: "ArrowLeft", does: "Go back one step", run: moveTo("previous") },
  { name: "Play", key: " ", does: "Play or pause", run: ({ cursor }) => cursor.togglePlay() },
  { name: "Step", key: "ArrowRight", does: "Set the next goal, or bring a result down", run: moveTo("next") },
  { name: "Over", key: "o", does: "Derive the goal in one step", run: moveTo("over") },
  { name: "Out", key: "u", does: "Finish the rule that this is a premise of", run: moveTo("out") },
  { name: "End", key: "End", does: "Go to the finished derivation", run: moveTo("end") },
];

export const OTHER_SHORTCUTS: Shortcut[] = [
  {
    key: "v",
    does: "Switch between Stack and Tree",
    run: ({ get, navigation }) =>
      navigation.view({ view: get().shared.view === "tree" ? undefined : "tree" }),
  },
  { key: "w", does: "Hide or show the side panel", run: ({ chrome }) => chrome.togglePanel() },
  {
    key: "p",
    does: "Present in full screen",
    run: ({ get, talk }) => (isPresenting(get()) ? talk.leave() : talk.present()),
  },
  {
    key: "r",
    does: "After trying a change, return to the talk",
    run: ({ get, talk }) => isDetour(get()) && talk.resume(),
  },
  { key: "q", does: "Show a QR code of the link", run: ({ chrome }) => chrome.showDialog("qr") },
  { key: "?", does: "Show this help", run: ({ chrome }) => chrome.showDialog("help") },
];

/** These work wherever the focus is. */
export const CLICKER: Shortcut[] = [
  {
    key: "PageDown",
    does: "Go on by one stride, as a clicker does",
    run: ({ cursor }) => cursor.click("next"),
  },
  { key: "PageUp", does: "Go back by one stride", run: ({ cursor }) => cursor.click("previous") },
];

const blank = ({ talk }: Workspace): void => talk.setBlank(true);

export const WHILE_PRESENTING: Shortcut[] = [
  { key: "a", does: "Presenting: ask the class before each rule", run: ({ talk }) => talk.toggleAsking() },
  { key: "s", does: "Presenting: step by premise, rule or instruction", run: ({ talk }) => talk.setStride() },
  { key: "+", does: "Presenting: larger text", run: ({ talk }) => talk.resizeText(1) },
  { key: "-", does: "Presenting: smaller text", run: ({ talk }) => talk.resizeText(-1) },
  { key: "b", does: "Presenting: blank the screen", run: blank },
];

const STOP: Keyed = { key: "Escape", run: ({ talk }) => talk.leave() };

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

/** Whether there is a derivation in view to step through. */
function isStepping(state: State): boolean {
  const { kind } = state.screen;
  if (openCase(state)) return false;
  return kind === "talk" || ((kind === "derivation" || kind === "rules") && !isCovered(state));
}

const withKeys = (...keys: string[]): Shortcut[] =>
  [...OTHER_SHORTCUTS, ...WHILE_PRESENTING].filter(({ key }) => keys.includes(key));

function shortcutsIn(state: State): Keyed[] {
  if (isPresenting(state) && openCase(state)) return [...withKeys("p", "q", "?", "+", "-"), STOP];
  if (isPresenting(state)) return [...STEPPING, ...OTHER_SHORTCUTS, ...WHILE_PRESENTING, ...FROM_CLICKERS];
  const leave = isFramed(window) ? [{ key: "Escape", run: () => handKeysBack(window) }] : [];
  if (isStepping(state)) return [...STEPPING, ...OTHER_SHORTCUTS, ...leave];
  const isPresentable = isOverview(state.shared) || state.talk.unanswered || openCase(state);
  return [...(isPresentable ? withKeys("p", "r", "q", "?") : []), ...leave];
}

/** Which way the keys ask to go in an undo history, if they do. */
export function travelOf(
  event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey">,
): "undo" | "redo" | undefined {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return undefined;
  return key === "y" || event.shiftKey ? "redo" : "undo";
}

export function listenForKeys(workspace: Workspace): void {
  const { get, talk, chrome } = workspace;

  function run(event: KeyboardEvent, shortcuts: Keyed[]): void {
    const key = event.key === "=" ? "+" : event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const shortcut = shortcuts.find((one) => one.key === key);
    if (!shortcut || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    // On a blank screen, any key only brings the picture back.
    if (isPresenting(get()) && get().talk.blank) talk.setBlank(false);
    else shortcut.run(workspace);
  }

  // Captured, so that no editor sees the clicker's keys, or an undo that is meant for a notice.
  const onAnyKey = (event: KeyboardEvent): void => {
    const presenting = isPresenting(get());
    if (travelOf(event) === "undo" && chrome.undoNotice()) {
      event.preventDefault();
      return event.stopImmediatePropagation();
    }
    // A clicker sends F5 to start the show.
    if (presenting && event.key === "F5" && !event.ctrlKey) event.preventDefault();
    else if (isStepping(get()) && !document.querySelector("dialog[open]")) run(event, CLICKER);
    if (presenting && event.defaultPrevented) talk.fillScreen();
  };
  addEventListener("keydown", onAnyKey, { capture: true });
  addEventListener("keydown", (event) => {
    // `:is` forgives a selector that the browser does not know.
    if (event.key === "Escape" && document.querySelector(":is(:popover-open)")) return;
    const leavesField =
      event.key === "Escape" && event.target instanceof Element && event.target.matches(".answers input");
    if (!event.defaultPrevented && (leavesField || !belongsToTarget(event))) run(event, shortcutsIn(get()));
  });
  // In full screen, the browser keeps Escape to itself.
  document.addEventListener("fullscreenchange", () => !document.fullscreenElement && talk.leave());
}
