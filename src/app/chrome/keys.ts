import { move, togglePlay } from "../store/cursor";
import { getState, setState, share } from "../store/store";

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
    name: "Wide",
    key: "w",
    shownKey: "W",
    does: "Hide or show the side panels",
    run: () => setState(({ wide }) => ({ wide: !wide })),
  },
  { name: "Help", key: "?", shownKey: "?", does: "Show this help", run: () => setState({ dialog: "help" }) },
];

/** Whether the focused control has its own use for the key. */
function belongsToTarget({ target, key }: KeyboardEvent): boolean {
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

export function listenForKeys(): void {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToTarget(event))
      return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const shortcut = [...STEPPING, ...OTHER_SHORTCUTS].find((one) => one.key === key);
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run();
  });
}
