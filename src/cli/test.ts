import type { Report } from "../claims/test/testClaim";
import { caseText, reportText, unsettledTexts } from "../claims/test/words";
import { type ClaimSummary, claimSummary, counterexampleLines } from "../export/claims";
import { reopenedCase, savedCase } from "../formats/counterexample";
import { linkTo, readLink } from "../formats/link";
import { type ClaimOptions, test as testClaim } from "../index";
import type { Claim } from "../syntax/language";
import type { Request } from "../syntax/request";
import { misuse, orBadInput } from "./badInput";
import { requireBase } from "./link";
import { outputFile, type OutputOptions, print } from "./output";
import { languageFrom, LINK_NAMES, type RequestOptions, rulesFrom, withNames } from "./request";

interface TestFlags extends ClaimOptions, OutputOptions, Pick<RequestOptions, "lang" | "rules"> {
  claim?: string;
  link?: string;
  base: string;
  format: "text" | "summary";
}

/** For each claim to report on, the work that gives its report. */
interface TestJob {
  request: Request;
  tests: (() => Promise<[Claim, Report]>)[];
}

async function searchJob(options: TestFlags): Promise<TestJob> {
  const { request, names } = await rulesFrom(options);
  const loaded = await languageFrom(request, names);
  const search = (claim: string) => async () =>
    (await withNames(request, names, () => testClaim(loaded, claim, options))).tested();
  // With no claim to name, the library says that there is none.
  const claims = options.claim === undefined && loaded.claims.length > 0 ? loaded.claims : [options.claim!];
  return { request, tests: claims.map(search) };
}

async function linkJob(link: string, { lang, rules, claim, seed, cases }: TestFlags): Promise<TestJob> {
  if ([lang, rules, claim, seed, cases].some((given) => given !== undefined))
    throw misuse("a link holds its own rules, claim and case; give --link without them");
  const request = orBadInput(readLink(link));
  const saved = request.counterexample;
  if (!saved) throw misuse("this link holds no counterexample; `bigstep derive --link` reads it");
  const { language } = (await languageFrom(request, LINK_NAMES)).course();
  const verdict = orBadInput(reopenedCase(language, saved));
  if (verdict.kind !== "counterexample") {
    const finding =
      verdict.kind === "undecided"
        ? "it is undecided whether this link's case is a counterexample"
        : "this link's case is no counterexample";
    throw misuse(`${finding} to ${saved.claim} under its rules: ${caseText(verdict)}`);
  }
  const { counterexample } = verdict;
  const report: Report = { status: "counterexample", tried: 1, relevant: 1, undecided: 0, counterexample };
  return { request, tests: [async () => [counterexample.claim, report]] };
}

export async function test(options: TestFlags): Promise<void> {
  requireBase(options.base);
  const { request, tests } = await (options.link === undefined
    ? searchJob(options)
    : linkJob(options.link, options));
  const summaries: ClaimSummary[] = [];
  const lines: string[] = [];
  for (const run of tests) {
    const [claim, report] = await run();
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
