import { Component, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { WorkspaceContext } from "./workspace/context";
import type { Workspace } from "./workspace/workspace";

/** If drawing fails, the user still has their text. */
class Boundary extends Component<{ workspace: Workspace; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    const { program, rules, lesson } = this.props.workspace.get().shared;
    return (
      <main className="fallen" role="alert">
        <h1>The page could not be drawn</h1>
        <p>Your text is below, and in the address bar. Reload to try again.</p>
        {program !== "" && <textarea readOnly aria-label="Program" value={program} />}
        {lesson && <textarea readOnly aria-label="Lesson" value={lesson.text} />}
        {rules !== undefined && <textarea readOnly aria-label="Rules" value={rules} />}
      </main>
    );
  }
}

export function draw(workspace: Workspace, root: HTMLElement): void {
  createRoot(root).render(
    <WorkspaceContext value={workspace}>
      <Boundary workspace={workspace}>
        <App />
      </Boundary>
    </WorkspaceContext>,
  );
}
