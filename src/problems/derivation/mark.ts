import { Derivation } from "../../derive/derivation";
import type { Diagnosis, Fault } from "../../derive/diagnosis";
import { deriveAside } from "../../derive/run";
import { verify } from "../../derive/verify";
import { type StepStatus, type Tally, tallyOf, Work } from "../../derive/work";
import { diagnose, type Evidence, meetCondition, type Progress, tryMatch } from "../../explain/diagnose";
import { ruleFaultProse } from "../../explain/messages";
import { bindingsOfValues } from "../../explain/outcome";
import { reasonAt } from "../../explain/steps";
import { type ClickedStep, type Exercise, premisePlace } from "../../formats/exercise";
import { type Instance, isInstance, type Step, Verified } from "../../kernel/check";
import { type Calls, evaluate, plainCalls } from "../../kernel/evaluation/evaluate";
import { learn } from "../../kernel/evaluation/patterns";
import { inOrder, waysOf } from "../../kernel/evaluation/ways";
import { type Bindings, matchedVariables, type Operation, type Variable } from "../../kernel/expression";
import {
  type Assertion,
  assertionsOf,
  type Choice,
  isGuess,
  type Judgment,
  patternOf,
  type Premise,
  type Rule,
  type SideCondition,
  type Split,
} from "../../kernel/rules";
import { type Sort, sortKey } from "../../kernel/sort";
import type { Value } from "../../kernel/values/value";
import { variableOf } from "../../load/grammar/variables";
import { equivalent, hasSeveralReadings } from "../../syntax/equivalent";
import { type Goal, leavesUnknowns, type OwnReader, subgoal } from "../../syntax/goal";
import { shownPremises } from "../../syntax/language";
import type { Prose } from "../../syntax/print/prose";
import { catchMistake } from "../../text/diagnostics";
import { LIMITS } from "../../text/limits";
import { quoted } from "../../text/words";
import { ABOVE, AnswerReader, type Mentions, mentionsOf } from "./answers";
import { reviewGuesses } from "./guesses";
import { answerOf } from "./typable";

// A student clicks rules and types results. The goals follow from those, so each rule is gone through
// to set its premises. That gives a tree like a written one, and the checker marks it in the same way.

/** What is said of a wrong step, and of which part. A `hole` is in its conclusion; a `premise` indexes `Marked.premises`. */
interface Feedback {
  message: Prose;
  hole?: number;
  premise?: number;
  pick?: string;
}

/** A goal of the student's tree. It is `right` if it follows from what stands directly above it, and no guess of its own is in doubt. */
export interface Marked {
  at: string;
  judgment: Judgment;
  /** Its inputs, then its outputs, as far as they are known. */
  values: (Value | undefined)[];
  status: StepStatus | "given";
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
  feedback?: Feedback;
  /** Why a step that is not wrong may lead nowhere. */
  doubt?: string;
  /** The place of the earlier step whose guess its feedback or its doubt points back to. */
  guessAt?: string;
  /** Present if all from here up is a derivation: at the root, and at a goal that is filled in. */
  verified?: Verified;
}

const GIVEN_FUEL = 200_000;
const WORDS = { budget: 40, withholds: true, isOwn: true };

const typed = (texts: Record<string, string> | undefined, name: string): string =>
  texts && Object.hasOwn(texts, name) ? texts[name] : "";

export const hasInputs = ({ values, judgment }: Marked): boolean =>
  !values.slice(0, judgment.inputCount).includes(undefined);

export const goalsAbove = ({ premises }: Marked): Marked[] => premises.filter((premise) => "at" in premise);

/** Every goal, each before its premises. */
export function allGoals(root: Marked): Marked[] {
  return [root, ...goalsAbove(root).flatMap(allGoals)];
}

export function tally(root: Marked): Tally {
  return tallyOf(allGoals(root).map(({ status }) => status));
}

/** What a step's conclusion says of its rule's metavariables, as far as it is filled in. */
function statedBy({ rule, values }: Marked): Bindings {
  const stated: Bindings = new Map();
  rule!.conclusion.args.forEach(
    (arg, hole) => values[hole] !== undefined && learn(arg, values[hole], stated),
  );
  return stated;
}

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

/** Sets the goals of a student's tree. */
class TreeBuilder {
  /** The steps that have all their parts, and no fault that is known. */
  readonly complete = new Set<Marked>();
  readonly reader: AnswerReader;
  readonly calls = plainCalls();
  private readonly steps: Map<string, ClickedStep>;

  constructor(
    readonly goal: Goal,
    private readonly exercise: Exercise,
    own?: OwnReader,
  ) {
    this.steps = new Map(exercise.work?.map((step) => [step.at, step]));
    this.reader = new AnswerReader(goal, own);
  }

  /** `results` are those that the goal itself gives. */
  build(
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
    const step = at.length < LIMITS.exerciseDepth ? this.steps.get(at) : undefined;
    if (at !== "" && this.exercise.given.includes(judgment.name)) this.fillIn(node, inputs);
    else if (step) new StepBuilder(this, node, step).build(asked);
    if (node.feedback) node.status = "wrong";
    return node;
  }

  /** Whether all from a goal up is complete, so that its results are its rule's own. */
  isSettled(node: Marked): boolean {
    return allGoals(node).every((one) => one.status === "given" || this.complete.has(one));
  }

  private fillIn(node: Marked, inputs: readonly Value[]): void {
    const derived = (results: Goal["results"]): Derivation =>
      deriveAside({ ...subgoal(this.goal, node.judgment, inputs), results }, GIVEN_FUEL).derivation;
    let derivation = derived(node.wanted);
    const values = derivation.proves(0) ? answerOf(derivation) : undefined;
    // What is checked must be what is shown, with a value for each unknown that the search left open.
    if (values?.some((value, hole) => value !== derivation.value(0, hole)))
      derivation = derived(values.slice(inputs.length));
    const verified = values && verify(derivation);
    if (verified) Object.assign(node, { status: "given", values: [...verified.values], verified });
    else node.feedback = { message: ["This goal is filled in for you, but no derivation of it was found."] };
  }
}

/** One clicked step, as evidence for the diagnosis of its rule. */
class StepBuilder implements Evidence {
  readonly isLoose = true;
  readonly calls: Calls;
  /** By the index of their premise. */
  private readonly goals: Marked[] = [];
  /** A premise's result is not what the rule needs, but that premise may yet change. */
  private isPending = false;
  private wrongPick: string | undefined;

  constructor(
    private readonly tree: TreeBuilder,
    private readonly node: Marked,
    private readonly step: ClickedStep,
  ) {
    this.calls = tree.calls;
  }

  build(asked: (Value | undefined)[]): void {
    const { node, step } = this;
    const { judgment, values } = node;
    node.rule = judgment.rules.find(({ name }) => name === step.rule);
    if (step.rule !== undefined && !node.rule)
      node.feedback = { message: [`${judgment.name} has no rule ${quoted(step.rule)}.`] };
    // Results are read twice: a rule may take a free value from them, and they may mention the premises' results.
    this.readResults();
    const diagnosis =
      node.rule && hasInputs(node) ? diagnose(node.rule, node, node.bindings, this) : undefined;
    const feedback = diagnosis && this.show(diagnosis);
    const unreadable = this.readResults();
    const other = asked.findIndex(
      (given, hole) =>
        given !== undefined &&
        values[hole] !== undefined &&
        !equivalent(given, values[hole], judgment.variables[hole].sort),
    );
    if (diagnosis?.fault?.kind !== "conclusion") node.feedback ??= feedback;
    node.feedback ??=
      unreadable ??
      (other < 0 ? feedback : { hole: other, message: ["This is not the result that the goal gives."] });
    if (!diagnosis || node.feedback) return;
    // Only the rule's own grouping of a value fits the goals that follow.
    diagnosis.rule.conclusion.args.forEach((arg, hole) => {
      if (values[hole] !== undefined) values[hole] = evaluate(arg, node.bindings, this.calls) ?? values[hole];
    });
    const hasAll =
      goalsAbove(node).length === assertionsOf(diagnosis.rule).length &&
      node.free.every(({ name }) => node.bindings.has(name));
    if (hasAll && !this.isPending && [node, ...goalsAbove(node)].every(isInstance))
      this.tree.complete.add(node);
  }

  stated(): Marked["values"] {
    this.readResults();
    return this.node.values;
  }

  premise(premise: Assertion, inputs: Value[] | undefined, { index }: Progress): Instance | undefined {
    const { tree, node, calls } = this;
    if (!inputs || node.feedback) return undefined;
    const { judgment, args } = premise;
    const known = new Map([...statedBy(node), ...node.bindings]);
    const wanted = leavesUnknowns(tree.goal)
      ? args.slice(inputs.length).map((arg) => evaluate(arg, known, calls))
      : undefined;
    const above = (this.goals[index] = tree.build(
      premisePlace(node.at, index),
      judgment,
      inputs,
      [],
      wanted,
    ));
    node.premises.push(above);
    if (!isInstance(above)) return undefined;
    const hole = tryMatch(args, above.values, node.bindings, calls);
    if (hole < 0) return above;
    // If the premise is itself wrong, that is the mistake to point at. And until it is derived, its result may group in any way.
    const [needed, { sort }] = [evaluate(args[hole], node.bindings, calls), judgment.variables[hole]];
    const mayAgree =
      needed === undefined ? hasSeveralReadings(sort) : equivalent(needed, above.values[hole], sort);
    if (!above.feedback && !(mayAgree && !tree.isSettled(above))) return above;
    this.isPending = true;
    return undefined;
  }

  choose(premise: SideCondition | Choice, { rule, position }: Progress): Fault | undefined {
    if (premise.kind === "test") return undefined;
    if (premise.kind === "each" && premise.split) return this.chooseSplit(rule, premise as SplitPremise);
    const { node } = this;
    const stated = statedBy(node);
    const inResults = rule.conclusion.args.flatMap(matchedVariables).map(({ name }) => name);
    // A guess that a premise needs is asked for, since the whole result is only known later.
    const isAskedFor =
      isGuess(premise) &&
      rule.premises.slice(position).some(({ kind }) => kind === "judgment" || kind === "repeat");
    for (const variable of matchedVariables(patternOf(premise))) {
      const { name } = variable;
      if (node.bindings.has(name)) continue;
      const value =
        (isAskedFor || !inResults.includes(name) ? this.picked(variable) : undefined) ?? stated.get(name);
      if (value !== undefined) node.bindings.set(name, value);
      else if (inResults.includes(name) && isInstance(node)) return { kind: "free", premise };
    }
    return undefined;
  }

  /** Where a value can be split in several ways, the student says which. */
  private chooseSplit(rule: Rule, premise: SplitPremise): Fault | undefined {
    const { bindings } = this.node;
    let splits = splitsOf(rule, premise, bindings);
    if (splits?.length === 0) return { kind: "condition", premise };
    for (const variable of splits && splits.length > 1 ? decidingVariables(premise, bindings) : []) {
      const value = this.picked(variable);
      splits =
        value === undefined
          ? undefined
          : splits?.filter((one) => equivalent(one.get(variable.name)!, value, variable.sort));
      if (splits?.length === 0) this.wrongPick ??= variable.name;
    }
    for (const [name, value] of splits?.[0] ?? []) bindings.set(name, value);
    return this.wrongPick === undefined ? undefined : { kind: "free", premise };
  }

  /** Puts the rule's premises over the step, and points at the part with a fault. */
  private show(diagnosis: Diagnosis): Feedback | undefined {
    const { node } = this;
    const { rule, fault, progress } = diagnosis;
    node.rule = rule;
    let index = 0;
    const shown = fault?.kind === "form" ? [] : shownPremises(rule.premises);
    node.premises = shown.map(
      (premise) => (premise.kind === "judgment" && this.goals[index++]) || { premise },
    );
    if (!fault) return undefined;
    const premise = shown.indexOf(rule.premises[progress]);
    return {
      message: [...ruleFaultProse(diagnosis, { ...WORDS, calls: this.calls }), "."],
      hole: fault.kind === "form" || fault.kind === "conclusion" ? fault.hole : undefined,
      premise: premise < 0 || fault.kind === "free" ? undefined : premise,
      pick: this.wrongPick,
    };
  }

  private picked(variable: Variable): Value | undefined {
    const { node, step, tree } = this;
    const { name, sort } = variable;
    node.free.push(variable);
    const text = typed(step.picks, name);
    if (text.trim() === "") return undefined;
    const value = catchMistake(() => tree.reader.read(text, sort, this.mentions()));
    if (value.ok) return value.value;
    node.feedback ??= { pick: name, message: [`This cannot be read: ${value.diagnostics[0].message}.`] };
    return undefined;
  }

  private readResults(): Feedback | undefined {
    const { node, step, tree } = this;
    const unreadable = node.blanks.map((hole): Feedback | undefined => {
      const { name, sort } = node.judgment.variables[hole];
      const text = typed(step.results, name);
      if (text.trim() === "") return undefined;
      const value = catchMistake(() => tree.reader.read(text, sort, this.mentions(hole)));
      node.values[hole] = value.ok ? value.value : undefined;
      return value.ok || text.trim() === ABOVE
        ? undefined
        : { hole, message: [`This cannot be read: ${value.diagnostics[0].message}.`] };
    });
    return unreadable.find((one) => one);
  }

  private mentions(hole?: number): Mentions {
    const { node } = this;
    const { language, parameters } = this.tree.goal;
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
}

/** Marks a student's work. Any valid derivation is accepted; the engine only fills in what is given, and tries the goals that guesses set. */
export function markWork(goal: Goal, exercise: Exercise, own?: OwnReader): Marked {
  const tree = new TreeBuilder(goal, exercise, own);
  const root = tree.build("", goal.judgment, goal.inputs, goal.results);
  const goals = allGoals(root);
  const numbers = new Map(goals.map((one, node) => [one, node]));
  const steps = goals.map((one): Step => ({
    judgment: one.judgment,
    values: one.values,
    // Until a step is complete, there is nothing for the checker to say of it.
    rule: tree.complete.has(one) ? goal.language.rules[one.rule!.id] : undefined,
    premises: goalsAbove(one).map((above) => numbers.get(above)!),
    picks: new Map(one.free.map(({ name }) => [name, one.bindings.get(name)!])),
    lemma: one.verified,
  }));
  const work = new Work(steps, goal.parameters);
  goals.forEach((one, node) => {
    if (!tree.complete.has(one)) return;
    one.status = work.statuses[node];
    if (one.status === "wrong") one.feedback = { message: [...reasonAt(work, node, WORDS), "."] };
  });
  root.verified = work.verified;
  reviewGuesses(goal, root);
  return root;
}
