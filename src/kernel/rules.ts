import { type Expression, isOperation, subexpressionsOf, type Variable } from "./expression";
import { type Constructor, NAT, type Part, type Sort } from "./sort";
import type { Value } from "./values/value";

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
  ctor: Constructor;
  /** The terms that it fits, if its `guards` hold. */
  pattern: Expression;
  guards: Expression[];
  /** What stands in the constructor's holes. One may be the `inner` part, which is then split by `next`. */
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
  /** Other names that a written answer may give it. */
  synonyms?: string[];
  id: number;
  premises: Premise[];
  conclusion: Assertion;
  says?: Sentence;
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

/** Whether it turns unknowns into type variables, or those into unknowns. */
function isPolymorphic(expression: Expression): boolean {
  return subexpressionsOf(expression).some((one) => isOperation(one, "generalize", "instantiate"));
}

/** Whether only a search with unknowns can get past it. */
export function needsSearch(premise: Premise): boolean {
  return isGuess(premise) || (isHint(premise) && expressionsOf(premise).some(isPolymorphic));
}

/** A premise that may leave metavariables free: a choice, a search, or a hint that gives a value. */
export type FreePremise = Choice | (SideCondition & { kind: "bind" | "each" });

export function patternOf(premise: FreePremise): Expression {
  return premise.kind === "choose" ? premise.variable : premise.pattern;
}
