import { type Call, conjunctsOf, type Expression, variablesOf } from "../kernel/expression";
import { Mistake } from "../kernel/limits";
import type { DefinedFunction, Equation } from "../kernel/rules";
import { BOOL } from "../kernel/sort";
import { expressionsOfEquation, type Spelling } from "../syntax/language";
import { literalsIn, sortsOf } from "../syntax/notation";
import { isWord } from "../syntax/scanner";
import { catchMistake } from "../text/diagnostics";
import { Elaborator } from "./elaborate/elaborator";
import { callSignature } from "./grammar/callGrammar";
import type { LineReader, Loading } from "./grammar/lineReader";
import { notationParts } from "./grammar/notation";
import { refuseUnknownTests, Scope } from "./grammar/scope";
import type { Sorts } from "./grammar/sorts";
import { type Metavariables, requireDistinct, variableOf } from "./grammar/variables";
import { DOTS } from "./grammar/wideGrammar";
import { aboutOf, type Declaration } from "./lines/declarations";
import { cutLine, expectCut, firstWord, type Line, sliceLine, wordsOf } from "./lines/line";

/** A function's notation and sort: all that is needed to read its calls. */
export function declareFunction(
  declaration: Declaration,
  { sorts, names, spelling }: { sorts: Sorts; names: Metavariables; spelling: Spelling },
  /** Those of the earlier functions, to which this one's is added. */
  signatures: Set<string>,
): DefinedFunction {
  const [notation, sortText] = expectCut(declaration.head, /:(?!.*:)/, "function size(e) : Nat");
  const words = wordsOf(notation);
  // In `f(x)`, the f is the function's name, even if it is a metavariable too.
  const isName = (word: Line): boolean =>
    word === words[0] && words.length > 3 && words[1].text === "(" && !words[1].spaced;
  const { parts, holes: variables } = notationParts(words, (word) =>
    isName(word) ? undefined : variableOf(names.variables, word),
  );
  if (variables.length === 0 || parts.length < 2)
    throw new Mistake(
      "a function's notation has a word or a symbol, and declared metavariables, as in `size(e)`",
      notation,
    );
  const dots = words.find(({ text, quoted }) => !quoted && DOTS.includes(text));
  if (dots)
    throw new Mistake(
      "a function has a fixed number of holes; for several values, use one hole whose sort is a list with `@separator ,`",
      dots,
    );
  requireDistinct(variables);
  const signature = callSignature(variables, parts, spelling);
  if (signatures.has(signature))
    throw new Mistake("another function already has this notation; change one of the two", notation);
  const word = literalsIn(parts).filter((literal) => /^\p{L}/u.test(literal));
  const { sort } = sorts.read(sortText);
  signatures.add(signature);
  return {
    name: word.find(isWord) ?? word[0] ?? `function${signatures.size}`,
    about: aboutOf(declaration),
    origin: "own",
    parts,
    variables,
    sort,
    equations: [],
    subject: 0,
  };
}

/** The language may have an `if` of its own, so each one is tried, unless two spaces say which it is. */
function readSides(
  whole: Line,
  callee: DefinedFunction,
  reader: LineReader,
): { sides: [Call, Expression]; condition?: Expression } {
  const line = cutLine(whole, /,?\s+\(?otherwise\)?$/)?.[0] ?? whole;
  const cuts = [...line.text.matchAll(/,?\s+if\s/g)].reverse();
  const trials = [...cuts.filter(([text]) => /\s\s|\t/.test(text.slice(0, -3))), undefined, ...cuts].map(
    (cut) => () => ({
      sides: reader.equation(sliceLine(line, 0, cut?.index), callee),
      condition: cut && reader.expression(sliceLine(line, cut.index + cut[0].length), BOOL),
    }),
  );
  const diagnostics = [];
  for (const trial of trials) {
    const result = catchMistake(trial);
    if (result.ok) return result.value;
    diagnostics.push(...result.diagnostics);
  }
  // If it stopped at an `if`, the mistake is in the condition.
  const [first, ...others] = diagnostics;
  const stopsAtIf = cuts.some(
    ({ 0: text, index }) =>
      first.start - line.start <= index + text.length && first.start - line.start >= index,
  );
  const diagnostic = stopsAtIf ? others.reduce((a, b) => (b.start > a.start ? b : a), first) : first;
  throw new Mistake(diagnostic.message, diagnostic);
}

function readEquation(line: Line, callee: DefinedFunction, { reader, names }: Loading): Equation {
  const { sides, condition } = readSides(line, callee, reader);
  const scope = new Scope(
    [],
    (name) => `this equation uses ${name}, but neither its left side nor its condition gives ${name} a value`,
  );
  const elaborator = new Elaborator(scope, names.subsets, { nothingComputed: true });
  const patterns = elaborator.matched(sides[0].args, sortsOf(callee.variables));
  elaborator.requireFitting(patterns, callee.variables);
  const conjuncts = condition ? conjunctsOf(condition) : [];
  conjuncts.forEach((one, index) => elaborator.condition(one, false, conjuncts.slice(index + 1)));
  const result = elaborator.computed(sides[1]);
  const conditions = elaborator.premises.map((premise) => {
    if (premise.kind === "test" || premise.kind === "bind") return premise;
    const [place = line] = premise.kind === "each" ? variablesOf(premise.pattern) : [];
    throw new Mistake(
      "an equation cannot try several ways to match; take one element at a time, or use a judgment",
      place,
    );
  });
  const equation = { patterns, conditions, result };
  refuseUnknownTests(expressionsOfEquation(equation));
  return equation;
}

export function readEquations(declaration: Declaration, callee: DefinedFunction, loading: Loading): void {
  const lines = declaration.body.filter((line) => firstWord(line)[0].text !== "about");
  if (lines.length === 0)
    throw new Mistake("a function needs equations, indented under it", declaration.head);
  callee.equations = lines.flatMap(
    (line) => loading.log.within(declaration, () => readEquation(line, callee, loading)) ?? [],
  );
  const cases = callee.variables.map(
    (_, hole) => callee.equations.filter(({ patterns }) => "args" in patterns[hole]).length,
  );
  callee.subject = cases.indexOf(Math.max(...cases));
}
