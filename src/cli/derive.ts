import { Answers } from "../derive/answers";
import type { Outcome } from "../derive/outcome";
import { Run } from "../derive/run";
import { outcomeProse } from "../explain/outcome";
import { coplLines } from "../export/copl";
import type { DocumentFormat } from "../export/documents";
import { savedJson } from "../export/json";
import { summaryOf } from "../export/summary";
import { answerLines, textTree } from "../export/text";
import { isOverview } from "../formats/lessonWork";
import { type LinkState, readLink } from "../formats/link";
import { grouped } from "../kernel/limits";
import { proseText } from "../syntax/print/prose";
import { catchMistake } from "../text/diagnostics";
import { LIMITS } from "../text/limits";
import { misuse, orBadInput } from "./badInput";
import {
  derivationDocument,
  DOCUMENT_FORMATS,
  isDocument,
  type PartOptions,
  refuseStrayOptions,
} from "./documents";
import { readText } from "./files";
import { processHeap } from "./heap";
import { type OutputOptions, print } from "./output";
import {
  type FileNames,
  goalFrom,
  LINK_NAMES,
  namesLesson,
  requestFrom,
  type RequestOptions,
  warnAbout,
} from "./request";

const DEFAULT_FUEL = 10_000_000;
const SLICE = 1_000_000;

const STREAMS = {
  *text(outcome, _, answers) {
    yield* textTree(outcome);
    if (answers) yield* answerLines(outcome, answers);
  },
  summary(outcome, _, answers) {
    const summary = summaryOf(outcome, answers);
    if (summary.status !== "derived") process.exitCode = 1;
    return [`${JSON.stringify(summary)}\n`];
  },
  json: savedJson,
  copl(outcome) {
    // The form has no place for the reason.
    if (outcome.verdict.status !== "derived") console.error(proseText(outcomeProse(outcome)));
    return orBadInput(
      catchMistake(() => coplLines(outcome.derivation)),
      () => undefined,
    );
  },
} satisfies Record<string, (outcome: Outcome, shared: LinkState, answers?: Answers) => Iterable<string>>;

export const FORMATS = [...Object.keys(STREAMS), ...DOCUMENT_FORMATS];

interface DeriveOptions extends RequestOptions, PartOptions, OutputOptions {
  link?: string;
  answers?: number;
  format: keyof typeof STREAMS | DocumentFormat["format"];
}

async function sharedFrom(
  file: string | undefined,
  options: DeriveOptions,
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
  const shared = orBadInput(readLink(options.link), () => undefined);
  if (shared.counterexample) throw misuse("this link holds a counterexample; `bigstep test --link` reads it");
  return {
    request: { ...shared, fuel: options.fuel ?? shared.fuel },
    names: LINK_NAMES,
  };
}

function finishedWithProgress(run: Run, { fuel = DEFAULT_FUEL }: LinkState): Outcome {
  const show = (line: string): void =>
    void (process.stderr.isTTY && run.spent > SLICE && process.stderr.write(`\r\x1b[K${line}`));
  for (;;) {
    const outcome = run.advance(fuel, SLICE);
    show(outcome ? "" : `deriving: ${grouped(run.spent)} rule applications`);
    if (outcome) return outcome;
  }
}

function answersFor({ derivation: { goal }, verdict }: Outcome, most: number, request: LinkState): Answers {
  if (verdict.status !== "derived") return new Answers(goal);
  const run = new Run(goal, most - 1, { heap: processHeap(), distinct: true, isAside: true });
  finishedWithProgress(run, request);
  return run.answers;
}

export async function derive(file: string | undefined, options: DeriveOptions): Promise<void> {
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
  const goal = await goalFrom(request, names);
  warnAbout(goal, request, names);
  const outcome = finishedWithProgress(new Run(goal, request.skip, { heap: processHeap() }), request);
  process.exitCode = outcome.verdict.status === "derived" ? 0 : 1;
  const { format } = options;
  const answers = options.answers === undefined ? undefined : answersFor(outcome, options.answers, request);
  await print(
    isDocument(format)
      ? [await derivationDocument(outcome, request, { ...options, format })]
      : STREAMS[format](outcome, request, answers),
    options,
  );
}
