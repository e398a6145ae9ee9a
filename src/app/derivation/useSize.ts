import { type RefObject, useLayoutEffect, useState } from "react";

export interface Size {
  width: number;
  height: number;
  /** The element's font size. All three are in pixels. */
  em: number;
}

/** `textSize` is whatever changes the element's font without resizing it. */
function useMeasure<T>(
  element: RefObject<HTMLElement | null>,
  read: (size: Size) => T | undefined,
  textSize?: number,
): T | undefined {
  const [measure, setMeasure] = useState<T>();
  useLayoutEffect(() => {
    const target = element.current!;
    return followSize([target], () => {
      const em = parseFloat(getComputedStyle(target).fontSize);
      const next = read({ width: target.clientWidth, height: target.clientHeight, em });
      if (next !== undefined)
        setMeasure((old) => (JSON.stringify(old) === JSON.stringify(next) ? old : next));
    });
  }, [element, read, textSize]);
  return measure;
}

const ifShown = (size: Size): Size | undefined => (size.width > 0 && size.height > 0 ? size : undefined);
const inEm = ({ width, em }: Size): number | undefined =>
  width > 0 ? Math.floor((2 * width) / em) / 2 : undefined;

export function useSize(element: RefObject<HTMLElement | null>, textSize?: number): Size | undefined {
  return useMeasure(element, ifShown, textSize);
}

/** In em. */
export function useWidth(element: RefObject<HTMLElement | null>, textSize?: number): number | undefined {
  return useMeasure(element, inEm, textSize);
}

/** Calls `update` now, and whenever one of the elements is resized. Gives a function that ends it. */
export function followSize(elements: Element[], update: () => void): () => void {
  update();
  const observer = new ResizeObserver(update);
  for (const element of elements) observer.observe(element);
  return () => observer.disconnect();
}
