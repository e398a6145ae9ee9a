import { type ComponentType, type ReactElement, useEffect, useState } from "react";
import { useWorkspace } from "../workspace/context";
import type { Workspace } from "../workspace/workspace";

interface OnDemandOptions {
  /** Puts the page back as it was before the part was asked for. Without it, the failure is told in the part's place. */
  retreat?: (workspace: Workspace) => void;
  /** What stands there until it has come. */
  Waiting?: ComponentType;
  /** It is not fetched before this. */
  after?: (workspace: Workspace) => Promise<void>;
}

/** A part of the page whose code is fetched when it is first shown. If that fails, it says so, and the rest goes on. */
export function onDemand<Props extends object>(
  what: string,
  load: () => Promise<{ default: ComponentType<Props> }>,
  { retreat, Waiting, after }: OnDemandOptions = {},
): ComponentType<Props> {
  const failure = `${what} could not be loaded. Check the connection, and reload; your work is kept.`;
  let Loaded: ComponentType<Props> | undefined;
  return function OnDemand(props: Props): ReactElement | undefined {
    const workspace = useWorkspace();
    const [state, setState] = useState<"waiting" | "loaded" | "failed">(Loaded ? "loaded" : "waiting");
    useEffect(() => {
      if (state !== "waiting") return;
      let isShown = true;
      const fail = (): void => {
        if (!isShown) return;
        if (!retreat) return setState("failed");
        retreat(workspace);
        workspace.chrome.notify(failure);
      };
      Promise.resolve(after?.(workspace))
        .then(load)
        .then((part) => {
          Loaded = part.default;
          setState("loaded");
        }, fail);
      return () => void (isShown = false);
    }, [state, workspace]);
    if (state === "loaded" && Loaded) return <Loaded {...props} />;
    if (state === "waiting") return Waiting && <Waiting />;
    return (
      <p className="not-loaded" role="alert">
        {failure} <button onClick={() => location.reload()}>Reload</button>
      </p>
    );
  };
}
