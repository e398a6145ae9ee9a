import fc from "fast-check";

export const { brainfuckPrograms } = fc.letrec((tie) => ({
  command: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: fc.constantFrom(..."+++-->><,.. –x\n"), weight: 6 },
    {
      arbitrary: tie("brainfuckPrograms").map((body) => `[${body}-]`),
      weight: 1,
    },
  ),
  brainfuckPrograms: fc.array(tie("command"), { maxLength: 10 }).map((commands) => commands.join("")),
}));

export const { dawnExpressions } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: fc.constantFrom("swap", "clone", "clone", "drop", "quote", "compose", "apply"), weight: 2 },
    {
      arbitrary: tie("dawnExpressions"),
      weight: 1,
    },
  ),
  dawnExpressions: fc.array(tie("item"), { maxLength: 6 }),
}));

export const { sums } = fc.letrec((tie) => ({
  sums: fc.oneof(
    { maxDepth: 4 },
    fc.nat(99).map((n) => ({ text: String(n), total: n })),
    fc
      .tuple(tie("sums"), fc.constantFrom("□", "[]"), tie("sums"))
      .map(([a, box, b]) => ({ text: `(${a.text} ${box} ${b.text})`, total: a.total + b.total })),
  ),
}));
