import { type Remote, wrap } from "comlink";
import type { WorkerApi } from "./worker";

/** A worker, as the page sees it. Stopping it is how work is cancelled, and how memory is freed. */
export class Engine {
  readonly api: Remote<WorkerApi>;
  isStopped = false;
  private readonly worker = new Worker(new URL("./launch.ts", import.meta.url), { type: "module" });

  constructor(onDeath: (engine: Engine) => void) {
    this.api = wrap<WorkerApi>(this.worker);
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      onDeath(this);
    });
    // A worker that is killed sends no event. Locks exist only on secure origins.
    const lock = `bigstep worker ${Math.random()}`;
    if ("locks" in navigator)
      this.api
        .holdLock(lock)
        .then(() => navigator.locks.request(lock, () => onDeath(this)))
        .catch(() => undefined);
  }

  /** Calls that are under way never answer. */
  stop(): void {
    this.isStopped = true;
    this.worker.terminate();
  }
}
