import { createContext, useContext, useSyncExternalStore } from "react";
import type { State } from "./state";
import type { Workspace } from "./workspace";

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

/** The workspace that this component is drawn for, with its actions. */
export function useWorkspace(): Workspace {
  return useContext(WorkspaceContext)!;
}

/** Draws the component again whenever what `select` gives is another value. */
export function useStore<T>(select: (state: State) => T): T {
  const { get, subscribe } = useWorkspace();
  return useSyncExternalStore(subscribe, () => select(get()));
}
