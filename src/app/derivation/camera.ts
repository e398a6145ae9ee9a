import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { type RefObject, useCallback, useEffect, useState } from "react";
import type { Box, Figure } from "../../view/tree/layout";
import type { Size } from "./useSize";

/** A point of the picture at (x, y) is drawn at (k x + this.x, k y + this.y). */
export interface Camera {
  x: number;
  y: number;
  k: number;
}

/** Pan and zoom by dragging, the wheel and pinching. */
export function useZoom(element: RefObject<HTMLDivElement | null>): [Camera, (camera: Camera) => void] {
  const [camera, setCamera] = useState<Camera>({ x: 0, y: 0, k: 1 });
  const [behaviour] = useState(() =>
    zoom<HTMLDivElement, unknown>()
      .scaleExtent([0.002, 4])
      .clickDistance(4)
      .on("zoom", ({ transform: { x, y, k } }: { transform: Camera }) => setCamera({ x, y, k })),
  );
  useEffect(() => {
    const target = select(element.current!).call(behaviour).on("dblclick.zoom", null);
    return () => void target.on(".zoom", null);
  }, [element, behaviour]);
  const aim = useCallback(
    ({ x, y, k }: Camera) =>
      behaviour.transform(select(element.current!), zoomIdentity.translate(x, y).scale(k)),
    [element, behaviour],
  );
  return [camera, aim];
}

// The picture's origin is the figure's bottom left corner, so heights above it are negative.

export const PADDING = 8;
/** A tree with room to spare is shown larger, up to this. */
const LARGEST = 1.45;

export function fitted(figure: Pick<Figure, "width" | "height">, { width, height, em }: Size): Camera {
  const k = Math.min(
    LARGEST,
    (width - 2 * PADDING) / (figure.width * em),
    (height - 2 * PADDING) / (figure.height * em),
  );
  return { k, x: (width - figure.width * em * k) / 2, y: (height + figure.height * em * k) / 2 };
}

export function screenRectangle(
  box: Box,
  { x, y, k }: Camera,
  { em }: Size,
): { left: number; right: number; top: number; bottom: number } {
  const [left, bottom] = [x + box.x * em * k, y - box.y * em * k];
  return { left, right: left + box.width * em * k, top: bottom - box.height * em * k, bottom };
}

export function isInView(box: Box, camera: Camera, size: Size): boolean {
  const { left, right, top, bottom } = screenRectangle(box, camera, size);
  // A bar's label lies beyond its right end.
  return right > -200 * camera.k && left < size.width && bottom > 0 && top < size.height + 20;
}

/** The camera, moved to the box if that is not wholly in view. */
export function showing(box: Box, camera: Camera, size: Size): Camera {
  const { left, right, top, bottom } = screenRectangle(box, camera, size);
  const x = left >= 0 && right <= size.width ? camera.x : camera.x + (size.width - left - right) / 2;
  const y = top >= 0 && bottom <= size.height ? camera.y : camera.y + size.height * 0.6 - bottom;
  return { k: camera.k, x, y };
}

/** Zoomed about the middle of the view. */
export function zoomed({ x, y, k }: Camera, factor: number, { width, height }: Size): Camera {
  const by = Math.max(0.002, Math.min(4, k * factor)) / k;
  return { k: k * by, x: width / 2 + (x - width / 2) * by, y: height / 2 + (y - height / 2) * by };
}
