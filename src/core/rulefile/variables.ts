import type { Variable } from "../language/expression";
import type { Sort } from "../language/sort";
import { Mistake } from "../problem";
import { plainDigits, quoted } from "../text/words";
import { allLines, type Declaration } from "./declarations";
import type { ProblemLog } from "./problemLog";
import { expectCut, type Line, splitLine } from "./line";
import type { Sorts } from "./sorts";

/** A declared name, then a subscript and primes. */
const METAVARIABLE = /^(\p{L}+)(?:[\d₀-₉]+|_[\p{L}\d]+)?'*$/u;
/** The space before `i :` in `c, a : Int  i : Inst`. */
const NEXT_GROUP = /(?<=:.*[^\s,])\s+(?=[^\s,:]+(?:\s*,\s*[^\s,:]+)*\s*:)/;

export function readVariables(declarations: Declaration[], sorts: Sorts, log: ProblemLog): Map<string, Sort> {
  const variables = new Map<string, Sort>();
  for (const declaration of declarations.filter(({ keyword }) => keyword === "variables")) {
    for (const group of allLines(declaration).flatMap((line) => splitLine(line, NEXT_GROUP))) {
      log.within(declaration, () => {
        const [names, sortText] = expectCut(group, /:/, "a, b : Sort");
        const sort = log.within(declaration, () => sorts.read(sortText));
        for (const name of splitLine(names, /[\s,]+/)) {
          if (!/^\p{L}+$/u.test(name.text)) {
            throw new Mistake(
              `declare ${quoted(name.text)} with letters alone; its numbered and primed forms come with it`,
              name,
            );
          }
          if (variables.has(name.text)) throw new Mistake(`${name.text} is already declared`, name);
          if (sort) variables.set(name.text, sort);
          else log.undeclared.add(name.text);
        }
      });
    }
  }
  return variables;
}

export function variableOf(variables: Map<string, Sort>, { text, start, end }: Line): Variable | undefined {
  const base = METAVARIABLE.exec(text)?.[1];
  const sort = base === undefined ? undefined : variables.get(base);
  const name = plainDigits(text);
  return sort && { kind: "variable", name, base: base!, sort, start, end };
}

export function expectVariable(variables: Map<string, Sort>, line: Line): Variable {
  const variable = variableOf(variables, line);
  if (variable) return variable;
  throw new Mistake(`${quoted(line.text)} is not a declared metavariable; add it to \`variables\``, line);
}
