import { DEDUCTION, HALF, INFERENCE, ORDER, peano, PERMUTATION } from "../tests/support/rules/searchRules.js";

/** A term with this many nodes: functions that are passed around, each inside the scope of those before. */
function typedTerm(nodes) {
  const rounds = Math.floor((nodes - 1) / 9);
  const layers = Array.from({ length: rounds }, (_, at) => `λf${at}. (λg. g (f${at} 1)) (λy. `);
  return `${layers.join("")}1${")".repeat(rounds)}`;
}

const fibonacci = (n) => `let rec fib = fun n -> if n < 3 then 1 else fib (n - 1) + fib (n - 2) in fib ${n}`;

export const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

export const WORKLOADS = {
  /** 14 X + 5 rule applications. */
  loop: (X) => ({
    language: "imp",
    program: "while ~(X = 0) do Y := Y + X; X := X - 1 end",
    inputs: { state: `X=${X}, Y=0` },
  }),
  day8: (length) => ({
    language: "day8",
    program: lines(length, (index) => ["acc +1", "nop +0", "jmp +1"][index % 3]),
  }),
  /** Only the last instruction's swap works, and each earlier one is run to the end first. */
  repair: (length) => ({
    language: "day8",
    judgment: "repair",
    program: lines(length, (index) =>
      index === length - 1 ? `jmp -${index}` : ["acc +1", "nop +1", "jmp +1"][index % 3],
    ),
  }),
  /** Three nested countdowns. */
  brainfuck: (rounds) => ({
    language: "brainfuck",
    program: `${"+".repeat(rounds)}[>-[>++++++++++[->+<]<-]<-]`,
  }),
  /** One substitution, under a binder that must be renamed, into a term this deep. */
  substitution: (depth) => ({
    language: "lambda-subst",
    program: `(λx. λy. ${"x y ".repeat(depth / 2)}) (λz. y)`,
  }),
  /** One program in two languages: by substitution, and with environments. */
  fibBySubstitution: (n) => ({ language: "ml", program: fibonacci(n).replace("= fun n ->", "n =") }),
  fibWithEnvironments: (n) => ({ language: "copl-evalml3", program: `|- ${fibonacci(n)} evalto ?` }),
  half: (n) => ({ rules: HALF, program: `${n} is even` }),
  less: () => ({ rules: ORDER, program: `${peano(2)} < ${peano(9)}` }),
  swap_or: () => ({ rules: DEDUCTION, program: "p ∨ q → q ∨ p" }),
  chain: () => ({ rules: DEDUCTION, program: "(p → q) → (q → r) → p → r" }),
  reverse: () => ({ rules: PERMUTATION, program: "[1; 2; 3; 4] ~ [4; 3; 2; 1]" }),
  inference: (nodes) => ({ rules: INFERENCE, program: typedTerm(nodes) }),
  dawn: (n) => ({ language: "dawn", program: `[] [] n${n} n${n} mul apply` }),
};
