import { proxy, type Remote } from "comlink";
import { type Request, requestOf, sameRules } from "../../core/request";
import { looksWritten } from "../../core/written/endings";
import { isOverview } from "../../share/lessonWork";
import type { Engine } from "../worker/engine";
import type { ExportingViewer } from "../worker/exportingViewer";
import { makeMoves } from "./cursor";
import { noteFirstPicture } from "./firstPicture";
import { currentEntry, getState, setState, subscribe } from "./store";
import { cancelWork, finishWork, newSpare, isBusy, onDeath, promote, startWork } from "./workers";

const PAGE_FUEL = 1_000_000;
/** A link cannot ask for more. Beyond this a tab runs out of memory. */
export const MOST_FUEL = 20_000_000;
/** In milliseconds: how long an edit waits for the next, unless its derivation is quick. */
const TYPING_PAUSE = 120;
const QUICK = { characters: 2000, nodes: 5000 };
/** A longer change was pasted, and is worth a search for the cause of its mistake. */
const LONGEST_TYPED = 6;

let timer: ReturnType<typeof setTimeout> | undefined;
let requests = 0;
let derivations = 0;
let lastProgram = "";
let lastOpened = 0;

/** How much of `after` is new. */
function changedLength(before: string, after: string): number {
  let [head, tail] = [0, 0];
  while (head < after.length && before[head] === after[head]) head++;
  while (head + tail < after.length && before[before.length - 1 - tail] === after[after.length - 1 - tail])
    tail++;
  return after.length - head - tail;
}

/** While rules are being edited, a judgment or an input may go away. Its text is kept, but not asked about. */
function fitting(request: Request): Request {
  const entry = currentEntry({ info: getState().info, shared: request })!;
  const inputs = Object.entries(request.inputs).filter(([label]) =>
    entry.fields.some((field) => field.label === label),
  );
  return request.rules === undefined
    ? request
    : { ...request, judgment: entry.name, inputs: Object.fromEntries(inputs) };
}

/** It stops wherever it finds that the request is no longer `wanted`. */
async function deriveOn(engine: Engine, request: Request, wanted: () => boolean): Promise<void> {
  const { described: last, shared } = getState();
  const { cursor, folded = [] } = shared;
  // Progress comes by a channel of its own, and so may come after the result or a cancellation.
  const report = proxy((spent: number) => {
    noteFirstPicture();
    if (wanted() && getState().work.status === "deriving") setState({ work: { status: "deriving", spent } });
  });
  const derive = (asked: Request): ReturnType<Engine["api"]["derive"]> =>
    engine.api.derive(asked, Math.min(MOST_FUEL, request.fuel ?? PAGE_FUEL), { cursor, folded }, report);
  const describing = last && sameRules(last, request) ? undefined : engine.api.describe(request);
  // Built-in rules need no fitting, so the worker need not wait for a page that is still starting.
  const early = request.rules === undefined ? derive(request) : undefined;
  early?.catch(() => undefined);
  const described = await describing;
  if (described && !wanted()) return void (await early);
  if (described && !described.ok) return setState({ problems: described.problems, work: { status: "idle" } });
  if (described)
    setState({ info: described.value, described: { language: request.language, rules: request.rules } });
  const result = await (early ?? derive(fitting(request)));
  if (!wanted()) return;
  const problems = result.ok ? [] : result.problems;
  const pasted = changedLength(lastProgram, request.program) > LONGEST_TYPED;
  lastProgram = request.program;
  const isWritten = looksWritten(request.program);
  // Once a language is on offer, an edit may have made that untrue.
  const asks =
    isWritten && (pasted || getState().opened !== lastOpened || getState().fittingLanguage !== undefined);
  lastOpened = getState().opened;
  if (!result.ok) setState({ problems, work: { status: "idle" } });
  const fittingLanguage = asks ? await engine.api.fittingLanguage(request).catch(() => undefined) : undefined;
  if (!wanted()) return;
  setState({ fittingLanguage });
  if (!result.ok) {
    if (!pasted || isWritten) return;
    const diagnosed = await engine.api.diagnose(fitting(request), problems).catch(() => problems);
    return void (wanted() && setState({ problems: diagnosed }));
  }

  const { info, opened } = getState();
  const isAnswer = getState().shared.exercise !== undefined;
  const viewer = engine.api.viewer as unknown as Remote<ExportingViewer>;
  promote(engine);
  setState({
    problems,
    work: { status: "idle" },
    display: { id: ++derivations, opened, isAnswer, request, info: info!, viewer, ...result.value, folded },
  });
}

/** Whether a derivation is likely to be there before the next key is. */
function isQuick(): boolean {
  const { shared, display, described } = getState();
  return (
    shared.program.length < QUICK.characters &&
    (display?.overview.nodes ?? 0) < QUICK.nodes &&
    described !== undefined &&
    sameRules(described, shared)
  );
}

export async function deriveNow(): Promise<void> {
  clearTimeout(timer);
  const own = ++requests;
  const engine = startWork();
  setState({ work: { status: "deriving", spent: 0 } });
  try {
    await deriveOn(engine, requestOf(getState().shared), () => own === requests);
    finishWork();
    if (getState().problems.length > 0) noteFirstPicture();
    if (own === requests) void makeMoves();
    else if (isQuick()) void deriveNow();
  } catch (error) {
    console.error(error);
    onDeath(engine);
  }
}

/** Gets the second worker ready, since an edit is likely to come. */
export function expectEdits(): void {
  if (isQuick())
    newSpare()
      ?.api.rehearse(requestOf(getState().shared))
      .catch(() => undefined);
}

export function cancelDeriving(): void {
  clearTimeout(timer);
  cancelWork();
  setState({ work: { status: "stopped", why: "Deriving was cancelled." } });
}

function sameRequest(first: Request, second: Request): boolean {
  return Object.entries(requestOf(first)).every(([key, value]) => value === second[key as keyof Request]);
}

/** Keeps the derivation following the request. */
export function startDeriving(): void {
  subscribe((state, before) => {
    if (isOverview(state.shared)) {
      if (state.opened === before.opened) return;
      clearTimeout(timer);
      cancelWork();
      return setState({ work: { status: "idle" } });
    }
    if (state.opened !== before.opened) return void deriveNow();
    if (sameRequest(state.shared, before.shared)) return;
    if (isQuick() && !isBusy()) return void deriveNow();
    // Work under way is left to finish during the pause, since a new worker takes long to start.
    requests++;
    clearTimeout(timer);
    timer = setTimeout(() => void deriveNow(), TYPING_PAUSE);
    setState({ work: { status: "deriving", spent: 0 } });
  });
}
