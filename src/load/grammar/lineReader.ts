import {
  type Call,
  type Expression,
  type Operation,
  type Variable,
  variablesOf,
} from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { Assertion, DefinedFunction, Sentence } from "../../kernel/rules";
import { BOOL, isNumeric, type Sort } from "../../kernel/sort";
import { isInjection, isOpen } from "../../syntax/notation";
import { complain, foundAt } from "../../syntax/parse/complaint";
import { type Impasse, parse } from "../../syntax/parse/earley";
import type { Nonterminal } from "../../syntax/parse/grammar";
import { type Choose, readingOf } from "../../syntax/parse/reading";
import {
  argumentHoles,
  expressionText,
  formsInWords,
  judgmentText,
} from "../../syntax/print/printExpression";
import { catchMistake } from "../../text/diagnostics";
import { quoted } from "../../text/words";
import { DiagnosticLog } from "../lines/diagnosticLog";
import { type Line, sliceLine } from "../lines/line";
import { fitSort, ownSort, wrongSort } from "./fitSort";
import { familyOf, type Reading, RuleGrammar, type Vocabulary } from "./ruleGrammar";
import { type Metavariables, variableOf } from "./variables";
import { partsOf } from "./wideGrammar";

export const NO_JUDGMENT = "no judgment is declared; add one, as in `judgment eval  e ==> n`";

function shape(reading: Reading): string {
  if (reading.kind === "variable" || reading.kind === "literal") return expressionText(reading);
  const name =
    reading.kind === "assertion"
      ? reading.judgment.name
      : reading.kind === "operation"
        ? reading.operator
        : reading.kind === "call"
          ? `${reading.callee.name} ${reading.callee.variables.map(({ sort }) => familyOf(sort))}`
          : reading.ctor.name;
  return `${name}(${reading.args.map(shape).join(",")})`;
}

/** `n1 = n2` compares two numbers, not two numerals: the reading with fewer injections wins. */
function injections(reading: Reading): number {
  const own = reading.kind === "construction" && isInjection(reading.ctor) ? 1 : 0;
  return partsOf(reading).reduce((sum, part) => sum + injections(part), own);
}

/** In `succ e{n/x}`, the call is of `e`. */
function openOperands(reading: Reading): number {
  const isOpenTerm = (arg: Expression): boolean => arg.kind === "construction" && isOpen(arg.ctor);
  const own = reading.kind === "call" ? reading.args.filter(isOpenTerm).length : 0;
  return partsOf(reading).reduce((sum, part) => sum + openOperands(part), own);
}

/** A judgment may be spelled like an operator. */
const conditions = ({ kind }: Reading): number => Number(kind !== "assertion");

function cheapest(readings: Reading[], cost: (reading: Reading) => number): Reading[] {
  const least = Math.min(...readings.map(cost));
  return readings.filter((reading) => cost(reading) === least);
}

function readingText(reading: Reading, labelled: boolean): string {
  const options = { explicit: true, labelled };
  if (reading.kind !== "assertion") return quoted(expressionText(reading, options));
  return `${quoted(judgmentText(reading.judgment, argumentHoles(reading.judgment, reading.args, options)))} (${reading.judgment.name})`;
}

const chooseOne: Choose<Reading> = (readings, span) => {
  const [first, ...others] = [injections, conditions, openOperands].reduce(cheapest, readings);
  const second = others.find((other) => shape(other) !== shape(first));
  if (!second) return first;
  const labelled = readingText(first, false) === readingText(second, false);
  const both = `${readingText(first, labelled)} and ${readingText(second, labelled)}`;
  throw new Mistake(`this can be read in two ways, ${both}; add parentheses`, span);
};

/** What the declarations of a file are read with, once its notations are known. */
export interface Loading {
  reader: LineReader;
  names: Metavariables;
  /** Those that have been read so far. */
  parameters: Variable[];
  log: DiagnosticLog;
}

/** Reads the judgments, conditions, expressions and sentences in a rule file's lines. */
export class LineReader {
  readonly variables: Map<string, Sort>;
  private readonly strict: RuleGrammar;
  private wide: RuleGrammar | undefined;

  constructor(private readonly vocabulary: Vocabulary) {
    this.variables = vocabulary.variables;
    this.strict = new RuleGrammar(vocabulary, false);
  }

  assertion(line: Line): Assertion {
    return this.fitAssertion(this.read(line, ({ assertion }) => assertion) as Assertion);
  }

  premise(line: Line): Assertion | Expression {
    const reading = this.read(line, ({ premise }) => premise);
    return reading.kind === "assertion" ? this.fitAssertion(reading) : fitSort(reading, BOOL);
  }

  /** Without a sort, it may have any. */
  expression(line: Line, sort?: Sort): Expression {
    const expression = this.read(line, (syntax) =>
      sort ? syntax.phrase(sort) : syntax.anything,
    ) as Expression;
    return fitSort(expression, sort ?? ownSort(expression));
  }

  equation(line: Line, callee: DefinedFunction): [Call, Expression] {
    const sides = (kind: "exact" | "loose"): Expression[] =>
      (this.read(line, ({ equations }) => equations.get(callee)![kind]) as Operation).args;
    const exact = catchMistake(() => sides("exact"));
    if (exact.ok) return exact.value.map((side) => fitSort(side, callee.sort)) as [Call, Expression];
    const loose = catchMistake(() => sides("loose")[1]);
    if (loose.ok && familyOf(loose.value.sort) !== familyOf(callee.sort))
      throw wrongSort(loose.value, ownSort(loose.value), callee.sort);
    throw new Mistake(exact.diagnostics[0].message, exact.diagnostics[0]);
  }

  /** Words with `{expression}` in them. */
  sentence(line: Line): Sentence {
    const sentence: Sentence = [];
    let from = 0;
    for (const { 0: whole, index } of line.text.matchAll(/\{(?:[^{}]|\{[^{}]*\})*\}/g)) {
      sentence.push(
        line.text.slice(from, index),
        this.expression(sliceLine(line, index + 1, index + whole.length - 1)),
      );
      from = index + whole.length;
    }
    return [...sentence, line.text.slice(from)].filter((part) => part !== "");
  }

  private fitAssertion({ judgment, args }: Assertion): Assertion {
    return { judgment, args: args.map((arg, hole) => fitSort(arg, judgment.variables[hole].sort)) };
  }

  private read(line: Line, startOf: (syntax: RuleGrammar) => Nonterminal<Reading>): Reading {
    const impasses: [RuleGrammar, Impasse<Reading>][] = [];
    while (impasses.length < 2) {
      const syntax =
        impasses.length === 0 ? this.strict : (this.wide ??= new RuleGrammar(this.vocabulary, true));
      const parsed = catchMistake(() => parse(syntax.grammar, startOf(syntax), line.text));
      if (!parsed.ok) throw new Mistake(parsed.diagnostics[0].message, line);
      if ("ways" in parsed.value) return readingOf(parsed.value, line.text, chooseOne, line.start);
      impasses.push([syntax, parsed.value]);
    }
    const [syntax, impasse] = impasses[Number(impasses[1][1].at > impasses[0][1].at)];
    throw (
      this.misplacedVariable(line, startOf(this.strict)) ??
      this.complaint(line, syntax, impasse, startOf(syntax))
    );
  }

  /** If the line would read but for a metavariable's sort, says so. */
  private misplacedVariable(line: Line, start: Nonterminal<Reading>): Mistake | undefined {
    const syntax = this.strict;
    const misplaced = (reading: Reading): Expression[] =>
      (reading.kind === "assertion" ? reading.args : [reading])
        .flatMap(variablesOf)
        .filter(({ base, sort }) => familyOf(sort) !== familyOf(this.variables.get(base)!));
    const choose: Choose<Reading> = (readings) =>
      cheapest(readings, (one) => 100 * misplaced(one).length + injections(one))[0];
    syntax.lenient = true;
    const reading = catchMistake(() => {
      const parsed = parse(syntax.grammar, start, line.text);
      return "ways" in parsed ? readingOf(parsed, line.text, choose, line.start) : undefined;
    });
    syntax.lenient = false;
    const wrong = reading.ok && reading.value ? misplaced(reading.value) : [];
    const [variable] = wrong;
    if (variable?.kind !== "variable" || wrong.length > 2) return undefined;
    return wrongSort(variable, this.variables.get(variable.base)!, variable.sort);
  }

  private complaint(
    line: Line,
    syntax: RuleGrammar,
    impasse: Impasse<Reading>,
    start: Nonterminal<Reading>,
  ): Mistake {
    const { message, start: from, end } = complain(impasse, line.text);
    const span = { start: line.start + from, end: line.start + end };
    const found = foundAt(line.text, impasse.at);
    const isLiteral = syntax.grammar.terminals.some(({ spellings }) => spellings?.includes(found));
    const isVariable = variableOf(this.variables, { text: found, ...span }) !== undefined;
    if (/^\p{L}/u.test(found) && !isLiteral && !isVariable) {
      const asName = parse(syntax.grammar, start, `${line.text.slice(0, impasse.at)}"${found}"`);
      const isName = "ways" in asName || asName.at > impasse.at;
      const advice = `declare it in \`variables\`, \`syntax\` or a \`judgment\`${isName ? `, or write that very name as "${found}"` : ""}`;
      return new Mistake(
        `${quoted(found)} is neither a metavariable nor part of a notation; ${advice}`,
        span,
      );
    }
    const before = /[\p{L}\p{N}_']+(?=\s*$)/u.exec(line.text.slice(0, impasse.at))?.[0] ?? "";
    const operand = variableOf(this.variables, { text: before, ...span });
    if (operand && isNumeric(operand.sort) && /^(?:[-+*×/]|mod)$/.test(found)) {
      return new Mistake(
        `a computed number cannot stand for a term; name it in a condition, as in \`${operand.name}' = ${before} ${found} …\`, and use the name`,
        span,
      );
    }
    const binds = this.vocabulary.functions.some(({ origin }) => origin === "binders");
    const maps = [...this.variables.values()].some(({ kind }) => kind === "map");
    if (!binds && !maps && /^(?:↦|\|->)/.test(line.text.slice(impasse.at)))
      return new Mistake(
        "substitution needs a form that binds a name; mark one, as in `λName. Term  @binds 1 in 2`",
        span,
      );
    if (start !== syntax.assertion && start !== syntax.premise) return new Mistake(message, span);
    if (impasse.couldEnd && start === syntax.premise && /\s/.test(line.text[impasse.at - 1])) {
      return new Mistake(
        `a premise is complete before ${quoted(found)}; put two spaces or more between premises`,
        span,
      );
    }
    if (this.vocabulary.judgments.length === 0) return new Mistake(NO_JUDGMENT, span);
    const known = `Judgments are written ${formsInWords(this.vocabulary.judgments)}`;
    return new Mistake(
      `this is no known judgment: ${message}. ${known}${this.vocabulary.judgments.length > 4 ? ", and so on" : ""}`,
      span,
    );
  }
}
