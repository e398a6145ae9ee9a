import { createStore } from "zustand/vanilla";
import type { Engine } from "../worker/engine";
import { SideWorker } from "../worker/sideWorker";
import type { SideJobs } from "../worker/worker";
import { createStorage, type KeptStorage } from "./kept/storage";
import { FIRST_STATE, type Notice, type State } from "./state";

/** All that a workspace takes from outside itself. */
export interface Host {
  window: Window;
  startEngine(onDeath: (engine: Engine) => void): Engine;
}

/** Does one thing later. Starting it again cancels what it was to do. */
interface Timer {
  start(action: () => void, milliseconds: number): void;
  cancel(): void;
}

/** What a workspace's actions share: the store, and workers, timers and listeners that end with it. */
export interface Runtime extends Host {
  get(): State;
  set(change: Partial<State>): void;
  subscribe(listener: (state: State, before: State) => void): () => void;
  storage: KeptStorage;
  notify(text: string, tone?: Notice["tone"], more?: Pick<Notice, "copy" | "undo">): void;
  timer(): Timer;
  /** The listener hears the window's events and those of all within it, before anything else does. */
  listen(types: string[], listener: (event: Event) => void): void;
  startSideWorker<Job extends keyof SideJobs>(job: Job): SideWorker<Job>;
  close(): void;
}

/** A phone may end a hidden page with no further word, and a reload may start the new page before this one is hidden. */
export const LEAVING = ["beforeunload", "pagehide", "visibilitychange"];

export function createRuntime(host: Host): Runtime {
  const store = createStore<State>(() => FIRST_STATE);
  const engines = new Set<Engine>();
  const endings: (() => void)[] = [];
  let isClosed = false;

  const notify: Runtime["notify"] = (text, tone = "problem", more) =>
    store.setState({ notice: { text, tone, ...more } });

  function startEngine(onDeath: (engine: Engine) => void): Engine {
    for (const engine of engines) if (engine.isStopped) engines.delete(engine);
    const engine = host.startEngine(onDeath);
    engines.add(engine);
    return engine;
  }

  function timer(): Timer {
    let handle: ReturnType<typeof setTimeout> | undefined;
    const made: Timer = {
      start(action, milliseconds) {
        clearTimeout(handle);
        if (!isClosed) handle = setTimeout(action, milliseconds);
      },
      cancel: () => clearTimeout(handle),
    };
    endings.push(made.cancel);
    return made;
  }

  return {
    window: host.window,
    get: store.getState,
    set: (change) => void (isClosed || store.setState(change)),
    subscribe: store.subscribe,
    storage: createStorage(host.window, notify),
    notify,
    timer,
    listen(types, listener) {
      for (const type of types) {
        host.window.addEventListener(type, listener, { capture: true, passive: true });
        endings.push(() => host.window.removeEventListener(type, listener, { capture: true }));
      }
    },
    startEngine,
    startSideWorker: (job) => new SideWorker(job, startEngine),
    close() {
      isClosed = true;
      for (const end of endings) end();
      for (const engine of engines) engine.stop();
    },
  };
}

/** For work that changes the state, and so would be called again half-way. Such a call does nothing. */
export function withoutReentry(work: () => void): () => void {
  let isWorking = false;
  return () => {
    if (isWorking) return;
    isWorking = true;
    try {
      work();
    } finally {
      isWorking = false;
    }
  };
}
