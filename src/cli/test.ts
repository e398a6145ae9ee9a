import { finalReport, type Report, testClaim, type TestOptions } from "../claims/test/testClaim";
import { caseText, reportText, unsettledTexts } from "../claims/test/words";
import { type ClaimSummary, claimSummary, counterexampleLines } from "../export/claims";
import { reopenedCase, savedCase } from "../formats/counterexample";
import { linkTo, readLink } from "../formats/link";
import type { Claim, Language } from "../syntax/language";
import type { Request } from "../syntax/request";
import { catchMistake } from "../text/diagnostics";
import { listInWords, quoted } from "../text/words";
import { misuse, orBadInput } from "./badInput";
import { requireBase } from "./link";
import { outputFile, type OutputOptions, print } from "./output";
import { chosenLanguage, languageFrom, LINK_NAMES, type RequestOptions } from "./request";

interface TestFlags extends TestOptions, OutputOptions, Pick<RequestOptions, "lang" | "rules"> {
  claim?: string;
  link?: string;
  base: string;
  format: "text" | "summary";
}

/** The claims to report on, each with the work that gives its report. */
interface TestJob {
  request: Request;
  tests: [Claim, () => Report][];
}

function chosenClaims({ claims, title }: Language, name: string | undefined): Claim[] {
  if (claims.length === 0)
    throw misuse(
      `${title} states no claims; add one, as in \`claim NAME\` with \`if\` and \`then\` under it`,
    );
  const chosen = claims.filter((claim) => name === undefined || claim.name === name);
  if (chosen.length > 0) return chosen;
  throw misuse(`there is no claim ${quoted(name!)}; use ${listInWords(claims.map((claim) => claim.name))}`);
}

async function searchJob(options: TestFlags): Promise<TestJob> {
  const { request, language, file } = await chosenLanguage(options);
  const search = (claim: Claim): Report =>
    orBadInput(
      catchMistake(() => finalReport(testClaim(language, claim, options))),
      () => file,
    );
  return {
    request,
    tests: chosenClaims(language, options.claim).map((claim) => [claim, () => search(claim)]),
  };
}

async function linkJob(link: string, { lang, rules, claim, seed, cases }: TestFlags): Promise<TestJob> {
  if ([lang, rules, claim, seed, cases].some((given) => given !== undefined))
    throw misuse("a link holds its own rules, claim and case; give --link without them");
  const request = orBadInput(readLink(link), () => undefined);
  const saved = request.counterexample;
  if (!saved) throw misuse("this link holds no counterexample; `bigstep derive --link` reads it");
  const language = await languageFrom(request, LINK_NAMES);
  const verdict = orBadInput(reopenedCase(language, saved), () => undefined);
  if (verdict.kind !== "counterexample") {
    const finding =
      verdict.kind === "undecided"
        ? "it is undecided whether this link's case is a counterexample"
        : "this link's case is no counterexample";
    throw misuse(`${finding} to ${saved.claim} under its rules: ${caseText(verdict)}`);
  }
  const { counterexample } = verdict;
  const report: Report = { status: "counterexample", tried: 1, relevant: 1, undecided: 0, counterexample };
  return { request, tests: [[counterexample.claim, () => report]] };
}

export async function test(options: TestFlags): Promise<void> {
  requireBase(options.base);
  const { request, tests } = await (options.link === undefined
    ? searchJob(options)
    : linkJob(options.link, options));
  const summaries: ClaimSummary[] = [];
  const lines: string[] = [];
  for (const [claim, run] of tests) {
    const report = run();
    const { counterexample } = report;
    const link =
      counterexample && linkTo(options.base, { ...request, counterexample: savedCase(counterexample) });
    if (counterexample) process.exitCode = 1;
    if (options.format === "summary") summaries.push(claimSummary(claim, report, link));
    else
      lines.push(
        `${claim.name}: ${reportText(report)}\n`,
        ...unsettledTexts(report).map((text) => `  ${text}\n`),
        ...(counterexample ? ["\n", ...counterexampleLines(counterexample), `\n${link}\n\n`] : []),
      );
    // A terminal shows each claim as it ends; a file is written once.
    if (outputFile(options) === undefined) await print(lines.splice(0), options);
  }
  await print(options.format === "summary" ? [`${JSON.stringify({ claims: summaries })}\n`] : lines, options);
}
