import { BESIDE, builtForNode, measure, number, row, runGroups } from "./measure.js";

/** A growth, the smaller of its two sizes, and what it counts. */
const ROWS = [
  ["definitions", 2000, "Dawn definitions"],
  ["commands", 2400, "Brainfuck commands as text"],
  ["twinLoops", 1200, "Brainfuck commands in two equal loops, as text"],
  ["injections", 20, "sorts inside each other, by injections"],
  ["holes", 20, "sorts inside each other, by forms"],
  ["forms", 50, "forms, each with a rule"],
  ["functions", 50, "functions"],
  ["claims", 200, "claims, loaded"],
  ["environments", 190, "nested typed functions as JSON"],
  ["marking", 10, "problems marked for 20 students"],
];

function compare(what, commands, rounds, target) {
  const [mine, other] = measure(
    commands.map((one) => [process.execPath, ...one]),
    rounds,
  );
  row(what, `${number(mine.ms)} ms`, `${number(other.ms)} ms`, number(mine.ms / other.ms), target);
}

export async function benchScaling(names) {
  const script = await builtForNode("growth");
  const groups = Object.fromEntries(
    ROWS.map(([growth, size, what]) => {
      const commands = [10 * size, size].map((one) => [script, growth, one, size]);
      return [
        growth,
        () => compare(`${number(10 * size)} ${what}, against ${number(size)}`, commands, 3, "≤ 12"),
      ];
    }),
  );
  const text = async () => {
    if (!BESIDE) return;
    const commands = [script, await builtForNode("growth", BESIDE)].map((one) => [
      one,
      "commands",
      24_000,
      600,
    ]);
    compare("24,000 Brainfuck commands as text, against the other build", commands, 3, "≤ 0.1");
  };
  await runGroups({ ...groups, text }, names);
}
