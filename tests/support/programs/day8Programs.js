import fc from "fast-check";

const small = fc.bigInt({ min: -4n, max: 4n });
const number = fc.oneof({ arbitrary: small, weight: 12 }, { arbitrary: fc.bigInt(), weight: 1 });
const instruction = fc.record({ op: fc.constantFrom("add", "nop", "jmp"), n: number });

export const programs = fc.array(instruction, { maxLength: 20, size: "max" });

/** Every `nop` and `jmp` aims within the program, or just past it. */
export const validPrograms = programs.map((program) =>
  program.map(({ op, n }, c) => {
    const places = BigInt(program.length + 1);
    const target = (((BigInt(c) + n) % places) + places) % places;
    return { op, n: op === "add" ? n : target - BigInt(c) };
  }),
);

export const programText = (program) => program.map(({ op, n }) => `${op} ${n}`).join("\n");

export const dialects = fc.constantFrom("day8", "day8-strict");

export const day8Requests = fc.record({
  language: dialects,
  judgment: fc.constantFrom("run", "valid", "repair"),
  program: fc.oneof(programs, validPrograms).map(programText),
});
