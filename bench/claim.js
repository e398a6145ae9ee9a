// One timed test of a claim, in a process of its own.
// Usage: node claim.js MISTAKE SEED, or node claim.js LANGUAGE CLAIM for rules with no mistake.
import { finalReport, testClaim } from "../src/claims/test/testClaim.ts";
import { claimSummary } from "../src/export/claims.ts";
import { languageOf } from "../src/languages/library.ts";
import { ALL_MISTAKES, plantedRules, soundRules } from "./mistakes.js";

const [first, second] = process.argv.slice(2);
const mistake = ALL_MISTAKES[first];
const language = await languageOf({ rules: mistake ? plantedRules(mistake) : soundRules(first) });
if (!language.ok) throw new Error(language.diagnostics[0].message);
const claim = language.value.claims.find(({ name }) => name === (mistake?.claim ?? second));
const started = performance.now();
const report = finalReport(testClaim(language.value, claim, { seed: mistake ? Number(second) : 0 }));
console.log(JSON.stringify({ ...claimSummary(claim, report), ms: performance.now() - started }));
