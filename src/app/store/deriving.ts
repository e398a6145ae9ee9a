import { proxy, type Remote } from "comlink";
import { type Request, requestOf, sameRules } from "../../core/request";
import { looksWritten } from "../../core/written/endings";
import { isOverview } from "../../share/lessonWork";
import type { Engine } from "../worker/engine";
import type { ExportingViewer } from "../worker/exportingViewer";
import { makeMoves } from "./cursor";
import { currentEntry, getState, setState, subscribe } from "./store";
import { cancelWork, finishWork, isWorking, onDeath, promote, startWork } from "./workers";

const PAGE_FUEL = 1_000_000;
/** A link cannot ask for more. Beyond this a tab runs out of memory. */
export const MOST_FUEL = 20_000_000;
const TYPING_PAUSE = 120;
/** A longer change was pasted, and is worth a search for the cause of its mistake. */
const LONGEST_TYPED = 6;

let timer: ReturnType<typeof setTimeout> | undefined;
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

async function deriveOn(engine: Engine, request: Request): Promise<void> {
  const last = getState().described;
  if (!last || !sameRules(last, request)) {
    const described = await engine.api.describe(request);
    if (!described.ok) return setState({ problems: described.problems, work: { status: "idle" } });
    setState({ info: described.value, described: { language: request.language, rules: request.rules } });
  }
  const fuel = Math.min(MOST_FUEL, request.fuel ?? PAGE_FUEL);
  const report = proxy(
    (spent: number) => void (isWorking(engine) && setState({ work: { status: "deriving", spent } })),
  );
  const problems = await engine.api.derive(fitting(request), fuel, getState().shared.folded ?? [], report);
  const pasted = changedLength(lastProgram, request.program) > LONGEST_TYPED;
  lastProgram = request.program;
  const isWritten = looksWritten(request.program);
  // Once a language is on offer, an edit may have made that untrue.
  const asks =
    isWritten && (pasted || getState().opened !== lastOpened || getState().fittingLanguage !== undefined);
  lastOpened = getState().opened;
  if (problems.length > 0) setState({ problems, work: { status: "idle" } });
  setState({
    fittingLanguage: asks ? await engine.api.fittingLanguage(request).catch(() => undefined) : undefined,
  });
  if (problems.length > 0) {
    if (pasted && !isWritten)
      setState({ problems: await engine.api.diagnose(fitting(request), problems).catch(() => problems) });
    return;
  }

  const viewer = (await engine.api.viewer()) as unknown as Remote<ExportingViewer>;
  const { cursor, folded = [] } = getState().shared;
  const [overview, frame] = await Promise.all([viewer.overview(), viewer.frame(cursor, [], folded)]);
  const { info, opened, shared } = getState();
  const isAnswer = shared.exercise !== undefined;
  promote(engine);
  setState({
    problems,
    work: { status: "idle" },
    display: { id: ++derivations, opened, isAnswer, request, info: info!, viewer, overview, frame, folded },
  });
}

export async function deriveNow(): Promise<void> {
  clearTimeout(timer);
  const engine = startWork();
  setState({ work: { status: "deriving", spent: 0 } });
  try {
    await deriveOn(engine, requestOf(getState().shared));
    finishWork();
    void makeMoves();
  } catch (error) {
    console.error(error);
    onDeath(engine);
  }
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
    cancelWork();
    clearTimeout(timer);
    timer = setTimeout(() => void deriveNow(), TYPING_PAUSE);
    setState({ work: { status: "deriving", spent: 0 } });
  });
}
