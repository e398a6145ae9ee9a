import { build } from "vite";
import { measure, number, row } from "./measure.js";

const node = (...args) => [process.execPath, "--import", "./bench/reportMemory.js", ...args];
const ours = (workload, size) => node("node_modules/.bench/engine.js", workload, size);
const prolog = (X) => ["swipl", "-O", "--stack-limit=16g", "bench/baselines/prolog.pl", X];

function compare(what, mine, other, { field = "ms", unit = "ms", target, missing }) {
  if (!other)
    return row(what, `${number(mine[field])} ${unit}`, `not measured: install ${missing}`, "", target);
  return row(
    what,
    `${number(mine[field])} ${unit}`,
    `${number(other[field])} ${unit}`,
    number(mine[field] / other[field]),
    target,
  );
}

function requireAgreement(mine, ...others) {
  const differs = others.find(
    (other) => other && (other.applications !== mine.applications || other.Y !== mine.Y),
  );
  if (differs) throw new Error(`A baseline derived something else: ${JSON.stringify([mine, differs])}`);
}

export async function benchEngines() {
  await build({
    logLevel: "error",
    build: { ssr: true, outDir: "node_modules/.bench", rolldownOptions: { input: "bench/engine.js" } },
  });

  const [loop, direct, swipl, large] = measure(
    [
      ours("loop", 100_000),
      node("bench/baselines/direct.mjs", 100_000),
      prolog(100_000),
      ours("loop", 700_000),
    ],
    5,
  );
  requireAgreement(loop, direct, swipl);
  compare("X = 100,000, against the hand-written interpreter", loop, direct, { target: "≤ 1" });
  compare("X = 100,000, against SWI-Prolog", loop, swipl, { target: "≤ 0.5", missing: "swi-prolog-core" });
  const [small, redex] = measure([ours("loop", 1000), ["racket", "bench/baselines/redex.rkt", 1000]], 3);
  requireAgreement(small, redex);
  compare("X = 1,000, against PLT Redex", small, redex, { target: "≤ 0.01", missing: "racket" });
  compare("Peak memory at X = 100,000, against the hand-written interpreter", loop, direct, {
    field: "megabytes",
    unit: "MB",
    target: "≤ 1",
  });
  compare("X = 700,000, against X = 100,000", large, loop, { target: "≤ 9" });

  const [shallow, deep] = measure([ours("substitution", 10_000), ours("substitution", 100_000)], 5);
  compare("Substitution into a term 100,000 deep, against 10,000", deep, shallow, { target: "about 10" });

  const [short, long, ...others] = measure(
    [
      ours("day8", 10_000),
      ours("day8", 100_000),
      ours("repair", 650),
      ours("brainfuck", 30),
      ours("dawn", 4),
    ],
    3,
  );
  compare("Day 8, 100,000 instructions against 10,000", long, short, { target: "about 10" });
  compare("The same, reading the program", long, short, { field: "readMs", target: "about 10" });
  ["Day 8 `repair`, 650 lines", "Brainfuck, nested loops", "Dawn, 4 × 4"].forEach((what, index) => {
    const perMillion = ({ ms, spent }) => ({ ms: (ms / spent) * 1e6 });
    compare(
      `${what} (${number(others[index].spent)} goals), per million, against the loop`,
      perMillion(others[index]),
      perMillion(loop),
      { target: "" },
    );
  });
}
