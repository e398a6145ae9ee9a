import type { ReactElement } from "react";
import type { Box } from "../../view/tree/layout";
import { SCREEN } from "../../view/tree/room";
import { type Camera, screenRectangle } from "./camera";
import type { Size } from "./useSize";

/** A tree that is too small to read, as strokes. */
export function TreeOutline({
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
