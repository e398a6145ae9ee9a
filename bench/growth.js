// One timed piece of work, in a process of its own. A cold start would flatter the larger of two sizes, so it warms up first.
// Usage: node growth.js GROWTH SIZE WARM-UP-SIZE
import { GROWTHS } from "./growths.js";

const [size, warmUpSize] = process.argv.slice(3).map(Number);
const workOf = GROWTHS[process.argv[2]];
const [warmUp, work] = [await workOf(warmUpSize), await workOf(size)];
await warmUp();
const started = performance.now();
await work();
console.log(JSON.stringify({ ms: performance.now() - started }));
