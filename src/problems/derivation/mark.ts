import { deriveAside } from "../../derive/run";
import { bindingsOfValues } from "../../explain/outcome";
import {
  concludeHole,
  goalOfPremise,
  isWaiting,
  matchGoal,
  meetCondition,
  type Misfit,
  takeResults,
  tryMatch,
} from "../../explain/premises";
import { type Exercise, premisePlace, type WorkStep } from "../../formats/exercise";
import { checkInstance } from "../../kernel/check";
import { unrolledAt } from "../../kernel/evaluation/ellipses";
import { evaluate } from "../../kernel/evaluation/evaluate";
import { fits, learn } from "../../kernel/evaluation/patterns";
import { inOrder, waysOf } from "../../kernel/evaluation/ways";
import { type Bindings, matchedVariables, type Operation, type Variable } from "../../kernel/expression";
import {
  type Assertion,
  assertionsOf,
  isGuess,
  isHint,
  type Judgment,
  type Premise,
  type Repetition,
  type Rule,
  type SideCondition,
  type Split,
} from "../../kernel/rules";
import { type Sort, sortKey } from "../../kernel/sort";
import type { Value } from "../../kernel/values/value";
import { variableOf } from "../../load/grammar/variables";
import { type Goal, leavesUnknowns, type OwnReader, subgoal } from "../../syntax/goal";
import { isShown, shownPremises } from "../../syntax/language";
import { describeSort } from "../../syntax/notation";
import { equivalent } from "../../syntax/print/equivalent";
import { expressionText } from "../../syntax/print/printExpression";
import { noValueProse, proseText } from "../../syntax/print/prose";
import { catchMistake } from "../../text/diagnostics";
import { LIMITS } from "../../text/limits";
import { quoted } from "../../text/words";
import { ABOVE, AnswerReader, type Mentions, mentionsOf } from "./answers";
import { reviewGuesses } from "./guesses";
import { answerOf } from "./typable";

type SplitPremise = SideCondition & { kind: "each"; split: Split };

/** The bindings after each way to split that the rule's notation allows. Nothing while the value is not known. */
function splitsOf({ premises }: Rule, premise: SplitPremise, bindings: Bindings): Bindings[] | undefined {
  const source = evaluate(premise.source, bindings);
  if (source === undefined) return undefined;
  const later = premises.slice(premises.indexOf(premise) + 1);
  const end = later.findIndex((one) => one.kind !== "test" || !one.implicit);
  const guards = (end < 0 ? later : later.slice(0, end)) as SideCondition[];
  return [...inOrder(waysOf(premise.split, source))].flatMap((way) => {
    const tried = new Map(bindings);
    const fits =
      tryMatch([premise.pattern], [way], tried) < 0 && !guards.some((one) => meetCondition(one, tried));
    return fits ? [tried] : [];
  });
}

/** Those of the part that decides the others: a context, a list's left part, or a key. */
function decidingVariables({ pattern, split }: SplitPremise, bindings: Bindings): Variable[] {
  const part = (pattern as Operation).args[split.kind === "entry" ? 1 : 0];
  return matchedVariables(part).filter(({ name }) => !bindings.has(name));
}

/** The part of a step that is wrong. A `hole` is in its conclusion; a `premise` indexes `Marked.premises`. */
type Blame = { message: string } & (Place | { pick: string });
type Place = { hole?: number } | { premise: number };

/** A goal of the student's tree. It is `right` if it follows from what stands directly above it, and no guess of its own is in doubt. */
export interface Marked {
  at: string;
  judgment: Judgment;
  /** Its inputs, then its outputs, as far as they are known. */
  values: (Value | undefined)[];
  status: "right" | "wrong" | "open" | "given";
  /** With its ellipses written out, as far as their lists are known. */
  rule?: Rule;
  bindings: Bindings;
  /** A goal, or else a side condition or a premise that waits for an earlier result. */
  premises: (Marked | { premise: Premise })[];
  /** The values that the rule leaves to the student, besides its outputs. */
  free: Variable[];
  /** The holes that the student fills: its outputs, and any inputs that the exercise asks for. */
  blanks: number[];
  /** Where a guess may give several results: those that the rule below needs, as far as they are known. */
  wanted?: Goal["results"];
  blame?: Blame;
  /** Why a step that is not wrong may lead nowhere. */
  doubt?: string;
  /** The place of the earlier step whose guess its blame or its doubt points back to. */
  guessAt?: string;
}

const GIVEN_FUEL = 200_000;

const isComplete = (values: readonly (Value | undefined)[]): values is Value[] =>
  values.every((value) => value !== undefined);
const typed = (texts: Record<string, string> | undefined, name: string): string =>
  texts && Object.hasOwn(texts, name) ? texts[name] : "";

export const hasInputs = ({ values, judgment }: Marked): boolean =>
  isComplete(values.slice(0, judgment.inputCount));

export const goalsAbove = ({ premises }: Marked): Marked[] => premises.filter((premise) => "at" in premise);

class Marker {
  private readonly steps: Map<string, WorkStep>;
  private readonly reader: AnswerReader;

  constructor(
    private readonly goal: Goal,
    private readonly exercise: Exercise,
    own?: OwnReader,
  ) {
    this.steps = new Map(exercise.work?.map((step) => [step.at, step]));
    this.reader = new AnswerReader(goal, own);
  }

  /** `results` are those that the goal itself gives. */
  mark(
    at: string,
    judgment: Judgment,
    inputs: readonly Value[],
    results: Goal["results"] = [],
    wanted?: Goal["results"],
  ): Marked {
    const sought = (at === "" && this.goal.sought) || [];
    const asked = [...inputs, ...results].map((value, hole) => (sought.includes(hole) ? undefined : value));
    const values = judgment.variables.map((_, hole) => asked[hole]);
    const node: Marked = {
      at,
      judgment,
      values,
      status: "open",
      bindings: new Map(this.goal.parameters),
      premises: [],
      free: [],
      wanted,
      blanks: [...values.keys()].filter((hole) => hole >= inputs.length || sought.includes(hole)),
    };
    if (at !== "" && this.exercise.given.includes(judgment.name)) return this.fillIn(node, inputs);
    const step = this.steps.get(at);
    if (!step || at.length >= LIMITS.exerciseDepth) return node;
    node.rule = judgment.rules.find(({ name }) => name === step.rule);
    if (step.rule !== undefined && !node.rule)
      node.blame = { message: `${judgment.name} has no rule ${quoted(step.rule)}.` };
    const applied = catchMistake(() => {
      // Results are read twice: a rule may take a free value from them, and they may mention the premises' results.
      this.readResults(node, step);
      if (node.rule && hasInputs(node)) this.apply(node, node.rule, step);
      const unreadable = this.readResults(node, step);
      node.blame ??= unreadable ?? departure(node, asked);
      if (node.rule && hasInputs(node) && !node.blame) this.conclude(node, node.rule);
    });
    if (!applied.ok) node.blame = { message: `This cannot be checked: ${applied.diagnostics[0].message}.` };
    if (node.blame) node.status = "wrong";
    return node;
  }

  private fillIn(node: Marked, inputs: readonly Value[]): Marked {
    const { verdict, derivation } = deriveAside(
      { ...subgoal(this.goal, node.judgment, inputs), results: node.wanted },
      GIVEN_FUEL,
    );
    if (verdict.status === "derived") return { ...node, status: "given", values: answerOf(derivation) };
    return {
      ...node,
      status: "wrong",
      blame: { message: "This goal is filled in for you, but no derivation of it was found." },
    };
  }

  private mentions(node: Marked, hole?: number): Mentions {
    const { language, parameters } = this.goal;
    const bindings = bindingsOfValues(
      node.judgment,
      node.values.slice(0, node.judgment.inputCount),
      parameters,
    );
    const above = (sort: Sort): Value | undefined => {
      const isOfSort = ({ judgment: { variables, inputCount } }: Marked, index: number): boolean =>
        index >= inputCount && sortKey(variables[index].sort) === sortKey(sort);
      const last = goalsAbove(node).findLast((premise) =>
        premise.values.some((_, index) => isOfSort(premise, index)),
      );
      return last?.values[
        last.judgment === node.judgment && hole !== undefined
          ? hole
          : last.values.findIndex((_, index) => isOfSort(last, index))
      ];
    };
    return mentionsOf(
      bindings,
      (text) => variableOf(language.variables, { text, start: 0, end: 0 })?.sort,
      above,
    );
  }

  private readResults(node: Marked, step: WorkStep): Blame | undefined {
    const blames = node.judgment.variables.map(({ name, sort }, hole): Blame | undefined => {
      const text = typed(step.results, name);
      if (!node.blanks.includes(hole) || text.trim() === "") return undefined;
      const value = catchMistake(() => this.reader.read(text, sort, this.mentions(node, hole)));
      node.values[hole] = value.ok ? value.value : undefined;
      return value.ok || text.trim() === ABOVE
        ? undefined
        : { hole, message: `This cannot be read: ${value.diagnostics[0].message}.` };
    });
    return blames.find((blame) => blame);
  }

  /** Sets the rule's premises as goals, as far as the student's results allow. */
  private apply(node: Marked, rule: Rule, step: WorkStep): void {
    const { bindings, values } = node;
    const other = matchGoal(rule, values as Value[], bindings);
    if (other) return blame(node, other, { hole: other.hole });
    for (let position = 0, assertions = 0; position < node.rule!.premises.length; position++) {
      node.rule = unrolledAt(node.rule!, position, bindings) ?? node.rule!;
      const premise = node.rule.premises[position];
      if (premise.kind === "judgment") this.setGoal(node, premise, assertions++);
      else if (premise.kind === "repeat") {
        // The premises after it have no places until its length is known.
        const waiting = shownPremises(node.rule.premises.slice(position));
        return void node.premises.push(...waiting.map((one) => ({ premise: one })));
      } else {
        if (premise.kind === "each" && premise.split) this.takeSplit(node, premise as SplitPremise, step);
        else if (
          premise.kind === "choose" ||
          premise.kind === "each" ||
          (premise.kind === "bind" && premise.hint)
        )
          this.takeFreeValues(node, rule, premise, step);
        if (isHint(premise)) continue;
        const place: Place = isShown(premise) ? { premise: node.premises.push({ premise }) - 1 } : {};
        if (premise.kind !== "choose") blame(node, meetCondition(premise, bindings), place);
      }
    }
  }

  private picked(node: Marked, { name, sort }: Variable, step: WorkStep): Value | undefined {
    const text = typed(step.picks, name);
    if (text.trim() === "") return undefined;
    const value = catchMistake(() => this.reader.read(text, sort, this.mentions(node)));
    if (value.ok) return value.value;
    node.blame ??= { pick: name, message: `This cannot be read: ${value.diagnostics[0].message}.` };
    return undefined;
  }

  /** Where a value can be split in several ways, the student says which. */
  private takeSplit(node: Marked, premise: SplitPremise, step: WorkStep): void {
    let splits = splitsOf(node.rule!, premise, node.bindings);
    if (splits?.length === 0)
      node.blame ??= { message: `${node.rule!.name} is not for a goal of this form.` };
    for (const variable of splits && splits.length > 1 ? decidingVariables(premise, node.bindings) : []) {
      node.free.push(variable);
      const value = this.picked(node, variable, step);
      splits =
        value === undefined
          ? undefined
          : splits?.filter((one) => equivalent(one.get(variable.name)!, value, variable.sort));
      if (splits?.length === 0)
        node.blame ??= {
          pick: variable.name,
          message: `The goal cannot be split in this way for ${node.rule!.name}.`,
        };
    }
    for (const [name, value] of splits?.[0] ?? []) node.bindings.set(name, value);
  }

  private takeFreeValues(
    node: Marked,
    rule: Rule,
    premise: Exclude<Premise, Assertion | Repetition | { kind: "test" }>,
    step: WorkStep,
  ): void {
    const stated = statedBy(node);
    const inResults = rule.conclusion.args.flatMap(matchedVariables).map(({ name }) => name);
    // A guess that a premise needs is asked for, since the whole result is only known later.
    const later = node.rule!.premises.slice(node.rule!.premises.indexOf(premise));
    const isAskedFor = isGuess(premise) && later.some(({ kind }) => kind === "judgment" || kind === "repeat");
    for (const variable of matchedVariables(premise.kind === "choose" ? premise.variable : premise.pattern)) {
      const { name, sort } = variable;
      if (node.bindings.has(name)) continue;
      const isFree = isAskedFor || !inResults.includes(name);
      if (isFree) node.free.push(variable);
      const value = (isFree ? this.picked(node, variable, step) : undefined) ?? stated.get(name);
      if (value !== undefined) node.bindings.set(name, value);
      else if (inResults.includes(name) && isComplete(node.values))
        node.blame ??= { message: `No value of ${name}, which is ${describeSort(sort)}, gives this result.` };
    }
  }

  private setGoal(node: Marked, premise: Premise & Assertion, index: number): void {
    const inputs = goalOfPremise(premise, node.bindings);
    const place = { premise: node.premises.length };
    if (!Array.isArray(inputs)) blame(node, inputs, place);
    if (node.blame || !Array.isArray(inputs)) return void node.premises.push({ premise });
    const wanted = leavesUnknowns(this.goal)
      ? premise.args
          .slice(inputs.length)
          .map((arg) => evaluate(arg, new Map([...statedBy(node), ...node.bindings])))
      : undefined;
    const above = this.mark(premisePlace(node.at, index), premise.judgment, inputs, [], wanted);
    node.premises.push(above);
    const misfit = isComplete(above.values) ? takeResults(premise, above.values, node.bindings) : undefined;
    // If the premise is itself wrong, that is the mistake to point at.
    if (above.status !== "wrong") blame(node, misfit, place);
  }

  private conclude(node: Marked, rule: Rule): void {
    const { judgment, values, bindings } = node;
    for (const [hole, value] of values.entries()) {
      const misfit = concludeHole(rule, hole, value, bindings);
      blame(node, misfit, { hole });
      // Only the rule's own grouping of the value fits the goals that follow.
      if (!misfit && value !== undefined) values[hole] = evaluate(rule.conclusion.args[hole], bindings);
    }
    const above = goalsAbove(node);
    if (
      node.blame ||
      !isComplete(values) ||
      above.length < assertionsOf(rule).length ||
      !above.every((one) => isComplete(one.values))
    )
      return;
    if (node.free.some(({ name }) => !bindings.has(name))) return;
    // The last word is the checker's.
    const premises = above.map((one) => ({ judgment: one.judgment, values: one.values as Value[] }));
    const given = new Map([
      ...this.goal.parameters,
      ...node.free.map(({ name }) => [name, bindings.get(name)!] as const),
    ]);
    if (!checkInstance(rule, { judgment, values }, premises, given).fault) node.status = "right";
    else if (!above.some(({ status }) => status === "wrong"))
      node.blame = { message: `This is not an instance of ${rule.name}.` };
  }
}

/** What a step's conclusion says of its rule's metavariables, as far as it is filled in. */
function statedBy({ rule, values }: Marked): Bindings {
  const stated: Bindings = new Map();
  rule!.conclusion.args.forEach(
    (arg, hole) => values[hole] !== undefined && learn(arg, values[hole], stated),
  );
  return stated;
}

/** It says what is wrong, but not what would be right. */
function reproach(misfit: Misfit, { rule, bindings }: Marked): string {
  switch (misfit.kind) {
    case "form":
      return fits(misfit.pattern, misfit.value)
        ? `${rule!.name} does not fit this goal: ${expressionText(misfit.pattern)} does not agree with the rest of it.`
        : `${rule!.name} is not for a goal of this form.`;
    case "condition":
      if (!misfit.premise.implicit) return "This side condition does not hold.";
      return misfit.premise.condition.kind === "call"
        ? `${rule!.name} needs ${expressionText(misfit.premise.condition)}.`
        : `${rule!.name} needs values of another form here.`;
    case "gap":
      return `${rule!.name} does not apply: ${proseText(noValueProse(misfit.gap, bindings, { budget: 40 }))}.`;
    case "result":
      return `${rule!.name} needs another result from this premise.`;
    case "conclusion":
      return `This is not what ${rule!.name} gives here.`;
  }
}

/** A step is blamed for its first misfit. */
function blame(node: Marked, misfit: Misfit | undefined, place: Place): void {
  if (misfit && !isWaiting(misfit)) node.blame ??= { ...place, message: reproach(misfit, node) };
}

/** Where the student's result is not the one that the goal gives. */
function departure({ judgment, values }: Marked, asked: (Value | undefined)[]): Blame | undefined {
  const hole = asked.findIndex((given, index) => {
    const value = values[index];
    return (
      given !== undefined && value !== undefined && !equivalent(given, value, judgment.variables[index].sort)
    );
  });
  return hole < 0 ? undefined : { hole, message: "This is not the result that the goal gives." };
}

/** Marks a student's work. Any valid derivation is accepted; the engine only fills in what is given, and tries the goals that guesses set. */
export function markWork(goal: Goal, exercise: Exercise, own?: OwnReader): Marked {
  const root = new Marker(goal, exercise, own).mark("", goal.judgment, goal.inputs, goal.results);
  reviewGuesses(goal, root);
  return root;
}

/** Every goal, each before its premises. */
export function allGoals(root: Marked): Marked[] {
  return [root, ...goalsAbove(root).flatMap(allGoals)];
}

export function tally(root: Marked): Record<"right" | "wrong" | "open", number> {
  const goals = allGoals(root);
  const count = (wanted: Marked["status"]): number => goals.filter(({ status }) => status === wanted).length;
  return { right: count("right"), wrong: count("wrong"), open: count("open") };
}
