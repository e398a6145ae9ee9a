import type { Hue } from "../formula/tex";

/** The ticks from `from` up to `to`, in a picture of this many pixels. */
export interface TimelineQuery {
  from: number;
  to: number;
  width: number;
  height: number;
}

/** What a class that is asked for each rule has seen. The picture shows that, and depends on nothing else. */
export interface PastQuery extends Pick<TimelineQuery, "width" | "height"> {
  time: number;
  /** The rule at `time` has not been told yet. */
  isOpen: boolean;
}

export interface Label {
  x: number;
  y: number;
  text: string;
  anchor: "start" | "middle" | "end";
}

/** A timeline as SVG paths and labels. Tick t is centred at `left + (t - from + 0.5) * pitch`. */
export interface TimelinePicture extends TimelineQuery {
  /** In a picture of the past: the ticks from this one on are not drawn. */
  seen?: number;
  left: number;
  pitch: number;
  grid: string;
  axis: Label[];
  /** Moves to the next place, and jumps. */
  steps: string;
  jumps: string;
  dots: string;
  /** The plotted number: beside each tick while there is room, else as a line in a lane of its own. */
  values: Label[];
  plot: string;
  plotHue?: Hue;
  /** In place of those: the tree's own shape, as strokes. `byNode` has each node's, while they can be told apart. */
  bands?: { path: string; thickness: number; byNode: Record<number, string>; rules: Label[] };
  /** Where the run ends and why, and a line back to the earlier visit that it would repeat. */
  end?: Label & { dotX: number; dotY: number; good: boolean; echo: string };
  /** The ticks of a cycle. */
  cycle?: { x: number; width: number };
}

export const point = (x: number, y: number): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** A query, and how many of its ticks may be drawn, if not all. */
export type TickRange = TimelineQuery & Pick<TimelinePicture, "seen">;

export function blankPicture(query: TickRange, left: number, pitch: number): TimelinePicture {
  return { ...query, left, pitch, grid: "", axis: [], steps: "", jumps: "", dots: "", values: [], plot: "" };
}
