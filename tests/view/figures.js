const SLACK = 1e-6;

const across = (a, b) => a.x < b.x + b.width - SLACK && b.x < a.x + a.width - SLACK;
const overlap = (a, b) => across(a, b) && a.y < b.y + b.height - SLACK && b.y < a.y + a.height - SLACK;
const describe = (box) => `${box.kind} ${box.node} ${(box.conclusion ?? box.formula)?.text ?? ""}`.trim();

/** A bar's label, as a box of its own. In a terminal it has the bar's line. */
function labelOf({ x, y, width, height, label, node }) {
  return {
    kind: "label",
    node,
    x: x + width,
    width: label,
    ...(height > 0 ? { y, height } : { y: y - 0.4, height: 0.8 }),
  };
}

/** Why a premise could be taken for part of a chain, if it could. */
function misleads(premise, boxes) {
  const isOwn =
    premise.kind === "condition" ? ({ node }) => node === premise.node : ({ node }) => node < premise.node;
  const bars = boxes.filter(
    (box) => box.kind === "bar" && isOwn(box) && box.y <= premise.y + SLACK && across(box, premise),
  );
  const bar = bars.sort((a, b) => b.y - a.y)[0];
  if (!bar || bar.x > premise.x + SLACK || bar.x + bar.width < premise.x + premise.width - SLACK)
    return "is not over its bar";
  if (Math.abs(bar.y + bar.height - premise.y) < SLACK) return undefined;
  const isAbove = (box) => premise.kind === "judgment" && box.node === premise.node;
  const drawn = boxes.find(
    (box) =>
      (box.kind === "bar" || box.kind === "elision") &&
      box !== bar &&
      across(box, premise) &&
      box.y >= bar.y &&
      (box.y <= premise.y + SLACK || isAbove(box)),
  );
  return drawn && `is off its bar, with ${describe(drawn)} above or under it`;
}

/** What overlaps, leaves a room this wide, or misleads, among figures that share their coordinates. */
export function layoutFaults(figures, width) {
  const all = figures.flatMap(({ boxes }) => boxes);
  const pieces = [...all, ...all.filter(({ kind }) => kind === "bar").map(labelOf)];
  const faults = pieces.flatMap((a, index) => [
    ...pieces
      .slice(index + 1)
      .filter((b) => overlap(a, b))
      .map((b) => `${describe(a)} overlaps ${describe(b)}`),
    ...(a.x < -SLACK || a.x + a.width > width + 0.02 || a.y < -SLACK
      ? [`${describe(a)} leaves the room`]
      : []),
  ]);
  for (const { boxes } of figures) {
    for (const premise of boxes.slice(1).filter(({ kind }) => kind === "judgment" || kind === "condition")) {
      const fault = misleads(premise, boxes);
      if (fault) faults.push(`${describe(premise)} ${fault}`);
    }
  }
  return faults;
}
