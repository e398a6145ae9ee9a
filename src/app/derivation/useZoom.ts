import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { type RefObject, useCallback, useEffect, useState } from "react";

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
