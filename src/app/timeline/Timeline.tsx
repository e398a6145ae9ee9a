import { type PointerEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { grouped } from "../../kernel/limits";
import type { Frame } from "../../view/scenes/frame";
import type { PastQuery } from "../../view/scenes/timelinePicture";
import { useSize } from "../derivation/useSize";
import { useWorkspace } from "../workspace/context";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";
import { TimelineDrawing } from "./TimelineDrawing";

const FEWEST_TICKS = 8;
const PLOTS = {
  counter: "The counter against time",
  source: "The place in the program against time",
  none: "Each rule application, from its goal to its conclusion",
};

interface Range {
  from: number;
  to: number;
}

function within(from: number, length: number, ticks: number): Range {
  const kept = Math.round(Math.min(ticks, Math.max(FEWEST_TICKS, length)));
  const start = Math.round(Math.max(0, Math.min(ticks - kept, from)));
  return { from: start, to: start + kept };
}

/** The position in the program against time, or the tree's own shape. It is a slider whose value is the cursor. */
export function Timeline({
  display,
  hidesFuture,
  isOpenAt,
}: {
  display: Display;
  hidesFuture?: boolean;
  /** Given while the class is asked. Then only the past is drawn, and the run's length is not told. */
  isOpenAt?: (frame: Frame) => boolean;
}): ReactElement {
  const { cursor } = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const { id, frame, overview } = display;
  const { ticks } = overview;
  const [zoom, setZoom] = useState<Range & { id: number; tick: number }>();
  let range: Range = zoom?.id === id ? zoom : { from: 0, to: ticks };
  const length = range.to - range.from;
  if (zoom?.id === id && zoom.tick !== frame.tick) {
    // The window turns a page when the cursor leaves it.
    if (frame.tick < range.from || frame.tick >= range.to)
      range = within(frame.tick - length / 2, length, ticks);
    setZoom({ ...range, id, tick: frame.tick });
  }
  const { from, to } = range;
  const pastAt = (one: Frame): Pick<PastQuery, "time" | "isOpen"> | undefined =>
    isOpenAt && one.time < overview.last ? { time: one.time, isOpen: isOpenAt(one) } : undefined;
  const keyOf = (one: Display): string | undefined =>
    size && JSON.stringify([pastAt(one.frame) ?? [from, to], size]);
  const answer = useAnswer(display, keyOf, async (viewer, asked) => {
    const [past, room] = [pastAt(asked.frame), { width: size!.width, height: size!.height }];
    return {
      past,
      picture: await (past ? viewer.past({ ...past, ...room }) : viewer.timeline({ from, to, ...room })),
    };
  })?.value;
  const past = pastAt(frame);
  // The last picture stays until the next has come, unless it would answer the question.
  const picture = past?.isOpen && !answer?.past?.isOpen ? undefined : answer?.picture;

  const tickAt = (clientX: number): number =>
    picture
      ? picture.from +
        (clientX - element.current!.getBoundingClientRect().left - picture.left) / picture.pitch
      : 0;
  const zoomAbout = (tick: number, factor: number): void => {
    const next = within(0, length * factor, ticks).to;
    setZoom({ ...within(tick - ((tick - from) * next) / length, next, ticks), id, tick: frame.tick });
  };
  useEffect(() => {
    const target = element.current!;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      if (event.deltaY !== 0) zoomAbout(tickAt(event.clientX), event.deltaY > 0 ? 1.4 : 1 / 1.4);
    };
    if (ticks > FEWEST_TICKS && !past) target.addEventListener("wheel", onWheel, { passive: false });
    return () => target.removeEventListener("wheel", onWheel);
  });
  const scrub = (event: PointerEvent<HTMLDivElement>): void => {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    const [first, end] = past && picture ? [picture.from, picture.to] : [from, to];
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      cursor.move({
        to: "tick",
        tick: Math.max(first, Math.min(end - 1, Math.floor(tickAt(event.clientX)))),
      });
  };

  return (
    <div className={`timeline ${overview.tickKind}`}>
      <div
        className="timeline-plot"
        ref={element}
        role="slider"
        aria-label="Timeline"
        aria-valuemin={0}
        aria-valuemax={overview.last}
        aria-valuenow={frame.time}
        aria-valuetext={`step ${grouped(frame.time)}${past ? "" : ` of ${grouped(overview.last)}`}`}
        title={past ? "The run so far" : PLOTS[overview.tickKind]}
        tabIndex={0}
        onPointerDown={scrub}
        onPointerMove={scrub}
      >
        {picture && (
          <TimelineDrawing
            picture={picture}
            tick={frame.tick}
            node={frame.node}
            hidesFuture={hidesFuture === true && frame.time < overview.last}
          />
        )}
      </div>
      {ticks > 3 * FEWEST_TICKS && !past && (
        <div className="timeline-zoom">
          <button
            aria-label="Zoom the timeline in"
            disabled={length <= FEWEST_TICKS}
            onClick={() => zoomAbout(frame.tick + 0.5, 1 / 4)}
          >
            +
          </button>
          <button
            aria-label="Zoom the timeline out"
            disabled={length === ticks}
            onClick={() => zoomAbout(frame.tick + 0.5, 4)}
          >
            −
          </button>
          <button
            aria-label="Show the whole run"
            disabled={length === ticks}
            onClick={() => setZoom(undefined)}
          >
            All
          </button>
        </div>
      )}
    </div>
  );
}
