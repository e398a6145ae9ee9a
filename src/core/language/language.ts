import type { Span } from "../problem";
import type { Expression, Variable } from "./expression";
import { type Notation, type Part, type Sort, sortsReachedFrom, type SyntaxSort } from "./sort";

/** A loaded rule file. Everything in it has been checked, so later passes cannot fail on it. */
export interface Language {
  title: string;
  about: string;
  sorts: SyntaxSort[];
  spelling: Spelling;
  /** The declared metavariables, in order. */
  variables: Map<string, Sort>;
  /** Values that are fixed for a whole derivation, and that any rule may use. */
  parameters: Input[];
  judgments: Judgment[];
  rules: Rule[];
  examples: Example[];
  /** The name of a built-in reader, for what notation cannot say. */
  reader?: string;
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

/** Words, with expressions whose values are put in. */
export type Sentence = (string | Expression)[];

/** Text with the judgment's holes in it, as indexes into its variables. */
export type Template = (string | number)[];

export interface Judgment {
  name: string;
  id: number;
  about: string;
  /** Its premises derive both sides of a theorem, for one program. */
  law: boolean;
  /** Its inputs, then its outputs. An instance's values and a rule's arguments are in this order. */
  variables: Variable[];
  inputCount: number;
  /** The input whose form chooses the rule. */
  subject: number;
  parts: Part[];
  tex?: Template;
  speech?: Template;
  rules: Rule[];
  /** Present if a program can be given to it. */
  entry?: Entry;
  /** Take its values apart, for the clauses below. */
  wheres: (SideCondition & Binding)[];
  outputs: { label: string; value: Expression }[];
  outcomes: { when?: Expression; label?: Sentence; sentence: Sentence }[];
  shows: { label: string; value: Variable; around?: Variable }[];
  timeline?: Timeline;
}

export interface Entry {
  /** How a program is written; its holes index `program`. */
  parts: Part[];
  program: Variable[];
  inputs: Input[];
}

export interface Input {
  /** The name of its field. Without one, it always has its default. */
  label?: string;
  variable: Variable;
  fallback: Expression;
}

interface Timeline {
  /** An input: a counter into the program's list if it is a number, else a term with a place. */
  position: number;
  /** A numeric input to draw beside the position. */
  plot?: number;
  /** Rules whose instances are not ticks. */
  except: string[];
}

export interface Claim {
  judgment: Judgment;
  args: Expression[];
}

interface Binding {
  pattern: Expression;
  source: Expression;
}

/** A hint steers the search, but is no part of the rule: it is neither shown nor checked. */
export type SideCondition = { condition: Expression; hint: boolean } & (
  { kind: "test" } | ({ kind: "bind" } & Binding) | ({ kind: "each" } & Binding)
);

export type Premise = ({ kind: "judgment" } & Claim) | SideCondition | { kind: "choose"; variable: Variable };

export interface Rule {
  name: string;
  id: number;
  premises: Premise[];
  conclusion: Claim;
  says?: Sentence;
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

/** The parameter that holds the user's choices, in a language whose rules say `choose`. */
export const CHOICES = "choices";

export function isShown(premise: Premise): boolean {
  return !("hint" in premise && premise.hint);
}

/** Only a built-in reader makes unknown values, and only terms and the rests of lists. */
export function mayHoldUnknowns({ reader }: Language, sort: Sort): boolean {
  return (
    reader !== undefined &&
    [...sortsReachedFrom([sort])].some(({ kind }) => kind === "syntax" || kind === "list")
  );
}

export function claimsOf(rule: Rule): Claim[] {
  return rule.premises.filter((premise) => premise.kind === "judgment");
}

export function expressionsOf(premise: Premise): Expression[] {
  if (premise.kind === "judgment") return premise.args;
  return [premise.kind === "choose" ? premise.variable : premise.condition];
}

/** All that a rule writes in its premises, hints included, and in its conclusion. */
export function expressionsOfRule({ premises, conclusion }: Rule): Expression[] {
  return [...premises.flatMap(expressionsOf), ...conclusion.args];
}

/** The inputs that a user can set for a judgment. */
export function fieldsOf(language: Language, judgment: Judgment): (Input & { label: string })[] {
  const inputs = [...(judgment.entry?.inputs ?? []), ...language.parameters];
  return inputs.filter((input): input is Input & { label: string } => input.label !== undefined);
}

/** A judgment and all that its derivations can use. */
export function judgmentsReachedFrom(judgment: Judgment): Judgment[] {
  const reached = new Set([judgment]);
  for (const { rules } of reached) for (const claim of rules.flatMap(claimsOf)) reached.add(claim.judgment);
  return [...reached];
}
