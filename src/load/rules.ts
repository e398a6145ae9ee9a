import { conjunctsOf, type Expression, operationsOf } from "../kernel/expression";
import { Mistake } from "../kernel/limits";
import { type Assertion, expressionsOf, isHint, type Premise, type Rule } from "../kernel/rules";
import { BOOL } from "../kernel/sort";
import { expressionsOfRule, ruleNamed } from "../syntax/language";
import { sortsOf } from "../syntax/notation";
import { quoted } from "../text/words";
import { Elaborator } from "./elaborate/elaborator";
import { Ellipses } from "./elaborate/ellipses";
import { exposedIn, guessNotes, likelySlips } from "./elaborate/guesses";
import { addPremises } from "./elaborate/premiseOrder";
import { paired, readPieces, variablesOfWritten, type WrittenRule } from "./elaborate/premiseReader";
import { withPlainRanges } from "./elaborate/ranges";
import type { Loading } from "./grammar/lineReader";
import { refuseUnknownTests, Scope } from "./grammar/scope";
import type { Declaration } from "./lines/declarations";
import type { DiagnosticLog } from "./lines/diagnosticLog";
import { expectCut, firstWord } from "./lines/line";

/** The rule in the order that it runs: the conclusion's inputs, the premises, and the conclusion's outputs. */
function elaborated(written: WrittenRule, rule: Elaborator): { premises: Premise[]; conclusion: Assertion } {
  const { judgment, args } = written.conclusion;
  const { inputCount, variables } = judgment;
  rule.dots = new Ellipses(rule, variablesOfWritten(written));
  const judged = written.premises.flat().flatMap((one) => (one.kind === "judgment" ? one.args : []));
  rule.guessable = new Set([...args, ...judged].flatMap(exposedIn).map(({ name }) => name));
  const inputs = rule.matched(args.slice(0, inputCount), sortsOf(variables));
  rule.requireFitting(inputs, variables);
  addPremises(rule, written.premises, written.beside);
  const outputs = args.slice(inputCount).map((arg) => rule.computed(arg));
  rule.requireFitting(outputs, variables.slice(inputCount));
  return { premises: rule.premises, conclusion: { judgment, args: [...inputs, ...outputs] } };
}

/** Beside a subtraction of integers, one that stops at 0 needs a sign of its own. */
export function tellSubtractionsApart(expressions: Expression[]): void {
  const subtractions = expressions.flatMap(operationsOf).filter(({ operator }) => operator === "subtract");
  if (!subtractions.some(({ sort }) => sort.kind === "int")) return;
  for (const one of subtractions) if (one.sort.kind === "nat") one.operator = "monus";
}

export function readRule(declaration: Declaration, id: number, loading: Loading): Rule | undefined {
  const { reader, names, parameters, log } = loading;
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
    withPlainRanges({ premises: paired(pieces.flat(), assertion.args), beside, conclusion: assertion }),
    new Elaborator(scope, names.subsets),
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
  tellSubtractionsApart(expressionsOfRule(rule));
  if (declaration.inherited) return rule;
  log.guesses.push(...guessNotes(rule));
  log.warnings.push(...likelySlips(rule));
  return rule;
}

/** Reads the lines `OTHER = RULE`. An inherited one yields to a file that has removed the rule, or has its own use for the name. */
export function readSynonyms(declarations: Declaration[], rules: Rule[], log: DiagnosticLog): void {
  for (const declaration of declarations.toReversed())
    for (const line of declaration.body)
      log.within(declaration, () => {
        const [other, usual] = expectCut(line, /\s=\s/, "OTHER_NAME = RULE");
        const rule = rules.find(({ name }) => name === usual.text);
        const holder = ruleNamed({ rules }, other.text);
        if (declaration.inherited && (!rule || holder)) return;
        if (!rule) throw new Mistake(`there is no rule called ${quoted(usual.text)}`, usual);
        if (holder) throw new Mistake(`${other.text} already names the rule ${holder.name}`, other);
        if (!/^[^\s{\p{C}]{1,60}$/u.test(other.text))
          throw new Mistake("a synonym is a short name, with no space or `{` in it", other);
        rule.synonyms = [...(rule.synonyms ?? []), other.text];
      });
}

/** The input in which a judgment's rules name the most different forms. */
export function subjectOf(rules: Rule[], inputCount: number): number {
  const forms = Array.from({ length: inputCount }, (_, hole) => {
    const patterns = rules.map(({ conclusion }) => conclusion.args[hole]);
    return new Set(patterns.flatMap((pattern) => (pattern.kind === "construction" ? [pattern.ctor] : [])))
      .size;
  });
  return forms.indexOf(Math.max(...forms));
}
