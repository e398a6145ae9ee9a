// One timed derivation, in a process of its own, or the mean of several after as many to warm up.
// Usage: node engine.js WORKLOAD SIZE [ROUNDS]
import { derive } from "../src/derive/run.ts";
import { summaryOf } from "../src/export/summary.ts";
import { goalOf } from "../src/languages/library.ts";
import { WORKLOADS } from "./workloads.js";

const readFrom = performance.now();
const goal = await goalOf({ inputs: {}, ...WORKLOADS[process.argv[2]](Number(process.argv[3])) });
if (!goal.ok) throw new Error(goal.diagnostics[0].message);
const readMs = performance.now() - readFrom;
const rounds = Number(process.argv[4] ?? 0);
for (let round = 0; round < rounds; round++) derive(goal.value, 20_000_000);
const started = performance.now();
for (let round = 1; round < rounds; round++) derive(goal.value, 20_000_000);
const outcome = derive(goal.value, 20_000_000);
const ms = (performance.now() - started) / Math.max(1, rounds);
const { status, applications, outputs } = summaryOf(outcome);
if (status !== "derived") throw new Error(`The workload ended as ${status}.`);
console.log(JSON.stringify({ applications, spent: outcome.spent, Y: outputs.state?.Y, ms, readMs }));
