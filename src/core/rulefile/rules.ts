import { matchedVariables, operationsOf, type Variable } from "../language/expression";
import {
  type Claim,
  claimsOf,
  expressionsOf,
  expressionsOfRule,
  isShown,
  type Premise,
  type Rule,
} from "../language/language";
import { BOOL, isNumeric } from "../language/sort";
import { Mistake } from "../problem";
import type { Declaration } from "./declarations";
import type { ProblemLog } from "./problemLog";
import { firstWord, type Line } from "./line";
import type { LineReader } from "./lineReader";
import { Scope } from "./scope";
import { expectVariable } from "./variables";

/** A premise that has been read, and awaits the scope that it runs in. */
type Unscoped = (scope: Scope) => Premise;

function scopeClaim({ judgment, args }: Claim, scope: Scope, role: "premise" | "goal" | "result"): void {
  const sorts = judgment.variables.map(({ sort }) => sort);
  const { inputCount } = judgment;
  if (role === "goal") return scope.match(args.slice(0, inputCount), sorts);
  for (const arg of role === "premise" ? args.slice(0, inputCount) : args) scope.use(arg);
  if (role === "premise") scope.match(args.slice(inputCount), sorts.slice(inputCount));
}

function readPremise(line: Line, reader: LineReader): Unscoped {
  const [{ text: word }, rest] = firstWord(line);
  if (word === "hint") {
    const condition = reader.expression(rest, BOOL);
    return (scope) => scope.condition(condition, true);
  }
  if (word === "choose") {
    const variable = expectVariable(reader.variables, rest);
    return (scope) => {
      if (!isNumeric(variable.sort) || scope.knows(variable)) {
        throw new Mistake("`choose` takes a metavariable for a number that has no value yet", rest);
      }
      scope.match([variable], [variable.sort]);
      return { kind: "choose", variable };
    };
  }
  const premise = reader.premise(line);
  if (!("judgment" in premise)) return (scope) => scope.condition(premise, false);
  return (scope) => {
    scopeClaim(premise, scope, "premise");
    return { kind: "judgment", ...premise };
  };
}

/** A derivation keeps only its judgments' values, so a choice must be among them. */
function requireVisibleChoices(rule: Rule): void {
  const visible = [rule.conclusion, ...claimsOf(rule)].flatMap(({ args }) => args.flatMap(matchedVariables));
  for (const premise of rule.premises) {
    if (premise.kind !== "choose" || visible.some(({ name }) => name === premise.variable.name)) continue;
    const message = `the chosen ${premise.variable.name} must stand by itself in the conclusion or in a premise`;
    throw new Mistake(message, premise.variable);
  }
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
  parameters: Variable[],
  log: ProblemLog,
): Rule | undefined {
  const { head, body } = declaration;
  const name = head.text;
  if (!/^[^\s\p{C}]{1,60}$/u.test(name))
    throw new Mistake("a rule needs a short name with no space in it, after its dashed line", head);
  if (body.length === 0)
    throw new Mistake(`rule ${name} needs a conclusion, right under its dashed line`, head);
  const unscoped = declaration.premises.map((line) =>
    log.within(declaration, () => readPremise(line, reader)),
  );
  const conclusion = reader.claim(body[0]);
  if (!unscoped.every((premise) => premise !== undefined)) return undefined;

  const scope = new Scope(
    parameters,
    (variable) => `rule ${name} uses ${variable}, but no premise before it gives ${variable} a value`,
  );
  scopeClaim(conclusion, scope, "goal");
  const premises = unscoped.map((premise) => premise(scope));
  scopeClaim(conclusion, scope, "result");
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
  requireVisibleChoices(rule);
  // No true statement about all values can depend on a value's being unknown.
  const test = [...premises.filter(isShown).flatMap(expressionsOf), ...conclusion.args]
    .flatMap(operationsOf)
    .find(({ operator }) => operator === "unknown");
  if (test) throw new Mistake("`unknown` can only steer the search; put it in a `hint`", test);
  tellSubtractionsApart(rule);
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
