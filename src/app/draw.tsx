import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Boundary } from "./chrome/Boundary";
import { WorkspaceContext } from "./workspace/context";
import type { Workspace } from "./workspace/workspace";

export function draw(workspace: Workspace, root: HTMLElement): void {
  createRoot(root).render(
    <WorkspaceContext value={workspace}>
      <Boundary workspace={workspace}>
        <App />
      </Boundary>
    </WorkspaceContext>,
  );
}
