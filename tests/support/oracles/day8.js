// Day 8 as a plain interpreter. A program is an array of { op, n }, and every number is a BigInt.

function tally(rules, name, uses = 1) {
  rules[name] = (rules[name] ?? 0) + uses;
}

export const countersOf = (program) => program.map((_, index) => BigInt(index));

const landsInside = (program, c) => 0n <= c && c <= BigInt(program.length);

/** The final state and how often each rule is used, or nothing if the run is stuck. */
export function run(program, { c = 0n, a = 0n, v = countersOf(program), strict = false } = {}) {
  const allowed = new Set(v);
  const rules = {};
  const length = BigInt(program.length);
  while (c !== length && allowed.has(c)) {
    if (c < 0n || c > length) return undefined;
    const { op, n } = program[Number(c)];
    allowed.delete(c);
    if (op === "add") a += n;
    c += op === "jmp" ? n : 1n;
    if (strict && !landsInside(program, c)) return undefined;
    tally(rules, "run_trans");
    tally(rules, `step_${op}`);
  }
  tally(rules, c === length ? "run_ok" : "run_fail");
  return { c, a, v: [...allowed].sort((x, y) => Number(x - y)), rules };
}

/** The rules that show a program to be valid, or nothing if it is not. */
export function valid(program) {
  const rules = { valid_program: 1, valid_end: 1 };
  for (const [c, { op, n }] of program.entries()) {
    if (op !== "add" && !landsInside(program, BigInt(c) + n)) return undefined;
    tally(rules, "valid_next");
    tally(rules, `valid_inst_${op}`);
  }
  return { rules };
}

/** Every swap that lets the program end, the lowest first. */
export function repairs(program, { strict = false } = {}) {
  return program.flatMap(({ op, n }, index) => {
    if (op === "add") return [];
    const end = run(program.with(index, { op: op === "nop" ? "jmp" : "nop", n }), { strict });
    if (!end?.rules.run_ok) return [];
    return [{ index, a: end.a, rules: { ...end.rules, repair_at: 1, [`swap_${op}`]: 1 } }];
  });
}
