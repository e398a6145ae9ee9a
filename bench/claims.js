import { builtForNode, measure, median, number, row } from "./measure.js";
import { ALL_MISTAKES } from "./mistakes.js";

const SEEDS = [0, 1, 2, 3, 4];

/** A table of its own: how soon each planted mistake is found, and how long a whole budget takes where there is none. */
export async function benchClaims() {
  const script = await builtForNode("claim");
  const run = (...args) => measure([[process.execPath, script, ...args]], 1)[0];
  const ms = (time) => `${number(time)} ms`;
  row("Rules", "Mistake", "Claim", "Seeds that find it", "Cases", "Most cases", "Time", "Longest time");
  row("---", "---", "---", "--:", "--:", "--:", "--:", "--:");
  ALL_MISTAKES.forEach(({ language, what, claim }, index) => {
    const reports = SEEDS.map((seed) => run(index, seed));
    const found = reports.filter(({ status }) => status === "counterexample").length;
    const [cases, times] = ["tried", "ms"].map((field) => reports.map((report) => report[field]));
    const counts = [median(cases), Math.max(...cases)].map((count) => count.toLocaleString("en"));
    row(
      language,
      what,
      claim,
      `${found} of ${SEEDS.length}`,
      ...counts,
      ms(median(times)),
      ms(Math.max(...times)),
    );
  });

  console.log();
  row("Rules", "Claim", "Cases", "Relevant", "Not settled", "Time");
  row("---", "---", "--:", "--:", "--:", "--:");
  for (const pair of new Set(ALL_MISTAKES.map(({ language, claim }) => `${language} ${claim}`))) {
    const { status, tried, relevant, undecided, ms: time } = run(...pair.split(" "));
    if (status !== "no-counterexample") throw new Error(`${pair} is ${status} with no mistake planted.`);
    row(
      ...pair.split(" "),
      ...[tried, relevant, undecided].map((count) => count.toLocaleString("en")),
      ms(time),
    );
  }
}
