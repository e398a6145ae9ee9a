import { isOverview } from "../../formats/lessonWork";
import { handKeysBack, isFramed } from "../sharing/framing";
import { isCovered, isDetour, isPresenting, openCase } from "../workspace/selectors";
import type { State } from "../workspace/state";
import type { Workspace } from "../workspace/workspace";

export interface Shortcut {
  name: string;
  /** As `KeyboardEvent.key` has it, and as the page shows it. */
  key: string;
  shownKey: string;
  does: string;
  run: (workspace: Workspace) => void;
}

export const STEPPING: Shortcut[] = [
  {
    name: "Start",
    key: "Home",
    shownKey: "Home",
    does: "Go to the first goal",
    run: ({ cursor }) => cursor.move({ to: "start" }),
  },
  {
    name: "Back",
    key: "ArrowLeft",
    shownKey: "←",
    does: "Go back one step",
    run: ({ cursor }) => cursor.move({ to: "previous" }),
  },
  {
    name: "Play",
    key: " ",
    shownKey: "Space",
    does: "Play or pause",
    run: ({ cursor }) => cursor.togglePlay(),
  },
  {
    name: "Step",
    key: "ArrowRight",
    shownKey: "→",
    does: "Set the next goal, or bring a result down",
    run: ({ cursor }) => cursor.move({ to: "next" }),
  },
  {
    name: "Over",
    key: "o",
    shownKey: "O",
    does: "Derive the goal in one step",
    run: ({ cursor }) => cursor.move({ to: "over" }),
  },
  {
    name: "Out",
    key: "u",
    shownKey: "U",
    does: "Finish the rule that this is a premise of",
    run: ({ cursor }) => cursor.move({ to: "out" }),
  },
  {
    name: "End",
    key: "End",
    shownKey: "End",
    does: "Go to the finished derivation",
    run: ({ cursor }) => cursor.move({ to: "end" }),
  },
];

export const OTHER_SHORTCUTS: Shortcut[] = [
  {
    name: "View",
    key: "v",
    shownKey: "V",
    does: "Switch between Stack and Tree",
    run: ({ get, navigation }) =>
      navigation.view({
        view: get().shared.view === "tree" ? undefined : "tree",
      }),
  },
  {
    name: "Panel",
    key: "w",
    shownKey: "W",
    does: "Hide or show the side panel",
    run: ({ chrome }) => chrome.togglePanel(),
  },
  {
    name: "Present",
    key: "p",
    shownKey: "P",
    does: "Present in full screen",
    run: ({ get, talk }) => (isPresenting(get()) ? talk.leave() : talk.present()),
  },
  {
    name: "Return",
    key: "r",
    shownKey: "R",
    does: "After trying a change, return to the talk",
    run: ({ get, talk }) => isDetour(get()) && talk.resume(),
  },
  {
    name: "QR",
    key: "q",
    shownKey: "Q",
    does: "Show a QR code of the link",
    run: ({ chrome }) => chrome.showDialog("qr"),
  },
  {
    name: "Help",
    key: "?",
    shownKey: "?",
    does: "Show this help",
    run: ({ chrome }) => chrome.showDialog("help"),
  },
];

/** These work wherever the focus is. */
export const CLICKER: Shortcut[] = [
  {
    name: "Next",
    key: "PageDown",
    shownKey: "Page Down",
    does: "Go on by one stride, as a clicker does",
    run: ({ cursor }) => cursor.click("next"),
  },
  {
    name: "Previous",
    key: "PageUp",
    shownKey: "Page Up",
    does: "Go back by one stride",
    run: ({ cursor }) => cursor.click("previous"),
  },
];

const blank = ({ talk }: Workspace): void => talk.setBlank(true);

export const WHILE_PRESENTING: Shortcut[] = [
  {
    name: "Ask",
    key: "a",
    shownKey: "A",
    does: "Presenting: ask the class before each rule",
    run: ({ talk }) => talk.toggleAsking(),
  },
  {
    name: "Stride",
    key: "s",
    shownKey: "S",
    does: "Presenting: step by premise, rule or instruction",
    run: ({ talk }) => talk.setStride(),
  },
  {
    name: "Larger",
    key: "+",
    shownKey: "+",
    does: "Presenting: larger text",
    run: ({ talk }) => talk.resizeText(1),
  },
  {
    name: "Smaller",
    key: "-",
    shownKey: "−",
    does: "Presenting: smaller text",
    run: ({ talk }) => talk.resizeText(-1),
  },
  {
    name: "Blank",
    key: "b",
    shownKey: "B or .",
    does: "Presenting: blank the screen",
    run: blank,
  },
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

const named = (...names: string[]): Shortcut[] =>
  [...OTHER_SHORTCUTS, ...WHILE_PRESENTING].filter(({ name }) => names.includes(name));

function shortcutsIn(state: State): Keyed[] {
  if (isPresenting(state) && openCase(state))
    return [...named("Present", "QR", "Help", "Larger", "Smaller"), STOP];
  if (isPresenting(state)) return [...STEPPING, ...OTHER_SHORTCUTS, ...WHILE_PRESENTING, ...FROM_CLICKERS];
  const leave = isFramed(window) ? [{ key: "Escape", run: () => handKeysBack(window) }] : [];
  if (isStepping(state)) return [...STEPPING, ...OTHER_SHORTCUTS, ...leave];
  const isPresentable = isOverview(state.shared) || state.talk.unanswered || openCase(state);
  return [...(isPresentable ? named("Present", "Return", "QR", "Help") : []), ...leave];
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
