import { type RefObject, useLayoutEffect, useState } from "react";
import { followSize } from "../derivation/useSize";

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
    const [inner, outer] = [content.current!, room.current!];
    // A font or a formula that arrives late may make it taller.
    const stopFollowing = followSize([outer, inner], () => {
      const overflows = inner.offsetHeight > outer.clientHeight || inner.scrollWidth > outer.clientWidth + 1;
      if (overflows && scale > least) setFitted({ key, scale: scale * STEP_DOWN });
    });
    const restart = (): void => setFitted({ key, scale: 1 });
    addEventListener("resize", restart);
    return () => {
      stopFollowing();
      removeEventListener("resize", restart);
    };
  }, [room, content, key, scale, least]);
  return scale;
}
