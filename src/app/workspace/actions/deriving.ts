import { proxy, type Remote } from "comlink";
import { isOverview } from "../../../formats/lessonWork";
import { type Request, requestOf } from "../../../syntax/request";
import { looksWritten } from "../../../syntax/written/endings";
import { differenceOf } from "../../editor/difference";
import type { Engine } from "../../worker/engine";
import type { ExportingViewer } from "../../worker/exportingViewer";
import type { Runtime } from "../runtime";
import { currentEntry, hasMistake, inputsFor, loadedRules, sameGoal } from "../selectors";
import type { Opening, State } from "../state";
import type { Chrome } from "./chrome";
import type { Engines } from "./engines";

const PAGE_FUEL = 1_000_000;
/** A link cannot ask for more. Beyond this a tab runs out of memory. */
export const MOST_FUEL = 20_000_000;
/** In milliseconds: how long an edit waits for the next, unless its derivation is quick. */
const TYPING_PAUSE = 120;
const QUICK = { characters: 2000, nodes: 5000 };
/** A longer change was pasted, and is worth a search for the cause of its mistake. */
const LONGEST_TYPED = 6;

/** The derivation follows the request by itself. These are for when the user steps in. */
export interface Deriving {
  again(): void;
  cancel(): void;
  /** Gets the second worker ready, since an edit is likely to come. */
  expectEdits(): void;
}

/** What a worker has been asked. Its answer counts only while this is still what is wanted. */
interface DerivingJob {
  request: Request;
  opening: Opening;
}

function isWanted({ request, opening }: DerivingJob, { shared, opening: now }: State): boolean {
  return (
    opening === now &&
    sameGoal(request, shared) &&
    request.fuel === shared.fuel &&
    request.skip === shared.skip
  );
}

/** While rules are being edited, a judgment or an input may go away. Its text is kept, but not asked about. */
function fitting(request: Request, { info }: State): Request {
  if (request.rules === undefined) return request;
  const entry = currentEntry({ info, shared: request })!;
  return { ...request, judgment: entry.name, inputs: inputsFor(entry, request) };
}

/** Whether a derivation is likely to be there before the next key is. */
function isQuick(state: State): boolean {
  return (
    state.shared.program.length < QUICK.characters &&
    (state.display?.overview.nodes ?? 0) < QUICK.nodes &&
    loadedRules(state) !== undefined
  );
}

export function createDeriving(
  { get, set, subscribe, timer }: Runtime,
  engines: Engines,
  chrome: Chrome,
): Deriving {
  const pause = timer();
  /** The last job whose rules loaded. */
  let last: DerivingJob | undefined;
  let derivations = 0;

  async function deriveOn(engine: Engine, job: DerivingJob): Promise<void> {
    const { request, opening } = job;
    const wanted = (): boolean => isWanted(job, get());
    const { cursor, folded = [] } = get().shared;
    // Progress comes by a channel of its own, and so may come after the result or a cancellation.
    const report = proxy((spent: number) => {
      chrome.noteFirstPicture();
      if (wanted() && get().deriving.status === "busy") set({ deriving: { status: "busy", spent } });
    });
    const derive = (asked: Request): ReturnType<Engine["api"]["derive"]> =>
      engine.api.derive(asked, Math.min(MOST_FUEL, request.fuel ?? PAGE_FUEL), { cursor, folded }, report);
    const describing = loadedRules(get()) ? undefined : engine.api.describe(request);
    // Built-in rules need no fitting, so the worker need not wait for a page that is still starting.
    const early = request.rules === undefined ? derive(request) : undefined;
    early?.catch(() => undefined);
    const described = await describing;
    if (described && !wanted()) return void (await early);
    if (described && !described.ok) {
      // Rules that are being edited keep their last good form in view. Those of something else do not.
      const other = last?.opening === opening ? {} : { info: undefined, described: undefined };
      return set({ ...other, diagnostics: described.diagnostics, deriving: { status: "idle" } });
    }
    if (described)
      set({ info: described.value, described: { language: request.language, rules: request.rules } });
    const asked = fitting(request, get());
    const result = await (early ?? derive(asked));
    if (!wanted()) return;
    const diagnostics = result.ok ? [] : result.diagnostics;
    const pasted = differenceOf(last?.request.program ?? "", request.program).insert.length > LONGEST_TYPED;
    const isWritten = looksWritten(request.program);
    // Once a language is on offer, an edit may have made that untrue.
    const asks = isWritten && (pasted || last?.opening !== opening || get().fittingLanguage !== undefined);
    last = job;
    if (!result.ok) set({ diagnostics, deriving: { status: "idle" } });
    const fittingLanguage = asks
      ? await engine.api.fittingLanguage(request).catch(() => undefined)
      : undefined;
    if (!wanted()) return;
    set({ fittingLanguage });
    if (!result.ok) {
      if (!pasted || isWritten) return;
      const diagnosed = await engine.api.diagnose(asked, diagnostics).catch(() => diagnostics);
      return void (wanted() && set({ diagnostics: diagnosed }));
    }

    const isAnswer = get().shared.exercise !== undefined;
    const viewer = engine.api.viewer as unknown as Remote<ExportingViewer>;
    engines.promote(engine);
    set({
      diagnostics,
      deriving: { status: "idle" },
      display: { id: ++derivations, ...job, isAnswer, info: get().info!, viewer, ...result.value, folded },
    });
  }

  async function deriveNow(): Promise<void> {
    pause.cancel();
    const job = { request: requestOf(get().shared), opening: get().opening };
    const engine = engines.startWork();
    set({ deriving: { status: "busy", spent: 0 } });
    try {
      await deriveOn(engine, job);
      engines.finishWork();
      if (hasMistake(get())) chrome.noteFirstPicture();
      if (!isWanted(job, get()) && isQuick(get())) void deriveNow();
    } catch (error) {
      engines.reportFault(error, engine);
    }
  }

  function stop(deriving: State["deriving"]): void {
    pause.cancel();
    engines.cancelWork();
    set({ deriving });
  }

  subscribe((state, before) => {
    if (state.shared === before.shared) return;
    const isOpened = state.opening !== before.opening;
    if (isOverview(state.shared)) return void (isOpened && stop({ status: "idle" }));
    if (isWanted({ request: before.shared, opening: before.opening }, state)) return;
    if (isOpened || (isQuick(state) && !engines.isBusy())) return void deriveNow();
    // Work under way is left to finish during the pause, since a new worker takes long to start.
    pause.start(() => void deriveNow(), TYPING_PAUSE);
    set({ deriving: { status: "busy", spent: 0 } });
  });

  return {
    again: () => void deriveNow(),
    cancel: () => stop({ status: "stopped", why: "Deriving was cancelled." }),
    expectEdits() {
      if (isQuick(get()))
        engines
          .newSpare()
          ?.api.rehearse(requestOf(get().shared))
          .catch(() => undefined);
    },
  };
}
