import { type ReactElement, useEffect } from "react";
import { useStore, useWorkspace } from "../workspace/context";

/** What the name or the `…` under the pointer stands for. */
export function Meaning(): ReactElement | null {
  const { chrome } = useWorkspace();
  const pointed = useStore((state) => state.pointed);
  const frame = useStore((state) => state.display?.frame);
  // What was pointed at may be gone after a step, and then it reports no leaving.
  useEffect(() => chrome.pointAt(undefined), [frame, chrome]);
  useEffect(() => {
    const clear = ({ target }: Event): void =>
      void (!(target as Element).closest(".maths") && chrome.pointAt(undefined));
    addEventListener("pointerdown", clear);
    return () => removeEventListener("pointerdown", clear);
  }, [chrome]);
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
