import { builtForNode, measure, number, row } from "./measure.js";

/** A growth, the smaller of its two sizes, what it counts, and how often to run it. */
const ROWS = [
  ["definitions", 2000, "Dawn definitions", 3],
  ["commands", 2400, "Brainfuck commands as text", 1],
  ["twinLoops", 1200, "Brainfuck commands in two equal loops, as text", 1],
  ["injections", 20, "sorts inside each other, by injections", 3],
  ["holes", 20, "sorts inside each other, by forms", 3],
  ["forms", 50, "forms, each with a rule", 3],
  ["functions", 50, "functions", 3],
  ["claims", 200, "claims, loaded", 3],
  ["environments", 190, "nested typed functions as JSON", 3],
  ["marking", 10, "problems marked for 20 students", 3],
];

export async function benchScaling() {
  const script = await builtForNode("growth");
  for (const [growth, size, what, rounds] of ROWS) {
    const [small, large] = measure(
      [size, 10 * size].map((one) => [process.execPath, script, growth, one, size]),
      rounds,
    );
    row(
      `${number(10 * size)} ${what}, against ${number(size)}`,
      `${number(large.ms)} ms`,
      `${number(small.ms)} ms`,
      number(large.ms / small.ms),
      "≤ 12",
    );
  }
}
