import { type Bindings, type Variable, variablesOf } from "../kernel/expression";
import { Mistake } from "../kernel/limits";
import type { Entry, Input, Judgment } from "../kernel/rules";
import { defaultOf } from "../syntax/goal";
import type { LineReader, Loading } from "./grammar/lineReader";
import { Scope } from "./grammar/scope";
import { expectVariable, notationOf, requireDistinct } from "./grammar/variables";
import { clauses, type Declaration } from "./lines/declarations";
import { cutLine, expectCut, expectName, type Line, wordsOf } from "./lines/line";

/** Reads `label: x = default`. `unlabelled` gives the label where none is written. */
export function readInput(
  line: Line,
  reader: LineReader,
  known: Variable[],
  unlabelled?: (variable: Variable) => string,
): Input {
  const [target, value] = expectCut(line, /=/, "name: x = default");
  const [label, name] = cutLine(target, /:/) ?? [undefined, target];
  const variable = expectVariable(reader.variables, name);
  requireDistinct([...known, variable]);
  const scope = new Scope(known, (missing) => `${missing} has no value yet here`);
  const fallback = scope.use(reader.expression(value, variable.sort));
  return { label: label ? expectName(label, "an input") : unlabelled?.(variable), variable, fallback };
}

/** Computes a parameter that no user can change, so that a mistake in it is found at once. `fixed` has the earlier ones. */
export function requireDefined(input: Input, fixed: Bindings): void {
  if (input.label === undefined && variablesOf(input.fallback).every(({ name }) => fixed.has(name)))
    fixed.set(input.variable.name, defaultOf(input, fixed));
}

/** How a goal is made from a program: the `program`, `input` and `start` clauses. */
export function readEntry(declaration: Declaration, judgment: Judgment, loading: Loading): Entry | undefined {
  const { reader, parameters } = loading;
  const [line, second] = clauses(declaration, "program");
  const [fields, starts] = [clauses(declaration, "input"), clauses(declaration, "start")];
  if (second) throw new Mistake("a judgment has only one `program` line", second);
  if (!line) {
    const stray = fields[0] ?? starts[0];
    if (stray) throw new Mistake("say first which part is the program, as in `program e`", stray);
    return undefined;
  }
  const { parts, holes: program } = notationOf(wordsOf(line), reader.variables);
  if (program.length === 0) throw new Mistake("name the metavariable that stands for the program", line);
  const known = [...parameters, ...program];
  requireDistinct(known);
  const inputs = [...fields, ...starts].map((clause) => {
    const input = readInput(clause, reader, known, fields.includes(clause) ? ({ name }) => name : undefined);
    known.push(input.variable);
    return input;
  });
  const unset = judgment.variables
    .slice(0, judgment.inputCount)
    .find(({ name }) => !known.some((one) => one.name === name));
  if (unset) {
    throw new Mistake(
      `nothing gives ${unset.name} a value; add \`input ${unset.name} = …\`, or \`gives ${unset.name}\` if it is a result`,
      unset,
    );
  }
  return { parts, program, inputs };
}
