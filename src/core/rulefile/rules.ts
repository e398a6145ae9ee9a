import {
  conjunctsOf,
  type Expression,
  isOperation,
  operationsOf,
  type Variable,
  variablesOf,
} from "../language/expression";
import {
  type Assertion,
  type DefinedFunction,
  expressionsOf,
  expressionsOfRule,
  isHint,
  type Premise,
  type Rule,
} from "../language/language";
import { BOOL, isNumeric } from "../language/sort";
import { Mistake } from "../problem";
import type { Declaration } from "./declarations";
import { Elaborator } from "./elaborator";
import { Ellipses } from "./ellipses";
import { exposedIn, guessNotes, likelySlips, requireShownResults } from "./guesses";
import { firstWord } from "./line";
import type { LineReader } from "./lineReader";
import { paired, readPieces, type Written, type WrittenRule } from "./premiseReader";
import type { ProblemLog } from "./problemLog";
import { withPlainRanges } from "./ranges";
import { refuseUnknownTests, Scope } from "./scope";

function addPremise(rule: Elaborator, premise: Written, later: Written[]): void {
  if (premise.kind === "judgment") return rule.assertion(premise);
  if (premise.kind === "test")
    return rule.condition(
      premise.condition,
      premise.hint,
      later.flatMap((one) => (one.kind === "test" && !one.hint ? [one.condition] : [])),
    );
  const { variable } = premise;
  if (!isNumeric(variable.sort) || rule.scope.knows(variable))
    throw new Mistake("`choose` takes a metavariable for a number that has no value yet", variable);
  rule.matched([variable], [variable.sort], () => premise);
}

/** Whether a condition beside the line can run, if it is to leave the `later` premises what they find. */
function isReady(condition: Expression, later: Expression[], rule: Elaborator): boolean {
  const found = later.flatMap(variablesOf).map(({ name }) => name);
  const gives = isOperation(condition, "equal")
    ? condition.args.some((side) => rule.canCompute(side))
    : isOperation(condition, "member", "notMember") && rule.canCompute(condition.args[1]);
  return (
    rule.canCompute(condition) ||
    (gives && variablesOf(condition).every((one) => rule.canCompute(one) || !found.includes(one.name)))
  );
}

/** Whether a condition is written before the premise that finds its values. It then waits, and needs no guess. */
function isEarly(condition: Expression, later: Expression[], rule: Elaborator): boolean {
  if (isReady(condition, [], rule) || isOperation(conjunctsOf(condition)[0], "notMember")) return false;
  const found = later.flatMap(variablesOf).map(({ name }) => name);
  return variablesOf(condition).some((one) => !rule.canCompute(one) && found.includes(one.name));
}

const resultsOf = (premise: Written): Expression[] =>
  premise.kind === "judgment"
    ? premise.args.slice(premise.judgment.inputCount)
    : premise.kind === "choose"
      ? [premise.variable]
      : [];

/** The rule in the order that it runs: the conclusion's inputs, the premises, and the conclusion's outputs. */
function elaborated(
  { premises: written, beside, conclusion: { judgment, args } }: WrittenRule,
  rule: Elaborator,
): { premises: Premise[]; conclusion: Assertion } {
  const { inputCount, variables } = judgment;
  const ellipses = new Ellipses(
    rule,
    [...args, ...beside, ...written.flat().flatMap(expressionsOf)].flatMap(variablesOf),
  );
  rule.dots = ellipses;
  const judged = written.flat().flatMap((one) => (one.kind === "judgment" ? one.args : []));
  rule.guessable = new Set([...args, ...judged].flatMap(exposedIn).map(({ name }) => name));
  const inputs = rule.matched(
    args.slice(0, inputCount),
    variables.map(({ sort }) => sort),
  );
  inputs.forEach((input, hole) => rule.requireIn(rule.subsets.get(variables[hole].base), input));
  const waiting = [...beside];
  const runWaiting = (isDue: (condition: Expression) => boolean): void => {
    for (let next = waiting.findIndex(isDue); next >= 0; next = waiting.findIndex(isDue))
      rule.condition(waiting.splice(next, 1)[0], false, waiting);
  };
  written.forEach((premise, position) => {
    const later = written.slice(position).flat().flatMap(resultsOf);
    runWaiting((condition) => isReady(condition, later, rule));
    if (
      !Array.isArray(premise) &&
      premise.kind === "test" &&
      !premise.hint &&
      isEarly(premise.condition, later, rule)
    )
      return waiting.push(premise.condition);
    if (!Array.isArray(premise))
      return addPremise(
        rule,
        premise,
        written.slice(position + 1).filter((one): one is Written => !Array.isArray(one)),
      );
    const [first] = premise;
    ellipses.premises(premise, premise.map(expressionsOf), (round, parts) =>
      first.kind === "judgment"
        ? round.assertion({ ...first, args: parts })
        : round.condition(parts[0], false),
    );
  });
  runWaiting((condition) => isReady(condition, [], rule));
  runWaiting(() => true);
  requireShownResults(rule.premises, rule.guessable);
  const outputs = args.slice(inputCount).map((arg) => rule.computed(arg));
  outputs.forEach((output, index) =>
    rule.requireIn(rule.subsets.get(variables[inputCount + index].base), output),
  );
  return { premises: rule.premises, conclusion: { judgment, args: [...inputs, ...outputs] } };
}

/** Beside a subtraction of integers, one that stops at 0 needs a sign of its own. */
function tellSubtractionsApart(rule: Rule): void {
  const subtractions = expressionsOfRule(rule)
    .flatMap(operationsOf)
    .filter(({ operator }) => operator === "subtract");
  if (!subtractions.some(({ sort }) => sort.kind === "int")) return;
  for (const one of subtractions) if (one.sort.kind === "nat") one.operator = "monus";
}

export function readRule(
  declaration: Declaration,
  id: number,
  reader: LineReader,
  { parameters, subsets }: { parameters: Variable[]; subsets: Map<string, DefinedFunction> },
  log: ProblemLog,
): Rule | undefined {
  const { head, body } = declaration;
  const name = head.text;
  if (!/^[^\s\p{C}]{1,60}$/u.test(name))
    throw new Mistake("a rule needs a short name with no space in it, after its dashed line", head);
  if (body.length === 0)
    throw new Mistake(`rule ${name} needs a conclusion, right under its dashed line`, head);
  const pieces = declaration.premises.map((line) => log.within(declaration, () => readPieces(line, reader)));
  const assertion = reader.assertion(body[0]);
  const beside = declaration.beside ? conjunctsOf(reader.expression(declaration.beside, BOOL)) : [];
  if (!pieces.every((piece) => piece !== undefined)) return undefined;

  const scope = new Scope(
    parameters,
    (variable) => `rule ${name} uses ${variable}, but no premise before it gives ${variable} a value`,
  );
  const { premises, conclusion } = elaborated(
    withPlainRanges({ premises: paired(pieces.flat(), assertion), beside, conclusion: assertion }),
    new Elaborator(scope, subsets),
  );
  const says = body
    .slice(1)
    .flatMap((line, index) => [...(index > 0 ? [" "] : []), ...reader.sentence(firstWord(line)[1])]);
  const rule = {
    name,
    id,
    premises,
    conclusion,
    says: says.length > 0 ? scope.useSentence(says) : undefined,
  };
  refuseUnknownTests([...premises.filter((one) => !isHint(one)).flatMap(expressionsOf), ...conclusion.args]);
  tellSubtractionsApart(rule);
  if (declaration.inherited) return rule;
  log.guesses.push(...guessNotes(rule));
  log.warnings.push(...likelySlips(rule));
  return rule;
}

/** The input in which a judgment's rules name the most different forms. */
export function subjectOf(rules: Rule[], inputCount: number): number {
  const forms = Array.from({ length: inputCount }, (_, hole) => {
    const patterns = rules.map(({ conclusion }) => conclusion.args[hole]);
    return new Set(patterns.flatMap((pattern) => (pattern.kind === "construction" ? [pattern.former] : [])))
      .size;
  });
  return Math.max(0, forms.indexOf(Math.max(...forms)));
}
