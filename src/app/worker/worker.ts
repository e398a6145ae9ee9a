import { expose, proxy, type ProxyMarked } from "comlink";
import { type Heap, TAB_HEAP } from "../../core/engine/memory";
import { Run } from "../../core/engine/run";
import type { Language } from "../../core/language/language";
import type { Result, SourcedProblem } from "../../core/problem";
import type { Request } from "../../core/request";
import { builtInExamples } from "../../languages/gallery";
import { goalIn, languageOf, ownReaderOf } from "../../languages/library";
import { type LanguageInfo, languageInfo } from "../../view/scenes/rules";
import { ExportingViewer } from "./exportingViewer";

/** What a worker may do instead of deriving. */
export interface SideJobs {
  lessons: typeof import("./lessons");
  claims: typeof import("./claims");
}

const SLICE = 200_000;

// Two derivations can be alive at once, and a phone ends a tab well before its memory is full.
const { deviceMemory: gigabytes = Infinity } = navigator as { deviceMemory?: number };
const HEAP: Heap = { bytes: Math.min(TAB_HEAP.bytes, (gigabytes * 1e9) / 6) };

let loaded: { key: string; language: Result<Language, SourcedProblem> } | undefined;
let viewer: ExportingViewer | undefined;

async function load(request: Request): Promise<Result<Language, SourcedProblem>> {
  const key = JSON.stringify([request.language, request.rules]);
  if (loaded?.key !== key) loaded = { key, language: await languageOf(request) };
  return loaded.language;
}

const api = {
  /** Takes a lock and never gives it back, so the page can tell when this worker has died. */
  holdLock: (name: string): Promise<void> =>
    new Promise((held) => void navigator.locks.request(name, () => new Promise(() => held()))),

  async describe(request: Request): Promise<Result<LanguageInfo, SourcedProblem>> {
    const language = await load(request);
    return language.ok
      ? { ok: true, value: languageInfo(language.value, await builtInExamples(request.language)) }
      : language;
  },

  /** Gives the request's problems. If it has none, `viewer` then shows its derivation. */
  async derive(
    request: Request,
    fuel: number,
    folded: string[],
    report: (spent: number) => void,
  ): Promise<SourcedProblem[]> {
    const language = await load(request);
    const goal = language.ok ? await goalIn(language.value, request) : language;
    if (!goal.ok) return goal.problems;
    const run = new Run(goal.value, request.skip, { heap: HEAP });
    let outcome = run.advance(fuel, SLICE);
    for (; !outcome; outcome = run.advance(fuel, SLICE)) report(run.spent);
    viewer = new ExportingViewer(outcome, request.program, folded, await ownReaderOf(goal.value, request));
    return [];
  },

  async diagnose(request: Request, problems: SourcedProblem[]): Promise<SourcedProblem[]> {
    const language = await load(request);
    const { diagnosed } = await import("../../languages/diagnosis");
    return language.ok ? diagnosed(language.value, request, problems) : problems;
  },

  async fittingLanguage(request: Request): Promise<string | undefined> {
    const language = await load(request);
    const { fittingLanguage } = await import("../../languages/fittingLanguage");
    return language.ok ? fittingLanguage(language.value, request.program) : undefined;
  },

  sideJob: async (job: keyof SideJobs): Promise<ProxyMarked> =>
    proxy({ ...(await (job === "lessons" ? import("./lessons") : import("./claims"))) }),

  viewer: (): ExportingViewer & ProxyMarked => proxy(viewer!),
};

export type WorkerApi = typeof api;

expose(api);
