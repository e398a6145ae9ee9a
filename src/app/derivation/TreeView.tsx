import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { counted } from "../../core/text/words";
import { type Box, type Figure, LINE_HEIGHT } from "../../view/tree/layout";
import { move } from "../store/cursor";
import { share, type Display, useStore } from "../store/store";
import { useAnswer } from "../store/useAnswer";
import { fitted, isInView, screenRectangle, showing, zoomed } from "./camera";
import { FigureView } from "./FigureView";
import { type Size, useSize } from "./useSize";
import { type Camera, useZoom } from "./useZoom";

/** In pixels: the smallest type that the view opens with, and the smallest that it typesets at all. */
const LEGIBLE = 12;
const SMALLEST = 5;
/** Past this much TeX in view, the tree is drawn in outline. It bounds the page's element count. */
const MOST_TEX = 14_000;

interface Choice {
  id: number;
  anchor: number;
  opened: number[];
  whole: boolean;
  /** The node that was last folded or unfolded. It stays where it is on the screen. */
  pinned?: number;
}

const judgmentOf = (figure: Figure | undefined, node: number): Box | undefined =>
  figure?.boxes.find((box) => box.kind === "judgment" && box.node === node);
const texLength = (box: Box): number =>
  box.kind === "judgment"
    ? box.conclusion.tex.length
    : box.kind === "condition"
      ? box.formula.tex.length
      : 20;

function Outline({
  boxes,
  current,
  camera,
  size,
}: {
  boxes: Box[];
  current: number;
  camera: Camera;
  size: Size;
}): ReactElement {
  const path = (some: Box[], rise: number): string =>
    some
      .map((box) => screenRectangle(box, camera, size))
      .map(
        ({ left, right, top, bottom }) =>
          `M${left} ${bottom + (top - bottom) * rise}H${Math.max(right, left + 1)}`,
      )
      .join("");
  const thickness = Math.max(1, LINE_HEIGHT * size.em * camera.k * 0.45);
  return (
    <svg className="tree-outline" aria-hidden>
      <path
        className="bars"
        d={path(
          boxes.filter(({ kind }) => kind === "bar"),
          0,
        )}
      />
      <path
        className="lines"
        strokeWidth={thickness}
        d={path(
          boxes.filter(({ kind }) => kind === "judgment" || kind === "condition"),
          0.5,
        )}
      />
      <path
        className="current"
        strokeWidth={Math.max(6, thickness)}
        d={path(
          boxes.filter(({ kind, node }) => kind === "judgment" && node === current),
          0.5,
        )}
      />
    </svg>
  );
}

/** The textbook tree: the part around the cursor that fits, with pan, zoom and folding. */
export default function TreeView({ display }: { display: Display }): ReactElement {
  const canvas = useRef<HTMLDivElement>(null);
  const size = useSize(canvas);
  const [camera, aim] = useZoom(canvas);
  const { id, frame, folded } = display;
  const fresh: Choice = { id, anchor: frame.node, opened: [], whole: false };
  const [chosen, choose] = useState(fresh);
  const closed = useStore((state) => state.shared.closed) ?? [];
  const choice = chosen.id === id ? chosen : fresh;

  const answer = useAnswer(
    display,
    size && JSON.stringify([choice, closed, size, folded]),
    async (viewer) => {
      const room = { width: (size!.width - 32) / LEGIBLE, height: (size!.height - 32) / LEGIBLE };
      return { ...(await viewer.tree({ ...choice, ...room, closed })), choice };
    },
  );
  const tree = answer?.value;
  const figure = tree?.figure;

  const drawn = useRef<{ figure?: Figure; node?: number }>({});
  // eslint-disable-next-line react-hooks/exhaustive-deps -- It acts only when the figure or the cursor differs from `drawn`.
  useLayoutEffect(() => {
    if (!tree || !size || answer.id !== id) return;
    const before = drawn.current;
    drawn.current = { figure: tree.figure, node: frame.node };
    const current = judgmentOf(tree.figure, frame.node);
    if (before.figure !== tree.figure) {
      const [was, is] = [before.figure, tree.figure].map((one) => judgmentOf(one, tree.choice.pinned ?? -1));
      const fit = fitted(tree.figure, size);
      const legible = fit.k * size.em >= LEGIBLE - 2;
      if (was && is && !legible) {
        const scale = size.em * camera.k;
        aim({ k: camera.k, x: camera.x + (was.x - is.x) * scale, y: camera.y - (was.y - is.y) * scale });
      } else
        aim(
          legible || tree.choice.whole
            ? fit
            : showing(current ?? tree.figure.boxes[0], { ...fit, k: LEGIBLE / size.em }, size),
        );
    }
    if (before.node === frame.node) return;
    const { anchor } = tree.choice;
    const elided = current?.kind === "judgment" && current.elided;
    const insideClosed = tree.figure.boxes.some(
      (box) =>
        box.kind === "judgment" &&
        closed.includes(box.node) &&
        box.from <= frame.time &&
        frame.time <= box.exit,
    );
    if ((!current || elided) && !insideClosed && anchor !== frame.node)
      choose({ ...choice, anchor: frame.node, opened: [], pinned: undefined });
    else if (current && before.figure === tree.figure) aim(showing(current, camera, size));
  });

  const toggle = (node: number, open: boolean): void => {
    const [opened, others] = [choice.opened, closed].map((nodes) => nodes.filter((one) => one !== node));
    share({ closed: open ? others : [...others, node] });
    choose({ ...choice, opened: open ? [...opened, node] : opened, pinned: node });
  };
  const toggleWhole = (): void => {
    share({ closed: undefined });
    choose({ ...fresh, whole: !choice.whole });
  };
  const onPick = (box: Box): void => {
    if (box.kind === "elision" || box.kind === "bar") toggle(box.node, box.kind === "elision");
    else move({ to: "node", node: box.node, concluded: box.kind === "judgment" && frame.time >= box.exit });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const pans: Record<string, [number, number]> = {
      ArrowLeft: [80, 0],
      ArrowRight: [-80, 0],
      ArrowUp: [0, 80],
      ArrowDown: [0, -80],
    };
    if (!event.shiftKey || !(event.key in pans)) return;
    event.preventDefault();
    aim({ k: camera.k, x: camera.x + pans[event.key][0], y: camera.y + pans[event.key][1] });
  };

  const boxes = figure && size ? figure.boxes.filter((box) => isInView(box, camera, size)) : [];
  const written = boxes.filter(({ from }) => from <= frame.time);
  const typeset =
    size &&
    camera.k * size.em >= SMALLEST &&
    written.reduce((sum, box) => sum + texLength(box), 0) <= MOST_TEX;
  const current = judgmentOf(figure, frame.node);
  const elided = current?.kind === "judgment" && current.elided;
  return (
    <div className="tree">
      <div
        className="tree-canvas"
        ref={canvas}
        tabIndex={0}
        onKeyDown={onKeyDown}
        role="region"
        aria-label="Derivation, as a tree. Shift and an arrow key pan it."
      >
        {figure && size && !typeset && (
          <Outline boxes={written} current={frame.node} camera={camera} size={size} />
        )}
        {figure && size && typeset && (
          <div
            className="tree-picture"
            style={{ fontSize: `${camera.k}em`, left: camera.x, bottom: size.height - camera.y }}
          >
            <FigureView
              figure={figure}
              boxes={boxes}
              time={frame.time}
              current={frame.node}
              onPick={onPick}
            />
          </div>
        )}
      </div>
      {tree && size && (
        <div className="tree-tools">
          <span className="hint">
            {tree.below > 0 ? (
              <button onClick={() => move({ to: "node", node: tree.parent })}>
                ↓ {counted(tree.below, "level")} below
              </button>
            ) : typeset ? (
              "Click a name to unfold it, and a bar to fold it."
            ) : (
              "Zoom in to read it."
            )}
          </span>
          <button disabled={!current} onClick={() => toggle(frame.node, elided)}>
            {elided ? "Unfold" : "Fold"}
          </button>
          <button disabled={tree.complete && !choice.whole} onClick={toggleWhole}>
            {choice.whole ? "Show less" : "Unfold all"}
          </button>
          <button aria-label="Zoom out" onClick={() => aim(zoomed(camera, 1 / 1.5, size))}>
            −
          </button>
          <button
            aria-label="Zoom in"
            onClick={() =>
              aim(current ? showing(current, zoomed(camera, 1.5, size), size) : zoomed(camera, 1.5, size))
            }
          >
            +
          </button>
          <button onClick={() => aim(fitted(tree.figure, size))}>Fit</button>
        </div>
      )}
    </div>
  );
}
