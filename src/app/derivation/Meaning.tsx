import { type ReactElement, useEffect } from "react";
import { pointAt, useBoard } from "../store/board";
import { useStore } from "../store/store";

/** What the name or the `…` under the pointer stands for. */
export function Meaning(): ReactElement | null {
  const pointed = useBoard((board) => board.pointed);
  const frame = useStore((state) => state.display?.frame);
  // What was pointed at may be gone after a step, and then it reports no leaving.
  useEffect(() => pointAt(undefined), [frame]);
  useEffect(() => {
    const clear = ({ target }: Event): void =>
      void (!(target as Element).closest(".maths") && pointAt(undefined));
    addEventListener("pointerdown", clear);
    return () => removeEventListener("pointerdown", clear);
  }, []);
  if (!pointed?.at) return null;
  const { name, meaning, at } = pointed;
  const across = at.x / innerWidth;
  return (
    <p
      className="meaning"
      role="tooltip"
      style={{ left: at.x, top: at.y, translate: `${-100 * across}% 6px` }}
    >
      {name && `${name} = `}
      {meaning}
    </p>
  );
}
