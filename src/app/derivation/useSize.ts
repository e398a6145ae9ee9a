import { type RefObject, useLayoutEffect, useState } from "react";

export interface Size {
  width: number;
  height: number;
  /** The element's font size. All three are in pixels. */
  em: number;
}

export function useSize(element: RefObject<HTMLElement | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const target = element.current!;
    const measure = (): void => {
      const next = {
        width: target.clientWidth,
        height: target.clientHeight,
        em: parseFloat(getComputedStyle(target).fontSize),
      };
      if (next.width > 0 && next.height > 0)
        setSize((old) => (JSON.stringify(old) === JSON.stringify(next) ? old : next));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
