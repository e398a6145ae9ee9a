import { evaluate } from "../kernel/evaluation/evaluate";
import type { Variable } from "../kernel/expression";
import { Mistake } from "../kernel/limits";
import type { Abbreviation, Judgment } from "../kernel/rules";
import type { Value } from "../kernel/values/value";
import type { LineReader } from "./grammar/lineReader";
import { notationParts } from "./grammar/notation";
import { Scope } from "./grammar/scope";
import { expectVariable, requireDistinct, variableOf } from "./grammar/variables";
import { cutLine, expectCut, type Line, splitLine, wordsOf } from "./lines/line";

/** Reads what follows `also`: `e evalto v  if k = _ and s = ε`. */
export function readAbbreviation(line: Line, { variables }: Judgment, reader: LineReader): Abbreviation {
  const holeOf = (variable: Variable): number => {
    const hole = variables.findIndex(({ name }) => name === variable.name);
    if (hole >= 0) return hole;
    throw new Mistake(`${variable.name} is not a metavariable in this judgment's notation`, variable);
  };
  const [notation, condition] = cutLine(line, /\sif\s(?=\s*[^\s=]+\s*=)/) ?? [line];
  const { parts, holes: written } = notationParts(wordsOf(notation), (word) =>
    variableOf(reader.variables, word),
  );
  if (written.length === 0 || parts.length < 2)
    throw new Mistake(
      "write this as `also NOTATION  if x = value`, with a metavariable or more in the notation",
      line,
    );
  const equations = (condition ? splitLine(condition, /\sand\s/) : []).map((equation) => {
    const [name, value] = expectCut(equation, /=/, "x = value");
    return { variable: expectVariable(reader.variables, name), value };
  });
  const named = [...written, ...equations.map(({ variable }) => variable)];
  const covered = named.map(holeOf);
  requireDistinct(named);
  const missing = variables.find((_, hole) => !covered.includes(hole));
  if (missing)
    throw new Mistake(
      `this leaves out ${missing.name}; say what it is, as in \`if ${missing.name} = …\``,
      line,
    );

  const scope = new Scope([], (name) => `this must be one particular value, with no ${name} in it`);
  const fixed = equations.map(({ variable, value: text }): [number, Value] => {
    const value = evaluate(scope.use(reader.expression(text, variable.sort)), new Map());
    if (value === undefined) throw new Mistake("this has no value", text);
    return [holeOf(variable), value];
  });
  return {
    parts: parts.map((part) => ("hole" in part ? { ...part, hole: covered[part.hole] } : part)),
    fixed: new Map(fixed),
  };
}
