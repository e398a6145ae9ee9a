import { outcomeLabel } from "../../explain/outcome";
import { proseText } from "../../syntax/print/prose";
import type { Walk } from "../navigation/walk";
import { blankPicture, type Label, point, type TickRange, type TimelinePicture } from "./timelinePicture";

// All in pixels.
const MARGIN = 8;
const TALLEST_BAND = 20;
const LOWEST_LABELLED = 11;
const LETTER = 6.4;
/** With less than this for a moment, bands run together, and only their outline is drawn. */
const FINEST = 1.5;
/** When zoomed in, this many levels are kept under the lowest that changes. */
const LEVELS_BELOW = 2;

type Bands = NonNullable<TimelinePicture["bands"]>;

/** The timeline of a run with no positions: each node is a band from its goal to its conclusion, the root at the bottom. */
export function bandsPicture({ outcome, outline }: Walk, query: TickRange): TimelinePicture {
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
      if (level >= LOWEST_LABELLED && text !== "" && text.length * LETTER + 6 <= end - start)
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
