import { finalReport, type Report, testClaim } from "../../claims/test/testClaim";
import { caseText } from "../../claims/test/words";
import { reopenedCase, savedCase } from "../../formats/counterexample";
import type { SavedCase } from "../../formats/savedCase";
import { customReaderOf, languageCache, languageOf } from "../../languages/library";
import { baseOf } from "../../load/lines/inherit";
import type { Language } from "../../syntax/language";
import type { RuleSource } from "../../syntax/request";
import { questionOf } from "../../syntax/written/writtenGoal";
import { catchMistake } from "../../text/diagnostics";
import { Typesetter } from "../../view/formula/typesetter";
import { type CounterexampleScene, counterexampleScene } from "../../view/scenes/counterexample";

/** How far the test of a claim has come. */
export type ClaimProgress =
  | { kind: "testing" | "tested"; report: Omit<Report, "counterexample"> }
  /** It is `broken` if the built-in rules that these were made from pass a short test of the claim. */
  | { kind: "refuted"; report: Omit<Report, "counterexample">; saved: SavedCase; broken: boolean }
  | { kind: "untestable"; why: string };

export type Findings = [claim: string, finding: ClaimProgress][];

/** What has become of a saved case. It is `mended` only if it is known to be no counterexample under these rules. */
export type Reopened =
  | { kind: "counterexample"; scene: CounterexampleScene }
  | { kind: "mended"; why: string }
  | { kind: "undecided"; why: string }
  | { kind: "unfitting"; why: string };

/** In milliseconds: how often the page hears of counts that have only grown. */
const PROGRESS_EVERY = 150;
/** The fewest cases with which the built-in rules are tried, before the edit is blamed. */
const ORIGINAL_CASES = 500;

async function originalOf({ language, rules }: RuleSource): Promise<Language | undefined> {
  const name = rules === undefined ? undefined : (language ?? baseOf(rules));
  const original = name === undefined ? undefined : await languageOf({ language: name });
  return original?.ok ? original.value : undefined;
}

function passes(language: Language | undefined, name: string, seed: number, tried: number): boolean {
  const claim = language?.claims.find((one) => one.name === name);
  const cases = Math.max(ORIGINAL_CASES, tried);
  return !!claim && !finalReport(testClaim(language!, claim, { seed, cases })).counterexample;
}

/** Tests the named claims of rules that load. They take turns, so that a false one shows at once, and wait for `tell`. */
export async function test(
  source: RuleSource,
  names: string[],
  seed: number,
  tell: (findings: Findings) => unknown,
): Promise<void> {
  const [language, original] = await Promise.all([languageOf(source), originalOf(source)]);
  if (!language.ok) throw new Error(language.diagnostics[0].message);
  const turns = language.value.claims
    .filter(({ name }) => names.includes(name))
    .map((claim) => ({ name: claim.name, reports: testClaim(language.value, claim, { seed }) }));
  const next = ({ name, reports }: (typeof turns)[number]): ClaimProgress => {
    const step = catchMistake(() => reports.next());
    if (!step.ok) return { kind: "untestable", why: step.diagnostics[0].message };
    const { counterexample, ...report } = step.value.value;
    if (!counterexample) return { kind: step.value.done ? "tested" : "testing", report };
    const broken = passes(original, name, seed, report.tried);
    return { kind: "refuted", report, saved: savedCase(counterexample), broken };
  };
  const findings = new Map<string, ClaimProgress>();
  let told = performance.now();
  for (let turn = turns.shift(); turn; turn = turns.shift()) {
    const finding = next(turn);
    findings.set(turn.name, finding);
    if (finding.kind === "testing") turns.push(turn);
    if (finding.kind === "testing" && performance.now() - told < PROGRESS_EVERY) continue;
    await tell([...findings]);
    told = performance.now();
  }
}

const lastLanguage = languageCache(1);

/** Checks a saved case under some rules, and draws it `width` em wide. */
export async function reopen(source: RuleSource, saved: SavedCase, width: number): Promise<Reopened> {
  const result = await lastLanguage(source);
  if (!result.ok) return { kind: "unfitting", why: result.diagnostics[0].message };
  const language = result.value;
  const found = reopenedCase(language, saved);
  if (!found.ok) return { kind: "unfitting", why: found.diagnostics[0].message };
  const verdict = found.value;
  if (verdict.kind !== "counterexample")
    return { kind: verdict.kind === "undecided" ? "undecided" : "mended", why: caseText(verdict) };
  const custom = customReaderOf(language);
  const scene = counterexampleScene(verdict.counterexample, new Typesetter(language), width, (goal) =>
    questionOf(goal, language, custom),
  );
  return { kind: "counterexample", scene };
}
