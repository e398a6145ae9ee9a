import { Engine } from "../worker/engine";
import { getState, setState } from "./store";

// Two workers take turns. One keeps the derivation in view, so stepping stays smooth while the other
// derives. New text stops the second outright, wherever it is.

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
    work: { status: "stopped", why: "The worker that derives has stopped. Your program is kept." },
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

export function isWorking(engine: Engine): boolean {
  return engine === spare && busy;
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
