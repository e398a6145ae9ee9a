import { UNCONFIRMED } from "../../../derive/outcome";
import type { Engine } from "../../worker/engine";
import type { Runtime } from "../runtime";

// Two workers take turns. One keeps the derivation in view, so stepping stays smooth while the other
// derives. Work that is no longer wanted is stopped outright, wherever it is.

/** A worker that held more nodes than this is not reused, which frees its memory at once. */
const REUSABLE_NODES = 100_000;

export interface Engines {
  /** Gives the worker to derive on, having stopped any work under way. */
  startWork(): Engine;
  cancelWork(): void;
  finishWork(): void;
  isBusy(): boolean;
  /** The worker that will derive next, if it has only now been started. */
  newSpare(): Engine | undefined;
  /** Makes a worker the one whose derivation is in view. */
  promote(engine: Engine): void;
  /** A question has failed: one to this worker, or else to the one in view. */
  reportFault(error: unknown, engine?: Engine): void;
}

export function createEngines({ get, set, startEngine }: Runtime): Engines {
  let showing: Engine | undefined;
  let spare: Engine | undefined;
  let busy = false;

  function dropSpare(): void {
    spare?.stop();
    spare = undefined;
    busy = false;
  }

  function onDeath(
    engine: Engine,
    cause = "The worker that derives has stopped, or could not be loaded.",
  ): void {
    if (engine === spare && !busy) return dropSpare();
    if (engine === spare) dropSpare();
    else if (engine === showing) {
      showing.stop();
      showing = undefined;
      set({ display: undefined });
    } else return;
    const why = `${cause} Your program is kept.`;
    set({ playing: false, deriving: { status: "stopped", why } });
  }

  const cancelWork = (): void => void (busy && dropSpare());

  return {
    startWork() {
      cancelWork();
      busy = true;
      return (spare ??= startEngine(onDeath));
    },
    cancelWork,
    finishWork: () => void (busy = false),
    isBusy: () => busy,
    newSpare: () => (spare ? undefined : (spare = startEngine(onDeath))),
    promote(engine) {
      const reusable = (get().display?.overview.nodes ?? Infinity) <= REUSABLE_NODES;
      if (!reusable) showing?.stop();
      [showing, spare] = [engine, reusable ? showing : undefined];
    },
    reportFault(error, engine = showing) {
      console.error(error);
      if (engine)
        onDeath(engine, error instanceof Error && error.name === UNCONFIRMED ? error.message : undefined);
    },
  };
}
