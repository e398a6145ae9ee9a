import type { Remote } from "comlink";
import type { Engine } from "./engine";
import type { SideJobs } from "./worker";

export type SideRequest<Job extends keyof SideJobs, T> = (job: Remote<SideJobs[Job]>) => Promise<T>;

/** A worker for a job beside deriving, whose code it fetches. A question to one that has died is refused. */
export class SideWorker<Job extends keyof SideJobs> {
  private readonly engine: Engine;
  private readonly job: Promise<Remote<SideJobs[Job]>>;
  private readonly death: Promise<never>;

  constructor(job: Job, startEngine: (onDeath: () => void) => Engine) {
    let die!: (error: Error) => void;
    this.death = new Promise((_, reject) => (die = reject));
    this.death.catch(() => undefined);
    this.engine = startEngine(() => die(new Error("the worker has stopped")));
    this.job = this.engine.api.sideJob(job) as unknown as Promise<Remote<SideJobs[Job]>>;
  }

  ask<T>(question: SideRequest<Job, T>): Promise<T> {
    return Promise.race([this.job.then(question), this.death]);
  }

  stop(): void {
    this.engine.stop();
  }
}
