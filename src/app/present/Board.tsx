import { type ReactElement, useLayoutEffect, useRef } from "react";
import { FigureView } from "../derivation/FigureView";
import { useSize } from "../derivation/useSize";
import { useWorkspace } from "../workspace/context";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";

/** The rule that is being derived, in its context. */
export function Board({ display, textSize }: { display: Display; textSize: number }): ReactElement {
  const { chrome } = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element, textSize);
  const keyOf = ({ frame, folded }: Display): string | undefined =>
    size && JSON.stringify([frame.time, size, folded]);
  const scene = useAnswer(display, keyOf, async (viewer, { frame: { time, node, names } }) => ({
    ...(await viewer.presenter({
      time,
      names,
      width: size!.width / size!.em - 0.5,
      height: size!.height / size!.em,
    })),
    node,
  }))?.value;
  useLayoutEffect(() => {
    if (!scene) return;
    chrome.showTables(scene.tables);
    element.current!.querySelector(".current")?.scrollIntoView({ block: "nearest" });
  }, [scene, chrome]);
  const lowest = scene?.figures.at(-1);
  return (
    <div className="board" ref={element} tabIndex={0} role="group" aria-label="The derivation here">
      {scene?.figures.map((figure, index) => (
        <FigureView key={index} figure={figure} current={scene.node} />
      ))}
      {scene?.continues && lowest && (
        <div className="onward" style={{ width: `${lowest.width}em` }} aria-hidden>
          <span style={{ left: `${lowest.boxes[0].x + lowest.boxes[0].width / 2}em` }}>⋮</span>
        </div>
      )}
    </div>
  );
}
