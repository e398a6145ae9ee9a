import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Heap } from "../derive/memory";
import { outcomeProse } from "../explain/outcome";
import {
  type FinishedSearch,
  type PartOptions,
  piecesOf,
  strayOption,
  summaryOfSearch,
} from "../export/render";
import { isOverview } from "../formats/lessonWork";
import { type LinkState, readLink } from "../formats/link";
import { derive as deriveProgram, type RenderFormat } from "../index";
import { grouped, Mistake } from "../kernel/limits";
import type { Goal } from "../syntax/goal";
import { proseText } from "../syntax/print/prose";
import { LIMITS } from "../text/limits";
import { BadInput, misuse, orBadInput } from "./badInput";
import { readText } from "./files";
import { type OutputOptions, print } from "./output";
import {
  type FileNames,
  languageFrom,
  LINK_NAMES,
  namesLesson,
  requestFrom,
  type RequestOptions,
  warnAbout,
  withNames,
} from "./request";

/** Of the heap, what a derivation may fill. The rest is for printing it, and for the collector to work in. */
const HEAP_SHARE = 0.7;
/** What is in use may be garbage. Collecting it is slow, so that waits until well past the share. */
const COLLECT_AT = 0.8;
/** The heap's limit counts the young generation, where nothing stays. */
const YOUNG_BYTES = 48 * 2 ** 20;

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
}

/** This process's heap, which `--max-old-space-size` sets. */
function processHeap(): Heap {
  const whole = getHeapStatistics().heap_size_limit - YOUNG_BYTES;
  const fits = (coming: number, share: number): boolean =>
    getHeapStatistics().used_heap_size + coming <= share * whole;
  return {
    bytes: HEAP_SHARE * whole,
    hasRoomFor(coming) {
      if (fits(coming, COLLECT_AT)) return true;
      collectGarbage();
      return fits(coming, HEAP_SHARE);
    },
  };
}

/** A shorter search shows no progress. */
const QUIET_FUEL = 1_000_000;

interface DeriveFlags extends RequestOptions, PartOptions, OutputOptions {
  link?: string;
  answers?: number;
  format: RenderFormat;
}

export function refuseStrayOptions(options: PartOptions & { format: string }): void {
  const stray = strayOption(options.format, options, "--");
  if (stray) throw misuse(stray);
}

async function sharedFrom(
  file: string | undefined,
  options: DeriveFlags,
): Promise<{ request: LinkState; names: FileNames }> {
  if (options.link === undefined) {
    if (file === undefined) throw misuse("give a program's file, - for standard input, or --link URL");
    return requestFrom(file, options);
  }
  if (
    [file, options.lang, options.judgment, options.with, options.rules].some((given) => given !== undefined)
  ) {
    throw misuse("a link holds its own program, language and inputs; give --link without them");
  }
  const shared = orBadInput(readLink(options.link));
  if (shared.counterexample) throw misuse("this link holds a counterexample; `bigstep test --link` reads it");
  return { request: { ...shared, fuel: options.fuel ?? shared.fuel }, names: LINK_NAMES };
}

async function searchFor(link: LinkState, names: FileNames, answers?: number): Promise<FinishedSearch> {
  const loaded = await languageFrom(link, names);
  let isShown = false;
  const show = (line: string): void => void (isShown && process.stderr.write(`\r\x1b[K${line}`));
  const host = {
    heap: processHeap(),
    link,
    onGoal: (goal: Goal) => warnAbout(goal, link, names),
    onProgress(spent: number) {
      isShown ||= process.stderr.isTTY && spent > QUIET_FUEL;
      show(`deriving: ${grouped(spent)} rule applications`);
    },
  };
  const work = (): FinishedSearch =>
    deriveProgram(loaded, link.program, { fuel: link.fuel, answers, host }).search();
  return withNames(link, names, work, loaded.course().language).finally(() => show(""));
}

export async function derive(file: string | undefined, options: DeriveFlags): Promise<void> {
  refuseStrayOptions(options);
  if (options.answers !== undefined && !["text", "summary"].includes(options.format))
    throw misuse("--answers goes with --format text or summary");
  if (file !== undefined && options.link === undefined && namesLesson(file, options))
    return (await import("./lesson")).printHandout(await readText(file, LIMITS.lessonCharacters), options);
  const { request, names } = await sharedFrom(file, options);
  if (isOverview(request))
    return (await import("./lesson")).printHandout(
      { name: names.program, text: request.lesson!.text },
      options,
    );
  const search = await searchFor(request, names, options.answers);
  const { verdict, derivation } = search.outcome;
  const { format, node = 0 } = options;
  const { status } = format === "summary" ? summaryOfSearch(search) : verdict;
  process.exitCode = status === "derived" ? 0 : 1;
  // That form has no place for the reason.
  if (format === "copl" && status !== "derived") console.error(proseText(outcomeProse(search.outcome)));
  // The output may be too long for the one string that `render` gives.
  const pieces = await piecesOf(search, format, options, "--").catch((error: unknown) => {
    const isUnproved = format === "coq" && node < derivation.count && !derivation.proves(node);
    throw error instanceof Mistake ? new BadInput(`bigstep: ${error.message}`, isUnproved ? 1 : 2) : error;
  });
  await print(pieces, options);
}
