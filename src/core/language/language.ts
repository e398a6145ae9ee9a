import type { Problem, Span } from "../problem";
import type { Value } from "../values/value";
import { callsOf, type Expression, type Variable } from "./expression";
import {
  type Constructor,
  NAT,
  type Notation,
  type Part,
  type Sort,
  sortsReachedFrom,
  type SyntaxSort,
} from "./sort";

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
  warnings: Problem[];
  /** Where its own rules first use each metavariable that has to be guessed. */
  guesses: Problem[];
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
  abbreviations?: Abbreviation[];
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
  /** It only carries an ellipsis through a list, and is in no derivation that is shown. */
  hidden?: boolean;
}

/** Another notation for a judgment, for the instances that have certain values in the holes that it leaves out. */
export interface Abbreviation {
  parts: Part[];
  /** By hole. */
  fixed: Map<number, Value>;
}

/** A function by equations, of which the first that fits gives the value. */
export interface DefinedFunction {
  name: string;
  about: string;
  /** All but a file's `own` always end, and always have a value. */
  origin: "own" | "binders" | "subset" | "context";
  /** Its notation, whose holes index `variables`. */
  parts: Part[];
  /** Other ways to write a call. */
  notations?: Part[][];
  variables: Variable[];
  sort: Sort;
  equations: Equation[];
  /** The argument that its equations take apart. */
  subject: number;
  /** For a sort within a sort, or a context: its forms, as its declaration has them. */
  forms?: Expression[];
  /** For the function that fills a context: each way to go one layer into a term. */
  layers?: ContextLayer[];
}

export interface Equation {
  /** Nothing in them is computed. */
  patterns: Expression[];
  conditions: (SideCondition & { kind: "test" | "bind" })[];
  result: Expression;
}

export interface ContextLayer {
  former: Constructor;
  /** The terms that it fits, if its `guards` hold. */
  pattern: Expression;
  guards: Expression[];
  /** What stands in the former's holes. One may be the `inner` part, which is then split by `next`. */
  holes: Variable[];
  inner: Variable;
  next?: DefinedFunction;
  /** If the inner part is an element of a list: that list, and the lists on either side of it. */
  among?: { list: Variable; left?: Variable; right?: Variable };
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

/** A judgment as a rule writes it, with an expression in each hole. */
export interface Assertion {
  judgment: Judgment;
  args: Expression[];
}

interface Binding {
  pattern: Expression;
  source: Expression;
}

/** How a value is taken apart. Each way gives a tuple. */
export type Split =
  /** Into a left and a right part, of which one may have a known length. */
  | { kind: "list"; rightward: boolean; left?: number; right?: number }
  /** Into the rest, a key and its value. If the key is known, the source is a pair of the table and the key. */
  | { kind: "entry"; keyed: boolean }
  | { kind: "subsets" }
  /** Into a context and a term, which has the `shape` of that pattern. */
  | { kind: "context"; fill: DefinedFunction; shape: Expression };

/**
 * A hint steers the search, but is no part of the rule: it is neither shown nor checked. What is
 * `implicit` is a part of the rule that its notation already says, so it is checked and not shown.
 */
export type SideCondition = { condition: Expression; hint: boolean; implicit?: boolean } & (
  { kind: "test" } | ({ kind: "bind" } & Binding) | ({ kind: "each"; split?: Split } & Binding)
);

/** Premises that hold at each place of some lists, which have one length. */
export interface Repetition {
  kind: "repeat";
  /** The premises on either side of the dots; nothing if it is implicit. */
  ends?: [Premise, Premise];
  body: Premise[];
  /** The lists that have values before it, and those that it gives values, each with the body's name for its element. */
  given: Family[];
  found: Family[];
  /** What each round hands to the next. */
  chains: Chain[];
}

export interface Family {
  list: Variable;
  item: Variable;
}

export interface Chain {
  first: Expression;
  before: Variable;
  after: Variable;
  last: Variable;
  /** The index of `first`. */
  from: number;
}

/** Leaves a metavariable free. The user chooses its value; or, if this is `implicit`, the search guesses it. */
export interface Choice {
  kind: "choose";
  variable: Variable;
  implicit?: boolean;
}

export type Premise = ({ kind: "judgment" } & Assertion) | SideCondition | Choice | Repetition;

export interface Rule {
  name: string;
  id: number;
  premises: Premise[];
  conclusion: Assertion;
  says?: Sentence;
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

/** The parameter that holds the user's choices, in a language whose rules say `choose`. */
export const CHOICES = "choices";
export const CHOICES_SORT: Sort = { kind: "list", element: NAT };

export function isHint(premise: Premise): boolean {
  return "hint" in premise && premise.hint;
}

export function isImplicit(premise: Premise): boolean {
  return premise.kind === "repeat" ? !premise.ends : "implicit" in premise && premise.implicit === true;
}

export function isUsersChoice(premise: Premise): boolean {
  return premise.kind === "choose" && !premise.implicit;
}

export function isGuess(premise: Premise): premise is Choice {
  return premise.kind === "choose" && premise.implicit === true;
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

/** Only a built-in reader makes unknown values, and only terms and the rests of lists. */
export function mayHoldUnknowns({ reader }: Language, sort: Sort): boolean {
  return (
    reader !== undefined &&
    [...sortsReachedFrom([sort])].some(({ kind }) => kind === "syntax" || kind === "list")
  );
}

/** One under an ellipsis is there once. */
export function assertionsOf({ premises }: Pick<Rule, "premises">): Assertion[] {
  return premises.flatMap((premise) =>
    premise.kind === "repeat"
      ? assertionsOf({ premises: premise.body })
      : premise.kind === "judgment"
        ? premise
        : [],
  );
}

export function expressionsOf(premise: Premise): Expression[] {
  if (premise.kind === "judgment") return premise.args;
  if (premise.kind !== "repeat") return [premise.kind === "choose" ? premise.variable : premise.condition];
  const { body, given, found, chains } = premise;
  return [
    ...[...given, ...found].map(({ list }) => list),
    ...chains.flatMap(({ first, last }) => [first, last]),
    ...body.flatMap(expressionsOf),
  ];
}

/** All that a rule writes in its premises, hints included, and in its conclusion. */
export function expressionsOfRule({ premises, conclusion }: Rule): Expression[] {
  return [...premises.flatMap(expressionsOf), ...conclusion.args];
}

export function premisesOfClaim({ implications }: Claim): Premise[] {
  return implications
    .flatMap(({ hypothesis, conclusions }) => [hypothesis, ...conclusions])
    .flatMap(({ premises }) => premises);
}

export function expressionsOfEquation({ patterns, conditions, result }: Equation): Expression[] {
  return [...patterns, ...conditions.map(({ condition }) => condition), result];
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

/** The inputs that a user can set for a judgment. */
export function fieldsOf(language: Language, judgment: Judgment): (Input & { label: string })[] {
  const inputs = [...(judgment.entry?.inputs ?? []), ...language.parameters];
  return inputs.filter((input): input is Input & { label: string } => input.label !== undefined);
}

/** A judgment and all that its derivations can use. */
export function judgmentsReachedFrom(judgment: Judgment): Judgment[] {
  const reached = new Set([judgment]);
  for (const { rules } of reached)
    for (const assertion of rules.flatMap(assertionsOf)) reached.add(assertion.judgment);
  return [...reached];
}
