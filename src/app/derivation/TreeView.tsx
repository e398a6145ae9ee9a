import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { grouped } from "../../kernel/limits";
import { counted } from "../../text/words";
import { namesIn } from "../../view/formula/formula";
import type { TreeScene } from "../../view/scenes/tree";
import { type Box, formulasAt } from "../../view/tree/layout";
import { SCREEN } from "../../view/tree/room";
import { useStore, useWorkspace } from "../workspace/context";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";
import { type Camera, fitted, isInView, PADDING, screenRectangle, showing, useZoom, zoomed } from "./camera";
import { FigureView } from "./FigureView";
import { type Size, useSize } from "./useSize";

/** A tree that is too small to read, as strokes. */
function TreeOutline({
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
  const path = (isDrawn: (box: Box) => boolean, rise: number): string =>
    boxes
      .filter(isDrawn)
      .map((box) => {
        const { left, right, top, bottom } = screenRectangle(box, camera, size);
        return `M${left} ${bottom + (top - bottom) * rise}H${Math.max(right, left + 1)}`;
      })
      .join("");
  const thickness = Math.max(1, SCREEN.line * size.em * camera.k * 0.45);
  return (
    <svg className="tree-outline" aria-hidden>
      <path className="bars" d={path(({ kind }) => kind === "bar", 0)} />
      <path
        className="lines"
        strokeWidth={thickness}
        d={path(({ kind }) => kind === "judgment" || kind === "condition", 0.5)}
      />
      <path
        className="current"
        strokeWidth={Math.max(6, thickness)}
        d={path(({ kind, node }) => kind === "judgment" && node === current, 0.5)}
      />
    </svg>
  );
}

/** In pixels: the smallest type that is typeset at all, when the user zooms out. */
const SMALLEST = 5;
/** Past this much TeX in view, the tree is drawn in outline. It bounds the page's element count. */
const MOST_TEX = 20_000;

interface TreeChoice {
  id: number;
  anchor: number;
  opened: number[];
  whole: boolean;
  /** The node that was last folded or unfolded. It stays where it is on the screen. */
  pinned?: number;
}

/** Where a node's rule is drawn, or failing that its judgment. */
function judgmentOf(scene: TreeScene | undefined, node: number): (Box & { kind: "judgment" }) | undefined {
  const boxes = scene?.figures.flatMap(({ boxes }) =>
    boxes.filter((box) => box.kind === "judgment").filter((box) => box.node === node),
  );
  return boxes?.find(({ elided }) => !elided) ?? boxes?.[0];
}

const texLength = (box: Box): number =>
  box.kind === "judgment"
    ? box.conclusion.tex.length
    : box.kind === "condition"
      ? box.formula.tex.length
      : 20;

/** The textbook tree: the part around the cursor that fits, with pan, zoom and folding. */
export default function TreeView({ display }: { display: Display }): ReactElement {
  const { navigation, cursor, chrome } = useWorkspace();
  const canvas = useRef<HTMLDivElement>(null);
  const size = useSize(canvas);
  const [camera, aim] = useZoom(canvas);
  const { id, frame, folded } = display;
  const fresh: TreeChoice = { id, anchor: frame.node, opened: [], whole: false };
  const [chosen, choose] = useState(fresh);
  const closed = useStore((state) => state.shared.closed) ?? [];
  const choice = chosen.id === id ? chosen : fresh;

  const answer = useAnswer(
    display,
    size && JSON.stringify([choice, closed, size, folded]),
    async (viewer) => {
      const [width, height] = [size!.width, size!.height].map(
        (length) => Math.floor(((length - 2 * PADDING) / size!.em) * 2) / 2,
      );
      return { ...(await viewer.tree({ ...choice, width, height, closed })), choice };
    },
  );
  const tree = answer?.value;

  const drawn = useRef<{ tree?: TreeScene; node?: number }>({});
  // eslint-disable-next-line react-hooks/exhaustive-deps -- It acts only when the scene or the cursor differs from `drawn`.
  useLayoutEffect(() => {
    if (!tree || !size || answer.id !== id) return;
    const before = drawn.current;
    drawn.current = { tree, node: frame.node };
    const current = judgmentOf(tree, frame.node);
    if (before.tree !== tree) {
      const [was, is] = [before.tree, tree].map((one) => judgmentOf(one, tree.choice.pinned ?? -1));
      const fit = fitted(tree, size);
      const scale = size.em * camera.k;
      if (fit.k >= 1 || (tree.choice.whole && !was)) aim(fit);
      else if (was && is)
        aim({ k: camera.k, x: camera.x + (was.x - is.x) * scale, y: camera.y - (was.y - is.y) * scale });
      else
        aim(
          showing(current ?? tree.figures[0].boxes[0], { k: 1, x: PADDING, y: size.height - PADDING }, size),
        );
    }
    // A new scene may have been asked for before the cursor's last move. One that the user has folded stands.
    if (before.node === frame.node && (before.tree === tree || tree.choice.pinned !== undefined)) return;
    const insideClosed = tree.figures.some(({ boxes }) =>
      boxes.some(
        (box) =>
          box.kind === "judgment" &&
          closed.includes(box.node) &&
          box.from <= frame.time &&
          frame.time <= box.exit,
      ),
    );
    if ((!current || current.elided) && !insideClosed && tree.choice.anchor !== frame.node)
      choose({ ...choice, anchor: frame.node, opened: [], pinned: undefined });
    else if (current && before.tree === tree) aim(showing(current, camera, size));
  });

  const inView =
    size && tree
      ? tree.figures.map((figure) => ({
          ...figure,
          boxes: figure.boxes.filter((box) => isInView(box, camera, size)),
        }))
      : [];
  const written = inView.flatMap(({ boxes }) => boxes).filter(({ from }) => from <= frame.time);
  const typeset =
    size &&
    camera.k * size.em >= SMALLEST &&
    written.reduce((sum, box) => sum + texLength(box), 0) <= MOST_TEX;
  const names = [
    ...frame.names,
    ...namesIn(typeset ? inView.flatMap((figure) => formulasAt(figure, frame.time)) : []),
  ];
  const tables = useAnswer(display, answer?.id === id ? `${frame.time} ${names}` : undefined, (viewer) =>
    viewer.tables({ time: frame.time, names }),
  )?.value;
  useLayoutEffect(() => tables && chrome.showTables(tables), [tables, chrome]);

  const toggle = (node: number, open: boolean): void => {
    const [opened, others] = [choice.opened, closed].map((nodes) => nodes.filter((one) => one !== node));
    navigation.view({ closed: open ? others : [...others, node] });
    choose({
      ...choice,
      anchor: open ? node : choice.anchor,
      opened: open && !closed.includes(node) ? [...opened, node] : opened,
      pinned: node,
    });
  };
  const toggleWhole = (): void => {
    navigation.view({ closed: undefined });
    choose({ ...fresh, whole: !choice.whole });
  };
  const onPick = (box: Box): void => {
    if (box.kind === "elision" || box.kind === "bar") toggle(box.node, box.kind === "elision");
    else cursor.moveToBox(box, frame.time);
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

  const current = judgmentOf(tree, frame.node);
  const elided = current?.elided === true;
  const { nodes } = display.overview;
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
        {size && !typeset && <TreeOutline boxes={written} current={frame.node} camera={camera} size={size} />}
        {typeset && (
          <div
            className="tree-picture"
            style={{ fontSize: `${camera.k}em`, left: camera.x, bottom: size.height - camera.y }}
          >
            {inView.length > 1 &&
              inView.map(
                ({ x, y, width, height, boxes }, index) =>
                  boxes.some(({ from }) => from <= frame.time) && (
                    <div
                      key={index}
                      className="part-frame"
                      style={{ left: `${x}em`, bottom: `${y}em`, width: `${width}em`, height: `${height}em` }}
                    />
                  ),
              )}
            {inView.map((figure, index) => (
              <FigureView
                key={tree!.figures[index].boxes[0].node}
                figure={figure}
                time={frame.time}
                current={frame.node}
                onPick={onPick}
              />
            ))}
          </div>
        )}
      </div>
      {tree && size && (
        <div className="tree-tools">
          <span className="hint">
            <b className="share">
              {tree.drawn < nodes
                ? `${grouped(tree.drawn)} of ${grouped(nodes)} shown, ${grouped(nodes - tree.drawn)} folded.`
                : `All ${grouped(nodes)} shown.`}
            </b>{" "}
            <span>
              {typeset ? "Click a name to unfold it in place, and a bar to fold it." : "Zoom in to read it."}
            </span>
          </span>
          {tree.below > 0 && (
            <button onClick={() => cursor.move({ to: "node", node: tree.parent })}>
              ↓ {counted(tree.below, "level")} below
            </button>
          )}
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
          <button onClick={() => aim(fitted(tree, size))}>Fit</button>
        </div>
      )}
    </div>
  );
}
