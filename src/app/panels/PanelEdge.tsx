import { type KeyboardEvent, type PointerEvent, type ReactElement, useLayoutEffect, useState } from "react";
import { useStore, useWorkspace } from "../workspace/context";

const KEY = "bigstep.panel";
// All in pixels.
const NARROWEST = 200;
const WIDEST = 640;
const NUDGE = 20;

const usualWidth = (): number => Math.round(Math.max(260, Math.min(380, 0.21 * innerWidth)));
const within = (width: number): number => Math.round(Math.max(NARROWEST, Math.min(WIDEST, width)));

/** The side panel's edge: drag it, or use the arrow keys on it, to resize the panel. Its button hides the panel. */
export function PanelEdge(): ReactElement {
  const { storage, chrome } = useWorkspace();
  const hidden = useStore((state) => state.panelHidden);
  const [chosen, setChosen] = useState(() => {
    const stored = storage.read("localStorage", KEY);
    return typeof stored === "number" ? within(stored) : undefined;
  });
  const width = chosen ?? usualWidth();
  useLayoutEffect(() => document.documentElement.style.setProperty("--panel-width", `${width}px`), [width]);

  const keep = (wanted: number | undefined): void => {
    setChosen(wanted && within(wanted));
    storage.write("localStorage", KEY, wanted && within(wanted));
  };
  const drag = ({ type, currentTarget, pointerId, clientX }: PointerEvent<HTMLDivElement>): void => {
    if (type === "pointerdown") currentTarget.setPointerCapture(pointerId);
    else if (currentTarget.hasPointerCapture(pointerId)) keep(Math.max(1, clientX));
  };
  const nudge = (event: KeyboardEvent): void => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    keep(width + (event.key === "ArrowLeft" ? -NUDGE : NUDGE));
  };
  const label = hidden ? "Show the side panel" : "Hide the side panel";
  return (
    <section className="panel-edge" aria-label="The side panel's edge">
      {!hidden && (
        <div
          role="separator"
          aria-orientation="vertical"
          aria-label="Width of the side panel"
          aria-valuemin={NARROWEST}
          aria-valuemax={WIDEST}
          aria-valuenow={width}
          tabIndex={0}
          onPointerDown={drag}
          onPointerMove={drag}
          onDoubleClick={() => keep(undefined)}
          onKeyDown={nudge}
        />
      )}
      <button aria-label={label} aria-keyshortcuts="w" title={`${label} (W)`} onClick={chrome.togglePanel}>
        {hidden ? "›" : "‹"}
      </button>
    </section>
  );
}
