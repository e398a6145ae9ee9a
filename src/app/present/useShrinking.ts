import { type RefObject, useLayoutEffect, useState } from "react";

const STEP_DOWN = 0.93;

/** The scale, down to `least`, at which `content` is no larger than `room`. It starts again from 1 with each `key`. */
export function useShrinking(
  room: RefObject<HTMLElement | null>,
  content: RefObject<HTMLElement | null>,
  key: string,
  least: number,
): number {
  const [fitted, setFitted] = useState({ key, scale: 1 });
  const scale = fitted.key === key ? fitted.scale : 1;
  useLayoutEffect(() => {
    const fit = (): void => {
      const [inner, outer] = [content.current!, room.current!];
      const overflows = inner.offsetHeight > outer.clientHeight || inner.scrollWidth > outer.clientWidth + 1;
      if (overflows && scale > least) setFitted({ key, scale: scale * STEP_DOWN });
    };
    fit();
    // A font or a formula that arrives late may make it taller.
    const observer = new ResizeObserver(fit);
    for (const { current } of [room, content]) observer.observe(current!);
    const restart = (): void => setFitted({ key, scale: 1 });
    addEventListener("resize", restart);
    return () => {
      observer.disconnect();
      removeEventListener("resize", restart);
    };
  }, [room, content, key, scale, least]);
  return scale;
}
