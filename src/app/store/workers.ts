import { Engine } from "../worker/engine";
import { getState, setState } from "./store";

// Two workers take turns. One keeps the derivation in view, so stepping stays smooth while the other
// derives. Work that is no longer wanted is stopped outright, wherever it is.

/** A worker that held more nodes than this is not reused, which frees its memory at once. */
const REUSABLE_NODES = 100_000;

let showing: Engine | undefined;
let spare: Engine | undefined;
let busy = false;

function dropSpare(): void {
  spare?.stop();
  spare = undefined;
  busy = false;
}

export function onDeath(engine: Engine): void {
  if (engine === spare && !busy) return dropSpare();
  if (engine === spare) dropSpare();
  else if (engine === showing) {
    showing.stop();
    showing = undefined;
    setState({ display: undefined });
  } else return;
  setState({
    playing: false,
    work: {
      status: "stopped",
      why: "The worker that derives has stopped, or could not be loaded. Your program is kept.",
    },
  });
}

export function reportWorkerFault(error: unknown): void {
  console.error(error);
  if (showing) onDeath(showing);
}

export function cancelWork(): void {
  if (busy) dropSpare();
}

/** Gives the worker to derive on, having stopped any work under way. */
export function startWork(): Engine {
  cancelWork();
  busy = true;
  return (spare ??= new Engine(onDeath));
}

export function isBusy(): boolean {
  return busy;
}

/** The worker that will derive next, if it has only now been started. */
export function newSpare(): Engine | undefined {
  return spare ? undefined : (spare = new Engine(onDeath));
}

export function finishWork(): void {
  busy = false;
}

/** Makes a worker the one whose derivation is in view. */
export function promote(engine: Engine): void {
  const reusable = (getState().display?.overview.nodes ?? Infinity) <= REUSABLE_NODES;
  if (!reusable) showing?.stop();
  [showing, spare] = [engine, reusable ? showing : undefined];
}
