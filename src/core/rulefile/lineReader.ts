import { type Expression, variablesOf } from "../language/expression";
import type { Claim, Judgment, Sentence, Spelling } from "../language/language";
import { BOOL, isInjection, isNumeric, type Sort, type SyntaxSort } from "../language/sort";
import { argumentHoles, expressionText, judgmentText } from "../print/printExpression";
import { catchMistake, Mistake } from "../problem";
import { complain, foundAt } from "../reader/complaint";
import { type Impasse, parse } from "../reader/earley";
import type { Nonterminal } from "../reader/grammar";
import { type Choose, readingOf } from "../reader/reading";
import { listInWords, quoted } from "../text/words";
import { fitSort, ownSort, wrongSort } from "./fitSort";
import { type Line, sliceLine } from "./line";
import { familyOf, type Reading, RuleGrammar } from "./ruleGrammar";
import { variableOf } from "./variables";

const partsOf = (reading: Reading): Expression[] => ("args" in reading ? reading.args : []);

function shape(reading: Reading): string {
  if (reading.kind === "variable" || reading.kind === "literal") return expressionText(reading);
  const name =
    reading.kind === "claim"
      ? reading.judgment.name
      : reading.kind === "operation"
        ? reading.operator
        : reading.former.name;
  return `${name}(${reading.args.map(shape).join(",")})`;
}

/** `n1 = n2` compares two numbers, not two numerals: the reading with fewer injections wins. */
function injections(reading: Reading): number {
  const own = reading.kind === "construction" && isInjection(reading.former) ? 1 : 0;
  return partsOf(reading).reduce((sum, part) => sum + injections(part), own);
}

function cheapest(readings: Reading[], cost: (reading: Reading) => number): Reading[] {
  const least = Math.min(...readings.map(cost));
  return readings.filter((reading) => cost(reading) === least);
}

function readingText(reading: Reading, labelled: boolean): string {
  const options = { explicit: true, labelled };
  if (reading.kind !== "claim") return quoted(expressionText(reading, options));
  return `${quoted(judgmentText(reading.judgment, argumentHoles(reading.judgment, reading.args, options)))} (${reading.judgment.name})`;
}

const chooseOne: Choose<Reading> = (readings, span) => {
  const [first, ...others] = cheapest(readings, injections);
  const second = others.find((other) => shape(other) !== shape(first));
  if (!second) return first;
  const labelled = readingText(first, false) === readingText(second, false);
  const both = `${readingText(first, labelled)} and ${readingText(second, labelled)}`;
  throw new Mistake(`this can be read in two ways, ${both}; add parentheses`, span);
};

/** Reads the judgments, conditions, expressions and sentences in a rule file's lines. */
export class LineReader {
  private readonly syntax: RuleGrammar;

  constructor(
    readonly variables: Map<string, Sort>,
    sorts: SyntaxSort[],
    private readonly judgments: Judgment[],
    spelling: Spelling,
  ) {
    this.syntax = new RuleGrammar(variables, sorts, judgments, spelling);
  }

  claim(line: Line): Claim {
    return this.fitClaim(this.read(line, this.syntax.claim) as Claim);
  }

  premise(line: Line): Claim | Expression {
    const reading = this.read(line, this.syntax.premise);
    return reading.kind === "claim" ? this.fitClaim(reading) : fitSort(reading, BOOL);
  }

  /** Without a sort, it may have any. */
  expression(line: Line, sort?: Sort): Expression {
    const expression = this.read(line, sort ? this.syntax.phrase(sort) : this.syntax.anything) as Expression;
    return fitSort(expression, sort ?? ownSort(expression));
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

  private fitClaim({ judgment, args }: Claim): Claim {
    return { judgment, args: args.map((arg, hole) => fitSort(arg, judgment.variables[hole].sort)) };
  }

  private read(line: Line, start: Nonterminal<Reading>): Reading {
    const parsed = catchMistake(() => parse(this.syntax.grammar, start, line.text));
    if (!parsed.ok) throw new Mistake(parsed.problems[0].message, line);
    if ("ways" in parsed.value) return readingOf(parsed.value, line.text, chooseOne, line.start);
    throw this.misplacedVariable(line, start) ?? this.complaint(line, parsed.value, start);
  }

  /** If the line would read but for a metavariable's sort, says so. */
  private misplacedVariable(line: Line, start: Nonterminal<Reading>): Mistake | undefined {
    const misplaced = (reading: Reading): Expression[] =>
      (reading.kind === "claim" ? reading.args : [reading])
        .flatMap(variablesOf)
        .filter(({ base, sort }) => familyOf(sort) !== familyOf(this.variables.get(base)!));
    const choose: Choose<Reading> = (readings) =>
      cheapest(readings, (one) => 100 * misplaced(one).length + injections(one))[0];
    this.syntax.lenient = true;
    const reading = catchMistake(() => {
      const parsed = parse(this.syntax.grammar, start, line.text);
      return "ways" in parsed ? readingOf(parsed, line.text, choose, line.start) : undefined;
    });
    this.syntax.lenient = false;
    const wrong = reading.ok && reading.value ? misplaced(reading.value) : [];
    const [variable] = wrong;
    if (variable?.kind !== "variable" || wrong.length > 2) return undefined;
    return wrongSort(variable, this.variables.get(variable.base)!, variable.sort);
  }

  private complaint(line: Line, impasse: Impasse<Reading>, start: Nonterminal<Reading>): Mistake {
    const { message, start: from, end } = complain(impasse, line.text);
    const span = { start: line.start + from, end: line.start + end };
    const found = foundAt(line.text, impasse.at);
    const isLiteral = this.syntax.grammar.terminals.some(({ spellings }) => spellings?.includes(found));
    const isVariable = variableOf(this.variables, { text: found, ...span }) !== undefined;
    if (/^\p{L}/u.test(found) && !isLiteral && !isVariable) {
      const advice = "declare it in `variables`, `syntax` or a `judgment`";
      return new Mistake(
        `${quoted(found)} is neither a metavariable nor part of a notation; ${advice}`,
        span,
      );
    }
    const before = /[\p{L}\p{N}_']+(?=\s*$)/u.exec(line.text.slice(0, impasse.at))?.[0] ?? "";
    const operand = variableOf(this.variables, { text: before, ...span });
    if (operand && isNumeric(operand.sort) && /^(?:[-+*×/]|mod)$/.test(found)) {
      return new Mistake(
        `a computed number cannot stand for a term; name it in a premise, as in \`${operand.base} = ${before} ${found} …\`, and use the name`,
        span,
      );
    }
    if (start !== this.syntax.claim && start !== this.syntax.premise) return new Mistake(message, span);
    if (impasse.couldEnd && start === this.syntax.premise && /\s/.test(line.text[impasse.at - 1])) {
      return new Mistake(
        `a premise is complete before ${quoted(found)}; put two spaces or more between premises`,
        span,
      );
    }
    if (this.judgments.length === 0)
      return new Mistake("no judgment is declared; add one, as in `judgment eval  e ==> n`", span);
    const forms = this.judgments
      .slice(0, 4)
      .map((one) => quoted(judgmentText(one, argumentHoles(one, one.variables))));
    const known = `Judgments are written ${listInWords(forms)}`;
    return new Mistake(
      `this is no known judgment: ${message}. ${known}${this.judgments.length > 4 ? ", and so on" : ""}`,
      span,
    );
  }
}
