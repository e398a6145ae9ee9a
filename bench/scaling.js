import { builtForNode, measure, number, row } from "./measure.js";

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

export async function benchScaling() {
  const script = await builtForNode("growth");
  for (const [growth, size, what] of ROWS) {
    const [small, large] = measure(
      [size, 10 * size].map((one) => [process.execPath, script, growth, one, size]),
      3,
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
