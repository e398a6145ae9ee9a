import { outcomeLabel } from "../../explain/outcome";
import { proseText } from "../../syntax/print/prose";
import { lastIndexAtMost } from "../../text/collections";
import { shortened } from "../../text/words";
import { paletteOf } from "../formula/tex";
import type { Walk } from "../navigation/walk";
import {
  blankPicture,
  type Label,
  type PastQuery,
  point,
  type TickRange,
  type TimelinePicture,
} from "./timelinePicture";

// All in pixels.
const MARGIN = 8;
const TALLEST_BAND = 20;
const LOWEST_LABELLED = 11;
const RULE_LETTER = 6.4;
/** With less than this for a moment, bands run together, and only their outline is drawn. */
const FINEST = 1.5;
/** When zoomed in, this many levels are kept under the lowest that changes. */
const LEVELS_BELOW = 2;

type Bands = NonNullable<TimelinePicture["bands"]>;

/** The timeline of a run with no positions: each node is a band from its goal to its conclusion, the root at the bottom. */
function bandsPicture({ outcome, outline }: Walk, query: TickRange): TimelinePicture {
  const { from, to, width, height, seen = to } = query;
  const { derivation, verdict } = outcome;
  const pitch = (width - 2 * MARGIN) / (to - from);
  const x = (time: number): number => MARGIN + (Math.max(from, Math.min(seen, time)) - from) * pitch;
  const stride = Math.max(1, FINEST / pitch);
  const times = Array.from({ length: Math.ceil((seen - from) / stride) }, (_, index) =>
    Math.min(seen - 1, Math.floor(from + index * stride)),
  );
  const nodes = times.map((time) => outline.at(time).node);
  const depths = nodes.map((node) => outline.depths[node]);
  const lowest = Math.max(0, Math.min(...depths) - LEVELS_BELOW);
  const levels = Math.max(...depths) - lowest + 1;
  const level = Math.min(TALLEST_BAND, (height - MARGIN) / levels);
  const floor = (height + level * levels) / 2;
  const y = (depth: number): number => floor - (depth - lowest + 0.5) * level;

  const silhouette = (): Bands => ({
    path: times
      .map(
        (time, index) =>
          `M${point(x(time) + FINEST / 2, floor)}V${(y(depths[index]) - level / 2).toFixed(1)}`,
      )
      .join(""),
    thickness: FINEST + 0.2,
    byNode: {},
    rules: [],
  });
  const bands = (): Bands => {
    const shown = new Set(nodes);
    for (let node = nodes[0]; node >= 0 && outline.depths[node] >= lowest; node = outline.parents[node])
      shown.add(node);
    const byNode: Bands["byNode"] = {};
    const rules: Label[] = [];
    for (const node of shown) {
      const [start, end, middle] = [
        x(outline.enter(node)),
        x(outline.exit(node) + 1),
        y(outline.depths[node]),
      ];
      byNode[node] = `M${point(start + 0.5, middle)}H${(end - 0.5).toFixed(1)}`;
      const text = derivation.rule(node)?.name ?? "";
      if (level >= LOWEST_LABELLED && text !== "" && text.length * RULE_LETTER + 6 <= end - start)
        rules.push({ x: start + 4, y: middle + 3.7, text, anchor: "start" });
    }
    return { path: Object.values(byNode).join(""), thickness: level > 3 ? level - 1 : level, byNode, rules };
  };

  const picture = { ...blankPicture(query, MARGIN, pitch), bands: stride > 1 ? silhouette() : bands() };
  if (query.seen !== undefined) return picture;
  if ("repeated" in verdict && outline.enter(verdict.repeated) < to) {
    const start = x(outline.enter(verdict.repeated));
    picture.cycle = { x: start, width: x(to) - start };
  }
  if (to <= outline.last) return picture;
  const [dotX, dotY] = [x(to) - 1, y(depths[depths.length - 1])];
  const text = proseText(outcomeLabel(outcome));
  const label: Label = { text, x: width - 2, y: dotY > 24 ? 11 : dotY + 18, anchor: "end" };
  return { ...picture, end: { ...label, dotX, dotY, good: verdict.status === "derived", echo: "" } };
}

const RIGHT = 12;
const LETTER = 6.6;
const ROW = 11;
/** In ticks: the least and the most that a picture of the past has room for. */
const [FEWEST_PAST, MOST_PAST] = [8, 64];

function extremesOf(numbers: Float64Array): [least: number, most: number] {
  return numbers.reduce(([a, b], one) => [Math.min(a, one), Math.max(b, one)], [Infinity, -Infinity]);
}

/** The vertical axis: a rank for each position, and a label for each rank. */
export class Axis {
  readonly ranks: number;
  private readonly low: number;
  private readonly high: number;
  private readonly places: number[] = [];
  private readonly lineStarts: number[];

  /** It has room for the `positions`, which are those of all ticks unless given. */
  constructor(
    private readonly walk: Walk,
    private readonly program: string,
    positions = walk.ticks.positions,
  ) {
    const { kind, instructions } = walk.ticks;
    const [least, most] = extremesOf(positions);
    const count = instructions.length;
    // All counters outside the program share a rank on each side of it.
    this.low = count > 0 ? (least < 0 ? -1 : 0) : least;
    this.high = count > 0 ? (most > count ? count + 1 : count) : most;
    if (kind === "source") this.places = [...new Set(positions)].sort((a, b) => a - b);
    this.ranks = kind === "source" ? this.places.length : this.high - this.low + 1;
    this.lineStarts = [0, ...[...program.matchAll(/\n/g)].map(({ index }) => index + 1)];
  }

  /** The axis of some ticks alone. */
  of(from: number, to: number): Axis {
    return new Axis(this.walk, this.program, this.walk.ticks.positions.subarray(from, to));
  }

  rank(position: number): number {
    if (this.walk.ticks.kind === "source") return lastIndexAtMost(this.places, position);
    return Math.max(this.low, Math.min(this.high, position)) - this.low;
  }

  /** `spelled` asks for the text at a place in the source, where its line would do. */
  label(rank: number, spelled: boolean, length: number): string {
    const { ticks } = this.walk;
    const { kind, instructions } = ticks;
    if (kind === "source") {
      const place = this.places[rank];
      if (!spelled && this.lineStarts.length > 2)
        return `line ${lastIndexAtMost(this.lineStarts, place) + 1}`;
      // Where only some places are labelled, one command would not tell them apart, so the text goes on.
      const end =
        (spelled && ticks.placeOfNode(ticks.nodes[ticks.positions.indexOf(place)])?.end) || Infinity;
      const [line] = this.program.slice(place, Math.min(end, place + 40)).split("\n");
      return shortened(line.trim(), length);
    }
    const position = rank + this.low;
    if (instructions.length === 0 || (position >= 0 && position < instructions.length))
      return String(position);
    return position === instructions.length ? "end" : "outside";
  }
}

/** A line through the ticks. Where several share a pixel, it spans their range there. */
function trace(
  { from, to, seen = to }: TickRange,
  pitch: number,
  x: (tick: number) => number,
  y: (tick: number) => number,
): string {
  const stride = Math.max(1, Math.ceil(1 / pitch));
  const points: string[] = [];
  for (let tick = from; tick < seen; tick += stride) {
    let [top, bottom] = [Infinity, -Infinity];
    for (let one = tick; one < Math.min(seen, tick + stride); one++) {
      const height = y(one);
      if (height < top) top = height;
      if (height > bottom) bottom = height;
    }
    points.push(point(x(tick), top), ...(bottom > top ? [point(x(tick), bottom)] : []));
  }
  return `M${points.join("L")}`;
}

function plotLane(
  walk: Walk,
  query: TickRange,
  picture: TimelinePicture,
  name: string,
  top: number,
  x: (tick: number) => number,
): void {
  const values = Float64Array.from({ length: (query.seen ?? query.to) - query.from }, (_, index) =>
    Math.max(-1e300, Math.min(1e300, Number(walk.ticks.plotted(query.from + index) ?? 0))),
  );
  const [least, most] = extremesOf(values);
  const bottom = query.height - 4;
  picture.plot = trace(
    query,
    picture.pitch,
    x,
    (tick) => bottom - ((values[tick - query.from] - least) / (most - least || 1)) * (bottom - top),
  );
  const range = [least, most].map((value) => shortened(String(value), 12));
  picture.values = [
    { x: picture.left - 8, y: (top + bottom) / 2 + 4, text: name, anchor: "end" },
    { x: picture.left + 4, y: top + 6, text: `${range[0]} to ${range[1]}`, anchor: "start" },
  ];
}

/** How many ticks the timeline has. With no positions, each moment is one. */
export function timelineLength({ ticks, outline }: Walk): number {
  return ticks.kind === "none" ? outline.last + 1 : ticks.nodes.length;
}

export function timelinePicture(walk: Walk, axis: Axis, query: TickRange): TimelinePicture {
  const { ticks, outcome } = walk;
  if (ticks.kind === "none") return bandsPicture(walk, query);
  const { derivation, verdict } = outcome;
  const { from, to, width, height, seen = to } = query;
  const judgment = derivation.judgment(ticks.nodes[0]);
  const plotted =
    judgment.timeline?.plot === undefined ? undefined : judgment.variables[judgment.timeline.plot];
  const hasLane = plotted !== undefined && (width - 60) / (to - from) < 58;
  const [top, bottom] =
    plotted || ticks.kind === "counter" ? [20, hasLane ? height * 0.72 : height - 16] : [14, height - 14];

  const rowPitch = Math.min(26, (bottom - top) / Math.max(1, axis.ranks - 1));
  const rankY = (rank: number): number => (top + bottom) / 2 + (rank - (axis.ranks - 1) / 2) * rowPitch;
  const labelCount = Math.min(axis.ranks, Math.floor((bottom - top) / (rowPitch >= ROW ? ROW : 2 * ROW)) + 1);
  const labelled = Array.from({ length: labelCount }, (_, index) =>
    Math.round((index * (axis.ranks - 1)) / Math.max(1, labelCount - 1)),
  );
  const texts = labelled.map((rank) =>
    axis.label(rank, labelCount === axis.ranks, width > 500 && labelCount === axis.ranks ? 16 : 9),
  );
  const left = 16 + LETTER * Math.max(3, ...texts.map(({ length }) => length));
  const pitch = (width - left - RIGHT) / (to - from);
  const x = (tick: number): number => left + (tick - from + 0.5) * pitch;
  const y = (tick: number): number => rankY(axis.rank(ticks.positions[tick]));

  const picture: TimelinePicture = {
    ...blankPicture(query, left, pitch),
    grid: labelled.map((rank) => `M${point(left, rankY(rank))}H${width - RIGHT}`).join(""),
    axis: labelled.map((rank, index) => ({
      x: left - 8,
      y: rankY(rank) + 4,
      text: texts[index],
      anchor: "end",
    })),
    plotHue: paletteOf(derivation.goal.language)(plotted?.base),
  };
  if (pitch < 2.5) picture.steps = trace(query, pitch, x, y);
  for (let tick = from; pitch >= 2.5 && tick < seen; tick++) {
    if (pitch >= 9) picture.dots += `M${point(x(tick), y(tick))}h0`;
    const value = plotted && !hasLane ? ticks.plotted(tick) : undefined;
    if (value !== undefined)
      picture.values.push({
        x: x(tick),
        y: y(tick) - 8,
        text: shortened(`${plotted!.name} = ${value}`, Math.floor(pitch / LETTER)),
        anchor: "middle",
      });
    if (tick + 1 === seen) break;
    const advance = ticks.positions[tick + 1] - ticks.positions[tick];
    const jumps = ticks.kind === "counter" ? advance !== 1 : advance < 0;
    picture[jumps ? "jumps" : "steps"] += `M${point(x(tick), y(tick))}L${point(x(tick + 1), y(tick + 1))}`;
  }
  if (plotted && hasLane) plotLane(walk, query, picture, plotted.name, bottom + 14, x);
  if (query.seen !== undefined) return picture;

  const last = ticks.nodes.length - 1;
  if ("repeated" in verdict) {
    const first = Math.max(from, ticks.upTo(verdict.repeated));
    if (first < to) picture.cycle = { x: x(first) - pitch / 2, width: (to - first) * pitch };
  }
  if (to <= last) return picture;
  const text = proseText(outcomeLabel(outcome));
  const earlier =
    ticks.kind === "counter" ? ticks.positions.lastIndexOf(ticks.positions[last], Math.max(0, last - 1)) : -1;
  const repeats = earlier >= 0 && earlier < last;
  const centred = x(last) + (text.length * LETTER) / 2 < width;
  const below = y(last) + 16;
  picture.end = {
    text,
    x: centred ? x(last) : width - 2,
    y: pitch < 58 || below > height - 3 ? 11 : below,
    anchor: centred ? "middle" : "end",
    dotX: x(last),
    dotY: y(last),
    good:
      verdict.status === "derived" &&
      (ticks.instructions.length === 0 || ticks.positions[last] === ticks.instructions.length),
    echo: repeats ? `M${point(Math.max(left, x(earlier)), y(last))}H${x(last).toFixed(1)}` : "",
  };
  return picture;
}

/**
 * The run so far. The whole run's picture would answer a question even with its future cut off: its scale tells
 * how much is left, and its axis which branch is taken.
 */
export function pastPicture(walk: Walk, axis: Axis, { time, isOpen, ...size }: PastQuery): TimelinePicture {
  const { ticks, outline } = walk;
  const latest = outline.latest(time);
  // Where only some rules are plotted, a tick at the open goal would tell which kind it needs.
  const isTelling = isOpen && outline.derivation.judgment(latest).timeline?.except.length;
  const seen = 1 + (ticks.kind === "none" ? time : ticks.upTo(isTelling ? latest - 1 : latest));
  const room = Math.max(FEWEST_PAST, Math.min(MOST_PAST, 2 ** Math.ceil(Math.log2(seen + 1))));
  // When the room is full, half of it is cleared.
  const from = Math.max(0, (Math.floor(seen / (room / 2)) - 1) * (room / 2));
  const stretch = { ...size, from, to: from + room, seen };
  if (seen === 0 || (isOpen && time === 0))
    return blankPicture({ ...size, from: 0, to: 1, seen: 0 }, 0, size.width);
  const picture = timelinePicture(walk, axis.of(from, seen), stretch);
  // A band under the goal may be of the very rule that it needs.
  return isOpen && picture.bands ? { ...picture, bands: { ...picture.bands, rules: [] } } : picture;
}
