import type { ReactElement } from "react";
import { grouped } from "../../core/text/words";
import type { Frame } from "../../view/scenes/frame";
import { useWorkspace } from "../workspace/context";

export function Breadcrumb({ crumbs }: Pick<Frame, "crumbs">): ReactElement {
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
