import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import { grouped } from "../../core/text/words";
import type { Box } from "../../view/tree/layout";
import type { StackEntry } from "../../view/scenes/stack";
import { derivationTex } from "../../view/formula/tex";
import { move } from "../store/cursor";
import type { Display } from "../store/store";
import { useAnswer } from "../store/useAnswer";
import { FigureView } from "./FigureView";
import { FoldRow } from "./FoldRow";
import { Tex } from "./Maths";
import { useSize } from "./useSize";

// The browser scrolls an empty spacer, and the rows in view are drawn over it. However many rows
// there are, the spacer stays far below the tallest element that a browser allows.
const PIXELS_PER_ROW = 96;
const TALLEST_SPACER = 4_000_000;
/** The room for a row's name and its margins, in em. */
const MARGIN = 4.6;
/** Rows shrink to this size of type, in pixels, before their premises wrap. */
const LEAST_PIXELS = 13;

function pick(box: Box, time: number): void {
  if (box.kind === "elision" || box.kind === "bar" || box.kind === "condition")
    move({ to: "node", node: box.node });
  else move({ to: "node", node: box.node, concluded: time >= box.exit });
}

function Row({
  entry,
  display: { frame },
}: {
  entry: StackEntry & { kind: "row" };
  display: Display;
}): ReactElement {
  const { row, figure, scale, round } = entry;
  return (
    <div
      className={`row ${row === frame.row ? "current" : ""}`}
      role="group"
      aria-label={`Derivation ${row}`}
    >
      <span className="row-name">
        <Tex tex={derivationTex(row)} />
        {round && round.round !== row + 1 && <small>round {grouped(round.round)}</small>}
      </span>
      <div style={{ fontSize: `${scale}em` }}>
        <FigureView
          figure={figure}
          time={frame.time}
          current={frame.node}
          onPick={(box) => pick(box, frame.time)}
        />
      </div>
    </div>
  );
}

/** A column of whole rule instances, the root at the bottom. */
export function StackView({ display }: { display: Display }): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const { id, frame, folded } = display;
  const [unfoldedIn, setUnfoldedIn] = useState<number>();
  /** Where the user has scrolled to. It holds until the cursor moves. */
  const [scrolled, setScrolled] = useState<{ position: number; during: string }>();
  const position = useRef(0);
  const ownScrollTop = useRef(0);

  const moment = `${id} ${frame.time} ${folded} ${unfoldedIn}`;
  const wanted = scrolled?.during === moment ? scrolled.position : undefined;
  const key = size && JSON.stringify([moment, wanted, size]);
  const answer = useAnswer(display, key, async (viewer) => {
    const [width, height] = [size!.width / size!.em - MARGIN, size!.height / size!.em - 0.6];
    const query = {
      time: frame.time,
      width,
      height,
      leastScale: Math.min(1, LEAST_PIXELS / size!.em),
      position: wanted ?? position.current,
      follow: wanted === undefined,
    };
    return {
      ...(await viewer.stack({ ...query, open: unfoldedIn === id ? "all" : [] })),
      followed: query.follow,
      time: query.time,
    };
  });
  const view = answer?.value;
  const lastPosition = view?.lastPosition ?? 0;
  const range = Math.min(TALLEST_SPACER, Math.round(lastPosition * PIXELS_PER_ROW));

  useLayoutEffect(() => {
    if (!view) return;
    position.current = view.position;
    if (!view.followed && range < TALLEST_SPACER) return;
    scroller.current!.scrollTop = range * (1 - view.position / (view.lastPosition || 1));
    ownScrollTop.current = scroller.current!.scrollTop;
  }, [view, range]);

  // Once the spacer is capped, a pixel is many rows, so the wheel is taken over to keep its usual pace.
  useEffect(() => {
    const element = scroller.current!;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      position.current = Math.max(0, position.current - event.deltaY / PIXELS_PER_ROW);
      setScrolled({ position: position.current, during: moment });
    };
    if (range === TALLEST_SPACER) element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [range, moment]);

  const onScroll = (): void => {
    const { scrollTop } = scroller.current!;
    if (scrollTop === ownScrollTop.current || range === 0) return;
    ownScrollTop.current = -1;
    setScrolled({ position: lastPosition * (1 - scrollTop / range), during: moment });
  };

  const openRound = async (loop: number, round: number): Promise<void> => {
    move({ to: "node", node: await display.viewer.nodeOfRound(loop, round) });
    scroller.current?.focus();
  };

  return (
    <div
      className="stack"
      ref={scroller}
      onScroll={onScroll}
      tabIndex={0}
      role="region"
      aria-label="Derivation, as a stack of rule instances"
    >
      <div className="stack-rows" data-time={view?.time} style={{ height: size?.height }}>
        {view?.entries.map((entry) => (
          <div
            key={entry.kind === "row" ? entry.row : `${entry.fold.loop} ${entry.fold.first}`}
            className="stack-entry"
            style={{ bottom: `${entry.y + 0.3}em`, height: `${entry.height}em` }}
          >
            {entry.kind === "row" ? (
              <Row entry={entry} display={display} />
            ) : (
              <FoldRow
                fold={entry.fold}
                onOpen={(round) => void openRound(entry.fold.loop, round)}
                onOpenAll={() => setUnfoldedIn(id)}
              />
            )}
          </div>
        ))}
      </div>
      <div style={{ height: range }} />
    </div>
  );
}
