import { memo, type ReactElement } from "react";
import { grouped } from "../../kernel/limits";
import type { Frame } from "../../view/scenes/frame";
import { shownKey, STEPPING } from "../chrome/keys";
import { useStore, useWorkspace } from "../workspace/context";
import type { Display } from "../workspace/state";

function Breadcrumb({ crumbs }: Pick<Frame, "crumbs">): ReactElement {
  const { cursor } = useWorkspace();
  return (
    <nav className="crumbs" aria-label="Where the cursor is">
      {crumbs[0].node > 0 && !crumbs[0].round && <span>…</span>}
      {crumbs.map(({ node, rule, round }) => (
        <button key={node} onClick={() => cursor.move({ to: "node", node })}>
          {rule}
          {round && ` (round ${grouped(round.round)} of ${grouped(round.rounds)})`}
        </button>
      ))}
    </nav>
  );
}

const SPEEDS = [0.5, 1, 2, 4, 8, 30];

const Buttons = memo(function Buttons(): ReactElement {
  const workspace = useWorkspace();
  const playing = useStore((state) => state.playing);
  const speed = useStore((state) => state.speed);
  return (
    <div className="transport-buttons" role="group" aria-label="Stepping">
      {STEPPING.map(({ name, key, does, run }) => (
        <button
          key={name}
          className={name === "Step" ? "primary" : ""}
          onClick={() => run(workspace)}
          title={`${does} (${shownKey(key)})`}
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
