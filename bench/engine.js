// One timed derivation, in a process of its own. Usage: node engine.js WORKLOAD SIZE
import { derive } from "../src/core/engine/run.ts";
import { summaryOf } from "../src/export/summary.ts";
import { goalOf } from "../src/languages/library.ts";
import { WORKLOADS } from "./workloads.js";

const readFrom = performance.now();
const goal = await goalOf({ inputs: {}, ...WORKLOADS[process.argv[2]](Number(process.argv[3])) });
if (!goal.ok) throw new Error(goal.problems[0].message);
const started = performance.now();
const outcome = derive(goal.value, 20_000_000);
const ms = performance.now() - started;
const { status, applications, outputs } = summaryOf(outcome);
if (status !== "derived") throw new Error(`The workload ended as ${status}.`);
console.log(
  JSON.stringify({ applications, spent: outcome.spent, Y: outputs.state?.Y, ms, readMs: started - readFrom }),
);
