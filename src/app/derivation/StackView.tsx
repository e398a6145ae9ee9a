import { memo, type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import { grouped } from "../../kernel/limits";
import { counted } from "../../text/words";
import type { Formula } from "../../view/formula/formula";
import type { Fold } from "../../view/navigation/loops";
import type { StackEntry } from "../../view/scenes/stack";
import { useWorkspace } from "../workspace/context";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";
import { FigureView } from "./FigureView";
import { useSize } from "./useSize";

interface Props {
  fold: Fold;
  onOpen: (round: number) => void;
  onOpenAll: () => void;
}

/** The rounds of a loop that are folded into one row. */
function FoldRow({ fold: { rule, first, last }, onOpen, onOpenAll }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  // The row may come to stand for other rounds.
  useEffect(() => void (input.current!.value = ""), [first]);
  // No form, since a sandboxed frame may forbid those.
  const open = (): void =>
    void (input.current!.reportValidity() && onOpen(Number(input.current!.value) || first));
  return (
    <div className="fold">
      <span>
        <b className="rule-name">{rule}</b>, {counted(last - first + 1, "more round")}
      </span>
      <input
        ref={input}
        type="number"
        min={first}
        max={last}
        placeholder={String(first)}
        aria-label={`Round, from ${grouped(first)} to ${grouped(last)}`}
        onKeyDown={({ key }) => key === "Enter" && open()}
      />
      <button onClick={open}>Open round</button>
      <button onClick={onOpenAll}>Unfold all</button>
    </div>
  );
}

// The browser scrolls an empty spacer, and the rows in view are drawn over it. However many rows
// there are, the spacer stays far below the tallest element that a browser allows.
const PIXELS_PER_ROW = 96;
const TALLEST_SPACER = 4_000_000;
/** In em: what a row leaves free at its sides. */
const MARGIN = 1.9;
const NARROW_MARGIN = 0.9;

interface RowProps {
  entry: StackEntry & { kind: "row" };
  /** Rows with one root and one `drawing` are the same. */
  drawing: string;
  time: number;
  node: number;
}

const changesOf = ({ earlier = [] }: Formula): number[] => earlier.map(({ until }) => until);

/** The last time at which anything in a row changed. */
function settledAt({ entry: { figure }, time }: RowProps): number {
  const times = figure.boxes.flatMap((box) => [
    box.from,
    box.awaited,
    ...(box.kind === "judgment" ? [box.exit, ...changesOf(box.goal), ...changesOf(box.conclusion)] : []),
    ...(box.kind === "condition" ? changesOf(box.formula) : []),
  ]);
  return Math.max(-1, ...times.filter((one) => one <= time));
}

const cursorIn = ({ entry, node }: RowProps): number =>
  entry.figure.boxes.some((box) => box.node === node) ? node : -1;

/** A step changes one or two rows, and the others are not drawn again. */
const Row = memo(
  function Row({ entry: { number = 0, current, figure, round }, time, node }: RowProps): ReactElement {
    const { cursor } = useWorkspace();
    return (
      <div className={`row ${current ? "current" : ""}`} role="group" aria-label={`Derivation ${number}`}>
        <FigureView
          figure={figure}
          time={time}
          current={node}
          onPick={(box) => cursor.moveToBox(box, time)}
        />
        {round && <small className="round">round {grouped(round)}</small>}
      </div>
    );
  },
  (a, b) =>
    a.drawing === b.drawing &&
    a.entry.root === b.entry.root &&
    a.entry.current === b.entry.current &&
    settledAt(a) === settledAt(b) &&
    cursorIn(a) === cursorIn(b),
);

/** A column of whole rule instances, the root at the bottom. */
export function StackView({ display }: { display: Display }): ReactElement {
  const { cursor, chrome } = useWorkspace();
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const { id } = display;
  const [unfoldedIn, setUnfoldedIn] = useState<number>();
  /** Where the user has scrolled to. It holds until the cursor moves. */
  const [scrolled, setScrolled] = useState<{ position: number; during: string }>();
  const position = useRef(0);
  const ownScrollTop = useRef(0);

  const momentOf = ({ frame, folded }: Display): string => `${id} ${frame.time} ${folded} ${unfoldedIn}`;
  const wantedIn = (one: Display): number | undefined =>
    scrolled?.during === momentOf(one) ? scrolled.position : undefined;
  const keyOf = (one: Display): string | undefined =>
    size && JSON.stringify([momentOf(one), wantedIn(one), size]);
  const moment = momentOf(display);
  const answer = useAnswer(display, keyOf, async (viewer, asked) => {
    const { frame, folded } = asked;
    const wanted = wantedIn(asked);
    const across = size!.width / size!.em;
    const scene = await viewer.stack({
      time: frame.time,
      names: frame.names,
      width: Math.floor(2 * (across - (across < 40 ? NARROW_MARGIN : MARGIN))) / 2,
      height: size!.height / size!.em - 0.4,
      position: wanted ?? position.current,
      follow: wanted === undefined,
      open: unfoldedIn === id ? "all" : [],
    });
    chrome.showTables(scene.tables);
    const drawing = JSON.stringify([id, folded, size]);
    return { ...scene, followed: wanted === undefined, time: frame.time, node: frame.node, drawing };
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
    cursor.move({ to: "node", node: await display.viewer.nodeOfRound(loop, round) });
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
            key={entry.key}
            className="stack-entry"
            style={{ bottom: `${entry.y + 0.2}em`, height: `${entry.height}em` }}
          >
            {entry.kind === "row" ? (
              <Row entry={entry} drawing={view.drawing} time={view.time} node={view.node} />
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
