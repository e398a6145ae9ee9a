import { memo, type ReactElement } from "react";
import { grouped } from "../../core/text/words";
import { STEPPING } from "../chrome/keys";
import { useStore, useWorkspace } from "../workspace/context";
import type { Display } from "../workspace/state";
import { Breadcrumb } from "./Breadcrumb";

const SPEEDS = [0.5, 1, 2, 4, 8, 30];

const Buttons = memo(function Buttons(): ReactElement {
  const workspace = useWorkspace();
  const playing = useStore((state) => state.playing);
  const speed = useStore((state) => state.speed);
  return (
    <div className="transport-buttons" role="group" aria-label="Stepping">
      {STEPPING.map(({ name, key, shownKey, does, run }) => (
        <button
          key={name}
          className={name === "Step" ? "primary" : ""}
          onClick={() => run(workspace)}
          title={`${does} (${shownKey})`}
          aria-keyshortcuts={key === " " ? "Space" : key}
        >
          {name === "Play" && playing ? "Pause" : name}
        </button>
      ))}
      <select
        aria-label="Speed"
        value={speed}
        onChange={(event) => workspace.cursor.setSpeed(Number(event.target.value))}
      >
        {SPEEDS.map((one) => (
          <option key={one} value={one}>
            {one}/s
          </option>
        ))}
      </select>
    </div>
  );
});

export function Transport({ display: { frame, overview } }: { display: Display }): ReactElement {
  return (
    <div className="transport">
      <Buttons />
      <Breadcrumb crumbs={frame.crumbs} />
      <span className="transport-place">
        step {grouped(frame.time)} of {grouped(overview.last)}
      </span>
    </div>
  );
}
