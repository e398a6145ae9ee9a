import { expose, proxy, type ProxyMarked } from "comlink";
import { type Heap, TAB_HEAP } from "../../derive/memory";
import { finished, Run } from "../../derive/run";
import { checkedOutcome } from "../../derive/verify";
import { builtInExamples } from "../../languages/gallery";
import { goalOf, languageCache, ownReaderOf } from "../../languages/library";
import type { Request } from "../../syntax/request";
import type { Result, SourcedDiagnostic } from "../../text/diagnostics";
import type { Frame } from "../../view/scenes/frame";
import { type LanguageInfo, languageInfo } from "../../view/scenes/rules";
import type { Overview } from "../../view/viewer";
import { ExportingViewer } from "./exportingViewer";

/** What a worker may do instead of deriving. */
export interface SideJobs {
  lessons: typeof import("./lessons");
  claims: typeof import("./claims");
  diagnosis: typeof import("../../languages/otherLanguage");
}

const SIDE_JOBS: { [Job in keyof SideJobs]: () => Promise<SideJobs[Job]> } = {
  lessons: () => import("./lessons"),
  claims: () => import("./claims"),
  diagnosis: () => import("../../languages/otherLanguage"),
};

const REHEARSAL_FUEL = 2000;

// Two derivations can be alive at once, and a phone ends a tab well before its memory is full.
const { deviceMemory: gigabytes = Infinity } = navigator as { deviceMemory?: number };
const HEAP: Heap = { bytes: Math.min(TAB_HEAP.bytes, (gigabytes * 1e9) / 6) };

const load = languageCache(1);

/** A derivation, as it is first shown. */
interface FirstPicture {
  overview: Overview;
  frame: Frame;
}

async function viewerOf(
  request: Request,
  fuel: number,
  folded: string[],
  report: (spent: number) => void,
): Promise<Result<ExportingViewer, SourcedDiagnostic>> {
  const goal = await goalOf(request, load);
  if (!goal.ok) return goal;
  const outcome = checkedOutcome(finished(new Run(goal.value, request.skip, { heap: HEAP }), fuel, report));
  const reader = ownReaderOf(goal.value, request);
  return { ok: true, value: new ExportingViewer(outcome, request.program, folded, reader) };
}

const api = {
  /** Takes a lock and never gives it back, so the page can tell when this worker has died. */
  holdLock: (name: string): Promise<void> =>
    new Promise((held) => void navigator.locks.request(name, () => new Promise(() => held()))),

  async describe(request: Request): Promise<Result<LanguageInfo, SourcedDiagnostic>> {
    const [language, examples] = await Promise.all([load(request), builtInExamples(request.language)]);
    return language.ok ? { ok: true, value: languageInfo(language.value, examples) } : language;
  },

  /** Shows the last derivation that was opened. */
  viewer: undefined as unknown as ExportingViewer & ProxyMarked,

  async derive(
    request: Request,
    fuel: number,
    { cursor, folded }: { cursor?: number; folded: string[] },
    report: (spent: number) => void,
  ): Promise<Result<FirstPicture, SourcedDiagnostic>> {
    const viewer = await viewerOf(request, fuel, folded, report);
    if (!viewer.ok) return viewer;
    api.viewer = proxy(viewer.value);
    return {
      ok: true,
      value: { overview: api.viewer.overview(), frame: api.viewer.frame(cursor, [], folded) },
    };
  },

  /** Does all the same and keeps nothing but the rules, so that the next request finds the code compiled. */
  async rehearse(request: Request): Promise<void> {
    const viewer = await viewerOf(request, REHEARSAL_FUEL, [], () => undefined);
    if (!viewer.ok) return;
    viewer.value.overview();
    viewer.value.frame(undefined, [], []);
  },

  async diagnose(request: Request, diagnostics: SourcedDiagnostic[]): Promise<SourcedDiagnostic[]> {
    const language = await load(request);
    const { diagnosed } = await SIDE_JOBS.diagnosis();
    return language.ok ? diagnosed(language.value, request, diagnostics) : diagnostics;
  },

  async fittingLanguage(request: Request): Promise<string | undefined> {
    const language = await load(request);
    const { fittingLanguage } = await SIDE_JOBS.diagnosis();
    return language.ok ? fittingLanguage(language.value, request.program) : undefined;
  },

  sideJob: async (job: keyof SideJobs): Promise<ProxyMarked> => proxy({ ...(await SIDE_JOBS[job]()) }),
};

export type WorkerApi = typeof api;

expose(api);
