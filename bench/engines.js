import { BESIDE, builtForNode, measure, number, row, runGroups } from "./measure.js";

const node = (...args) => [process.execPath, "--import", "./bench/reportMemory.js", ...args];
const ours = (...args) => node("node_modules/.bench/engine.js", ...args);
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

function benchDeepening() {
  const goals = {
    less: "2 < 9 by transitivity",
    swap_or: "p ∨ q → q ∨ p",
    chain: "(p → q) → (q → r) → p → r",
    reverse: "Reversing four by swaps",
  };
  const total = { ours: 0, swipl: 0 };
  for (const [goal, what] of Object.entries(goals)) {
    const baseline = ["swipl", "-O", "bench/baselines/deepening.pl", goal];
    const [cold, warm, swipl] = measure([ours(goal), ours(goal, 0, 10), baseline], 5);
    requireAgreement(cold, warm, swipl);
    total.ours += cold.ms;
    total.swipl += swipl?.ms ?? 0;
    compare(`${what}, against SWI-Prolog`, cold, swipl, { target: "≤ 1", missing: "swi-prolog-core" });
    compare("The same, warmed up", warm, swipl, { target: "", missing: "swi-prolog-core" });
  }
  compare("Those four together, not warmed up", { ms: total.ours }, total.swipl && { ms: total.swipl }, {
    target: "≤ 1",
    missing: "swi-prolog-core",
  });
}

function benchInference() {
  const [small, large] = measure([ours("inference", 100, 1000), ours("inference", 1000, 100)], 5);
  compare("Type inference, 1,000 nodes against 100, warmed up", large, small, { target: "about 10" });
}

function benchHalving() {
  const [small, large] = measure([ours("half", 6000, 10), ours("half", 60_000, 2)], 5);
  compare("Guessing half of 60,000, against 6,000, warmed up", large, small, { target: "about 10" });
}

export async function benchSearch(names) {
  await builtForNode("engine");
  await runGroups({ deepening: benchDeepening, inference: benchInference, half: benchHalving }, names);
}

async function benchBeside() {
  if (!BESIDE) return;
  const other = await builtForNode("engine", BESIDE);
  for (const [what, ...workload] of [
    ["X = 100,000", "loop", 100_000],
    ["Day 8, 100,000 instructions", "day8", 100_000],
    ["Day 8 `repair`", "repair", 650],
    ["Brainfuck", "brainfuck", 30],
    ["Dawn", "dawn", 4],
    ["Substitution into a term 100,000 deep", "substitution", 100_000],
  ]) {
    const [mine, theirs] = measure([ours(...workload), node(other, ...workload)], 9);
    requireAgreement(mine, theirs);
    compare(`${what}, against the other build`, mine, theirs, { target: "≤ 1" });
  }
}

function benchLoop() {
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
}

function benchSubstitution() {
  const [shallow, deep] = measure([ours("substitution", 10_000), ours("substitution", 100_000)], 5);
  compare("Substitution into a term 100,000 deep, against 10,000", deep, shallow, { target: "about 10" });
}

function benchFibonacci() {
  const [ml, copl] = measure([ours("fibBySubstitution", 22), ours("fibWithEnvironments", 22)], 9);
  const perMillion = ({ ms, applications }) => ({ ms: (ms / applications) * 1e6 });
  compare(
    "`fib 22` in ml, per million rule applications, against copl-evalml3",
    perMillion(ml),
    perMillion(copl),
    { target: "≤ 2" },
  );
}

function benchPrograms() {
  const [loop, short, long, ...others] = measure(
    [
      ours("loop", 100_000),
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

export async function benchEngines(names) {
  await builtForNode("engine");
  await runGroups(
    {
      loop: benchLoop,
      substitution: benchSubstitution,
      fib: benchFibonacci,
      programs: benchPrograms,
      beside: benchBeside,
    },
    names,
  );
}
