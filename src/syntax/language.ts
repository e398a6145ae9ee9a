import { callsOf, type Expression, isOperation, subexpressionsOf, type Variable } from "../kernel/expression";
import type { Diagnostic, Span } from "../kernel/limits";
import {
  assertionsOf,
  type DefinedFunction,
  type Equation,
  expressionsOf,
  type Input,
  isHint,
  isImplicit,
  type Judgment,
  type Premise,
  type Repetition,
  type Rule,
} from "../kernel/rules";
import { type Notation, type Sort, sortsReachedFrom, type SyntaxSort } from "../kernel/sort";

/** A loaded rule file. Everything in it has been checked, so later passes cannot fail on it. */
export interface Language {
  title: string;
  about: string;
  sorts: SyntaxSort[];
  spelling: Spelling;
  /** The declared metavariables, in order. */
  variables: Map<string, Sort>;
  /** For those of a sort within a sort: the function that tells its members. */
  subsets: Map<string, DefinedFunction>;
  /** The file's own, and those that come with its binders, contexts and sorts within sorts. */
  functions: DefinedFunction[];
  /** Values that are fixed for a whole derivation, and that any rule may use. */
  parameters: Input[];
  judgments: Judgment[];
  rules: Rule[];
  claims: Claim[];
  examples: Example[];
  /** The name of a built-in reader, for what notation cannot say. */
  reader?: string;
  /** Where the file loads, but perhaps not as its writer meant. */
  warnings: Diagnostic[];
  /** Where its own rules first use each metavariable that has to be guessed. */
  guesses: Diagnostic[];
}

export interface Spelling {
  /** Other ways to write a literal. */
  others: Map<string, string[]>;
  /** A comment without `close` runs to the end of the line; one with it nests. It does not start at the symbol `unless`. */
  comments: { open: string; close?: string; unless?: string }[];
  anyCase: boolean;
  dialect?: Dialect;
}

/** More ways to write, which are tried only on a text that does not read without them. Its words stay free for names. */
export interface Dialect extends Omit<Spelling, "dialect"> {
  /** A form may be written as its name, applied to its parts. */
  constructors: boolean;
  forms: DerivedForm[];
}

/** A notation that is short for a term. */
export interface DerivedForm extends Notation {
  variables: Variable[];
  meaning: Expression;
  /** A hole that takes several, one after another. The meaning is then nested in its last hole, once for each. */
  repeated?: number;
}

/** A theorem as a file states it. */
export interface Claim {
  name: string;
  about: string;
  /** All must hold. An equivalence has two. */
  implications: Implication[];
}

/** Whenever the hypothesis holds, one of the conclusions does. */
export interface Implication {
  /** Its variables are for all values. Its premises guess none of them. */
  hypothesis: ClaimPart;
  /** Those of the hypothesis's variables that no premise gives a value. A case is a value for each. */
  free: Variable[];
  /** The variables of each are for some value. */
  conclusions: ClaimPart[];
}

export interface ClaimPart {
  /** The metavariables that first appear in it. */
  variables: Variable[];
  premises: Exclude<Premise, Repetition>[];
}

export interface Example extends Span {
  title: string;
  about: string;
  judgment?: string;
  program: string;
  inputs: Record<string, string>;
  fuel?: number;
  status: string;
  /** Outputs, as they print. */
  outputs: Record<string, string>;
}

/** Only a built-in reader makes unknown values, and only terms and the rests of lists. */
export function mayHoldUnknowns({ reader }: Language, sort: Sort): boolean {
  return (
    reader !== undefined &&
    [...sortsReachedFrom([sort])].some(({ kind }) => kind === "syntax" || kind === "list")
  );
}

export function premisesOfClaim({ implications }: Claim): Premise[] {
  return implications
    .flatMap(({ hypothesis, conclusions }) => [hypothesis, ...conclusions])
    .flatMap(({ premises }) => premises);
}

/** By its name, or one of its synonyms. */
export function ruleNamed({ rules }: Pick<Language, "rules">, name: string | undefined): Rule | undefined {
  return name === undefined
    ? undefined
    : rules.find((rule) => rule.name === name || rule.synonyms?.includes(name));
}

/** The inputs that a user can set for a judgment. */
export function fieldsOf(language: Language, judgment: Judgment): (Input & { label: string })[] {
  const inputs = [...(judgment.entry?.inputs ?? []), ...language.parameters];
  return inputs.filter((input): input is Input & { label: string } => input.label !== undefined);
}

/** The Value in `t ∈ Value`. */
export function subsetName({ parts }: DefinedFunction): string {
  return (parts.at(-1) as { literal: string }).literal;
}

export function calleesOf({ equations }: DefinedFunction): DefinedFunction[] {
  return equations
    .flatMap(expressionsOfEquation)
    .flatMap(callsOf)
    .map(({ callee }) => callee);
}

export function expressionsOfEquation({ patterns, conditions, result }: Equation): Expression[] {
  return [...patterns, ...conditions.map(({ condition }) => condition), result];
}

/** All that a rule writes in its premises, hints included, and in its conclusion. */
export function expressionsOfRule({ premises, conclusion }: Rule): Expression[] {
  return [...premises.flatMap(expressionsOf), ...conclusion.args];
}

/** A judgment and all that its derivations can use. */
export function judgmentsReachedFrom(judgment: Judgment): Judgment[] {
  const reached = new Set([judgment]);
  for (const { rules } of reached)
    for (const assertion of rules.flatMap(assertionsOf)) reached.add(assertion.judgment);
  return [...reached];
}

export function isShown(premise: Premise): boolean {
  return !isHint(premise) && !isImplicit(premise);
}

/** As a book prints them. An ellipsis stands for its dots, between its two ends. */
export function shownPremises(premises: Premise[]): Premise[] {
  return premises
    .filter(isShown)
    .flatMap((premise) => (premise.kind === "repeat" ? premise.ends!.toSpliced(1, 0, premise) : premise));
}

/** What can only be written, and is put in other words by the loader. */
export function isElliptical(expression: Expression): boolean {
  return isOperation(expression, "ellipsis", "splice", "updates");
}

/** What a made-up metavariable stands for, if that has a value of its own. */
export function standsFor({ written }: Variable): Expression | undefined {
  return written && !subexpressionsOf(written).some(isElliptical) ? written : undefined;
}
