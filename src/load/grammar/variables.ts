import { variable } from "../../kernel/build";
import type { Variable } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { DefinedFunction } from "../../kernel/rules";
import { type Part, type Sort, sortName } from "../../kernel/sort";
import { calleesOf, subsetName } from "../../syntax/language";
import { WORD } from "../../syntax/scanner";
import { plainDigits, quoted } from "../../text/words";
import { allLines, type Declaration } from "../lines/declarations";
import type { DiagnosticLog } from "../lines/diagnosticLog";
import { expectCut, type Line, splitLine, type Word } from "../lines/line";
import { notationParts } from "./notation";
import type { Sorts } from "./sorts";

/** A declared name, then a subscript and primes. */
const METAVARIABLE = /^(\p{L}+)(?:[\d₀-₉]+|_[\p{L}\d]+|_\{\p{L}[+-]1\})?'*$/u;
/** A word, or one with an index in brackets. */
export const VARIABLE_TOKEN = new RegExp(
  `\\p{L}+'*(?:_[{(][\\p{L}\\d]+(?: ?[+-] ?1)?[})]|\\p{L}[₊₋]₁)'*|${WORD.source}`,
  WORD.flags,
);
/** The space before `i :` in `c, a : Int  i : Inst`. */
const NEXT_GROUP = /(?<=:.*[^\s,])\s+(?=[^\s,:]+(?:\s*,\s*[^\s,:]+)*\s*:)/;

export interface Metavariables {
  variables: Map<string, Sort>;
  /** For those of a sort within a sort: the function that tells its members. */
  subsets: Map<string, DefinedFunction>;
  /** Likewise, in a claim's hypothesis. */
  assumed: Map<string, DefinedFunction>;
}

export function readVariables(declarations: Declaration[], sorts: Sorts, log: DiagnosticLog): Metavariables {
  const variables = new Map<string, Sort>();
  const subsets = new Map<string, DefinedFunction>();
  const assumed = new Map<string, DefinedFunction>();
  for (const declaration of declarations.filter(({ keyword }) => keyword === "variables")) {
    for (const group of allLines(declaration).flatMap((line) => splitLine(line, NEXT_GROUP))) {
      log.within(declaration, () => {
        const [names, sortText] = expectCut(group, /:/, "a, b : Sort");
        const {
          sort,
          subset,
          assumed: test = subset,
        } = log.within(declaration, () => sorts.read(sortText)) ?? {};
        for (const name of splitLine(names, /[\s,]+/)) {
          if (!/^\p{L}+(?:_\p{L}+)?$/u.test(name.text)) {
            throw new Mistake(
              `declare ${quoted(name.text)} with letters alone; its numbered and primed forms come with it`,
              name,
            );
          }
          if (variables.has(name.text)) throw new Mistake(`${name.text} is already declared`, name);
          if (sort) variables.set(name.text, sort);
          else log.undeclared.add(name.text);
          if (subset) subsets.set(name.text, subset);
          if (test) assumed.set(name.text, test);
        }
      });
    }
  }
  return { variables, subsets, assumed };
}

/** `eₖ`, `e_{k}`, `e'_k` and `s_(k - 1)` as `e_k`, `e_k`, `e_k'` and `s_{k-1}`. */
function usualIndex(text: string): string {
  return text
    .replace(
      /(?<=\p{L}'*)[ₐ-ₜᵢⱼᵣ](?:[₊₋]₁)?(?='*$)/u,
      (index) => `_{${index.normalize("NFKC").replace("−", "-")}}`,
    )
    .replace(/_[{(](.*)[})]/, (_, index: string) =>
      /[+-]/.test(index) ? `_{${index.replaceAll(" ", "")}}` : `_${index}`,
    )
    .replace(/^(\p{L}+)('+)(_.+|[₀-₉]+)$/u, "$1$3$2");
}

export function variableOf(
  variables: Map<string, Sort>,
  { text: written, start, end }: Line,
): Variable | undefined {
  const [, subscripted = ""] = /^(\p{L}+_\p{L}+)[\d₀-₉]*'*$/u.exec(written) ?? [];
  if (variables.has(subscripted))
    return { ...variable(plainDigits(written), variables.get(subscripted)!, subscripted), start, end };
  const text = variables.has(METAVARIABLE.exec(written)?.[1] ?? "") ? written : usualIndex(written);
  const base = METAVARIABLE.exec(text)?.[1];
  const sort = base === undefined ? undefined : variables.get(base);
  const name = plainDigits(text);
  return sort && { kind: "variable", name, base: base!, sort, start, end };
}

export function expectVariable(variables: Map<string, Sort>, line: Line): Variable {
  const found = variableOf(variables, line);
  if (found) return found;
  throw new Mistake(`${quoted(line.text)} is not a declared metavariable; add it to \`variables\``, line);
}

/** A notation whose holes are the metavariables among some words. */
export function notationOf(
  words: Word[],
  variables: Map<string, Sort>,
): { parts: Part[]; holes: Variable[] } {
  return notationParts(words, (word) => variableOf(variables, word));
}

export function requireDistinct(variables: Variable[]): void {
  const repeated = variables.find(
    ({ name }, index) => variables.findIndex((other) => other.name === name) < index,
  );
  if (repeated)
    throw new Mistake(`${repeated.name} stands here twice; give the second a prime or a number`, repeated);
}

interface Hole {
  sort: Sort;
  subset?: DefinedFunction;
  letter?: string;
}

/** Metavariables for some holes, with the file's own letters, as a book would name them: `t1 t2`, or `λx. t`. */
export function variablesFor(
  { variables, subsets }: Metavariables,
  holes: readonly Hole[],
  taken: readonly Variable[] = [],
): Variable[] {
  const letterOf = ({ sort, subset, letter }: Hole): string => {
    const [own] =
      [...variables].find(
        ([base, one]) => sortName(one) === sortName(sort) && subsets.get(base) === subset,
      ) ?? [];
    if (letter ?? own) return (letter ?? own)!;
    if (sort.kind === "list")
      return `${letterOf({ sort: sort.element, subset: subset && calleesOf(subset)[0] })}s`;
    if (subset) return subsetName(subset);
    return sort.kind === "name" ? "x" : (/\p{L}/u.exec(sortName(sort))?.[0].toLowerCase() ?? "x");
  };
  const bases = holes.map(letterOf);
  const names = new Set(taken.map(({ name }) => name));
  return bases.map((base, hole) => {
    const earlier = bases.slice(0, hole).filter((other) => other === base).length;
    let name = bases.filter((other) => other === base).length > 1 ? base + (earlier + 1) : base;
    while (names.has(name)) name += "'";
    names.add(name);
    return variable(name, holes[hole].sort, base);
  });
}
