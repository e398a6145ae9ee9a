import { finalReport, testClaim } from "../../src/claims/test/testClaim.ts";
import { claimSummary } from "../../src/export/claims.ts";
import { loadedLanguage } from "./derivations.js";

/** The test of one claim; without a name, of the file's last. */
export async function reportFor({ claim: name, seed, cases, ...source }) {
  const language = await loadedLanguage(source);
  const claim = language.claims.findLast((one) => name === undefined || one.name === name);
  const report = finalReport(testClaim(language, claim, { seed, cases }));
  return { language, ...report, summary: claimSummary(claim, report) };
}
