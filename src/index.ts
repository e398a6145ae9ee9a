// The library, which docs/library.md describes. What is not marked as internal is a promise for ever.
// The declarations are made from this file alone, so a public type names none from another file.
import type { Report } from "./claims/test/testClaim";
import { Answers } from "./derive/answers";
import type { Heap } from "./derive/memory";
import { finished, Run } from "./derive/run";
import { checkedOutcome } from "./derive/verify";
import { documentOf } from "./export/documents";
import {
  type FinishedSearch,
  FORMATS,
  piecesOf,
  RULE_FORMATS,
  RULE_STYLES,
  strayOption,
  STYLES,
  summaryOfSearch,
} from "./export/render";
import type { LinkState } from "./formats/link";
import { type Diagnostic, Mistake } from "./kernel/limits";
import { CATALOGUE } from "./languages/catalogue";
import { goalIn, languageOf } from "./languages/library";
import { ruleFileOf } from "./languages/ruleFiles";
import { findWritten, markAnswers } from "./problems/marking/finding/findWritten";
import type { Course } from "./problems/marking/markWritten";
import { defaultParameters, entriesOfLanguage, fromSource, type Goal, textsOf } from "./syntax/goal";
import { type Claim, fieldsOf } from "./syntax/language";
import type { Request } from "./syntax/request";
import { locate, type Result, type SourcedDiagnostic } from "./text/diagnostics";
import { listInWords, quoted } from "./text/words";

/** Something that is said about a text. */
export interface Note {
  message: string;
  /** The text: `rules`, `program`, `written`, or `input:NAME`. If there is none, there is no place either. */
  source: string | undefined;
  /** Both count from 1. A column counts characters. */
  line: number | undefined;
  column: number | undefined;
}

/** A user's mistake. Its message and place are those of the first of `mistakes`. Any other error is a bug. */
export class BigstepError extends Error implements Note {
  override readonly name: string = "BigstepError";
  readonly source: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly mistakes: Note[];

  /** @internal */
  constructor(diagnostics: SourcedDiagnostic[], request?: Request) {
    super(diagnostics[0].message, { cause: diagnostics });
    this.mistakes = diagnostics.map((one) => noteOf(one, one.source, request));
    [{ source: this.source, line: this.line, column: this.column }] = this.mistakes;
  }
}

export interface LanguageOptions {
  /** A built-in language's name. */
  lang?: string;
  /** The text of a rule file. With `lang`, it takes the place of that language's file. */
  rules?: string;
}

export interface LoadedLanguage {
  readonly title: string;
  /** What can be derived, with the names of its inputs. The first is the default. */
  readonly judgments: { name: string; about: string; inputs: string[] }[];
  readonly claims: string[];
  readonly warnings: Note[];
  /** @internal */
  course(): Course;
}

export interface GoalOptions {
  judgment?: string;
  /** By name, the text of each input that does not have its default. */
  inputs?: Readonly<Record<string, string>>;
}

export interface DeriveOptions extends GoalOptions {
  /** The most goals, retries and calls to spend. The default is ten million. */
  fuel?: number;
  /** Looks for that many different results. */
  answers?: number;
  /** @internal */
  host?: CommandHost;
}

/** What the command adds to a search. */
interface CommandHost {
  heap: Heap;
  /** It may pass over derivations, and hold folds and a cursor. */
  link: LinkState;
  onGoal(goal: Goal): void;
  onProgress(spent: number): void;
}

/** A number is a string of digits, since it may have any size. A term is its text. */
export type OutputValue = string | boolean | OutputValue[] | { [key: string]: OutputValue };

export interface DeriveResult {
  /** As `bigstep derive --format summary` prints it. */
  readonly summary: {
    status: "derived" | "stuck" | "diverges" | "out-of-fuel" | "gave-up" | "wrong" | "unfinished";
    applications: number;
    rules: Record<string, number>;
    outputs: Record<string, OutputValue>;
    explanation?: string;
    answers?: Record<string, OutputValue>[];
    complete?: boolean;
  };
  readonly warnings: Note[];
  /** @internal */
  search(): FinishedSearch;
}

export type RenderFormat = "text" | "summary" | "json" | "copl" | "latex" | "svg" | "coq";

export interface RenderOptions {
  /** The kind of `latex`. */
  style?: "document" | "fragment" | "beamer" | "worksheet";
  /** In `latex` and `svg`, the judgments whose derivations are left out. */
  fold?: readonly string[];
  /** In `latex`, `svg` and `coq`, only this node's subtree, as `json` numbers them. */
  node?: number;
}

export interface CheckOptions extends GoalOptions {
  /** The program or the judgment that the derivation must be about. */
  program?: string;
}

export interface CheckResult {
  readonly mark: "right" | "wrong" | "unfinished" | "unreadable";
  readonly steps: { right: number; wrong: number; open: number };
  /** Each step that is wrong or open, or else why the text cannot be read. */
  readonly notes: Note[];
}

export interface ClaimOptions {
  /** For the random cases. The default is 0. */
  seed?: number;
  /** The most cases to try. The default is ten thousand. */
  cases?: number;
}

export interface ClaimResult {
  /** As `bigstep test --format summary` prints it for one claim, but with no link. */
  readonly summary: {
    name: string;
    status: "counterexample" | "no-counterexample" | "untested";
    tried: number;
    relevant: number;
    undecided: number;
    /** The shortest few of the cases that were not settled. */
    unsettled?: Record<string, string>[];
    values?: Record<string, string>;
    explanation?: string;
  };
  /** @internal */
  tested(): [Claim, Report];
}

const DEFAULT_FUEL = 10_000_000;
/** Half of what a string can hold in V8. */
const LONGEST_TEXT = 2 ** 28;

function noteOf({ message, start }: Diagnostic, source: string, request?: Request): Note {
  const text = request && textsOf(request).get(source);
  if (text === undefined) return { message, source: undefined, line: undefined, column: undefined };
  return { message, source, ...locate(text, start) };
}

function refuse(message: string): never {
  throw new BigstepError([{ message, source: "request", start: 0, end: 0 }]);
}

function refuseMistake(error: unknown): never {
  if (error instanceof Mistake) refuse(error.message);
  throw error;
}

/** For work that may pass a limit, or find a mistake in the rules. */
function orRefusal<T>(work: () => T, source = "request", request?: Request): T {
  return valueOf(fromSource(source, work), request);
}

function valueOf<T>(result: Result<T, SourcedDiagnostic>, request?: Request): T {
  if (result.ok) return result.value;
  throw new BigstepError(result.diagnostics, request);
}

function requireAmong(what: string, given: string | undefined, choices: string[]): void {
  if (!choices.includes(given!))
    refuse(`there is no ${what} ${quoted(String(given))}; use ${listInWords(choices)}`);
}

function requireWhole(numbers: Record<string, number | undefined>, least: number, most = 2 ** 53 - 1): void {
  for (const [name, number = least] of Object.entries(numbers))
    if (!Number.isInteger(number) || number < least || number > most)
      refuse(`${name} must be a whole number from ${least} to ${most}`);
}

function requireFormat(format: string, options: RenderOptions, formats: string[], styles: string[]): void {
  requireAmong("format", format, formats);
  requireAmong("style", options.style ?? styles[0], styles);
  requireWhole({ node: options.node }, 0);
  const stray = strayOption(format, options, "");
  if (stray) refuse(stray);
}

function requireText(what: string, text: string): string {
  return typeof text === "string" ? text : refuse(`${what} must be a string`);
}

/** As the command reads a file. */
const fileText = (what: string, text: string): string =>
  requireText(what, text)
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n");

function courseOf(language: LoadedLanguage): Course {
  return language?.course?.() ?? refuse("give the language that `await load(…)` returns");
}

function requestIn({ request }: Course, program: string, { judgment, inputs = {} }: GoalOptions): Request {
  for (const [name, text] of Object.entries(inputs)) requireText(`the input ${name}`, text);
  return { ...request, judgment, program: fileText("the program", program), inputs };
}

/** Without the keys that have no value. */
const asPrinted = <T>(summary: object): T => JSON.parse(JSON.stringify(summary));

/** The built-in languages. */
export function languages(): { name: string; title: string }[] {
  return CATALOGUE.map(({ name, title }) => ({ name, title }));
}

/** Loads a built-in language, or a rule file. */
export async function load({ lang, rules }: LanguageOptions = {}): Promise<LoadedLanguage> {
  const own = rules === undefined ? undefined : fileText("the rules", rules);
  const request = { language: lang, rules: own, program: "", inputs: {} };
  const language = valueOf(await languageOf(request), request);
  return {
    title: language.title,
    judgments: entriesOfLanguage(language).map((judgment) => ({
      name: judgment.name,
      about: judgment.about,
      inputs: fieldsOf(language, judgment).map(({ label }) => label),
    })),
    claims: language.claims.map(({ name }) => name),
    warnings: language.warnings.map((warning) => noteOf(warning, "rules", request)),
    course: () => ({ request, language }),
  };
}

/** Searches for a derivation of a program's judgment, or of a whole judgment. To find none is no error. */
export function derive(language: LoadedLanguage, program: string, options: DeriveOptions = {}): DeriveResult {
  const { fuel = DEFAULT_FUEL, answers: most, host } = options;
  requireWhole({ fuel, answers: most }, 1);
  const course = courseOf(language);
  const request = host?.link ?? { ...requestIn(course, program, options), fuel: options.fuel };
  const goal = valueOf(goalIn(course.language, request), request);
  host?.onGoal(goal);
  const heap = host?.heap;
  const outcome = checkedOutcome(
    orRefusal(() => finished(new Run(goal, request.skip, { heap }), fuel, host?.onProgress)),
  );
  const search: FinishedSearch = { request, outcome, answers: most ? new Answers(goal) : undefined };
  if (most && outcome.verdict.status === "derived") {
    const run = new Run(goal, most - 1, { heap, distinct: true, isAside: true });
    finished(run, fuel, host?.onProgress);
    search.answers = run.answers;
  }
  let summary: DeriveResult["summary"] | undefined;
  return {
    // To sum up takes time, which a caller who only renders need not spend.
    get summary() {
      return (summary ??= asPrinted<DeriveResult["summary"]>(summaryOfSearch(search)));
    },
    warnings: (goal.warnings ?? []).map((warning) => noteOf(warning, "program", request)),
    search: () => search,
  };
}

/** What `bigstep derive --format` prints. */
export async function render(
  result: DeriveResult,
  format: RenderFormat,
  options: RenderOptions = {},
): Promise<string> {
  requireFormat(format, options, FORMATS, STYLES);
  const search = result?.search?.() ?? refuse("give the result that `derive` returns");
  let text = "";
  for (const piece of await piecesOf(search, format, options).catch(refuseMistake))
    if ((text += piece).length > LONGEST_TEXT) refuse("this is too long for a string; use `bigstep derive`");
  return text;
}

/** What `bigstep rules --format` prints. */
export async function renderRules(
  language: LoadedLanguage,
  format: "text" | "latex" | "svg" | "coq",
  options: { style?: "document" | "fragment" } = {},
): Promise<string> {
  requireFormat(format, options, RULE_FORMATS, RULE_STYLES);
  const { request, language: rules } = courseOf(language);
  if (format === "text") return request.rules ?? (await ruleFileOf(request.language))!;
  const parameters = orRefusal(() => defaultParameters(rules), "rules", request);
  return documentOf({ language: rules, parameters }, { format, style: options.style }).catch(refuseMistake);
}

/** Marks the derivations that are written in a text. A mistake in that text is no error: it decides the mark. */
export function check(language: LoadedLanguage, written: string, options: CheckOptions = {}): CheckResult {
  const loaded = courseOf(language);
  const request = requestIn(loaded, options.program ?? "", options);
  const course = { ...loaded, request };
  const asked =
    options.program === undefined ? undefined : valueOf(goalIn(loaded.language, request), request);
  const { answers } = findWritten(
    [{ name: "written", text: fileText("the text", written) }],
    [course],
    false,
  );
  const mark = orRefusal(() => markAnswers(answers, course, asked));
  if (mark.unread && mark.unread.source !== "program") throw new BigstepError([mark.unread], request);
  const { right = 0, wrong = 0, open = 0 } = mark.steps ?? {};
  const faults = mark.unread ? [mark.unread] : mark.written!.faults;
  const notes = faults.map(({ message, line, column }) => ({ message, source: "written", line, column }));
  return { mark: mark.result, steps: { right, wrong, open }, notes };
}

/** Looks for a counterexample to one of a language's claims. */
export async function test(
  language: LoadedLanguage,
  claim: string,
  { seed, cases }: ClaimOptions = {},
): Promise<ClaimResult> {
  const { request, language: rules } = courseOf(language);
  if (rules.claims.length === 0)
    refuse(
      `${rules.title} states no claims; add one, as in \`claim NAME\` with \`if\` and \`then\` under it`,
    );
  requireAmong("claim", claim, language.claims);
  requireWhole({ seed }, 0, 2 ** 32 - 1);
  requireWhole({ cases }, 1, 1_000_000);
  const [{ finalReport, testClaim }, { claimSummary }] = await Promise.all([
    import("./claims/test/testClaim"),
    import("./export/claims"),
  ]);
  const chosen = rules.claims.find(({ name }) => name === claim)!;
  const report = orRefusal(() => finalReport(testClaim(rules, chosen, { seed, cases })), "rules", request);
  return { summary: asPrinted(claimSummary(chosen, report)), tested: () => [chosen, report] };
}
