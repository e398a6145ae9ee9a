import { checkInstance } from "../check/checkInstance";
import { deriveAside } from "../engine/run";
import { bindingsOfValues } from "../explain/outcome";
import {
  concludeHole,
  goalOfPremise,
  isWaiting,
  matchGoal,
  meetCondition,
  type Misfit,
  takeResults,
} from "../explain/premises";
import { type Goal, subgoal } from "../goal";
import { evaluate, learn } from "../language/evaluate";
import { type Bindings, matchedVariables, type Variable } from "../language/expression";
import { type Claim, claimsOf, isShown, type Judgment, type Premise, type Rule } from "../language/language";
import { describeSort, type Sort, sortKey } from "../language/sort";
import { LIMITS } from "../limits";
import { equivalent } from "../print/equivalent";
import { gapProse } from "../print/gap";
import { proseText } from "../print/prose";
import { catchMistake } from "../problem";
import { variableOf } from "../rulefile/variables";
import { quoted } from "../text/words";
import type { Value } from "../values/value";
import { ABOVE, AnswerReader, type Mentions, mentionsOf, type OwnReader } from "./answers";
import { type Exercise, premisePlace, type WorkStep } from "./exercise";

/** The part of a step that is wrong. A `hole` is in its conclusion; a `premise` indexes `Marked.premises`. */
type Blame = { message: string } & ({ hole?: number } | { premise: number } | { pick: string });

/** A goal of the student's tree. It is `right` if it follows from what stands directly above it. */
export interface Marked {
  at: string;
  judgment: Judgment;
  /** Its inputs, then its outputs, as far as they are known. */
  values: (Value | undefined)[];
  status: "right" | "wrong" | "open" | "given";
  rule?: Rule;
  bindings: Bindings;
  /** A goal, or else a side condition or a premise that waits for an earlier result. */
  premises: (Marked | { premise: Premise })[];
  /** The values that the rule leaves to the student, besides its outputs. */
  free: Variable[];
  blame?: Blame;
}

const GIVEN_FUEL = 200_000;

const isComplete = (values: readonly (Value | undefined)[]): values is Value[] =>
  values.every((value) => value !== undefined);
const typed = (texts: Record<string, string> | undefined, name: string): string =>
  texts && Object.hasOwn(texts, name) ? texts[name] : "";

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
  mark(at: string, judgment: Judgment, inputs: readonly Value[], results: Goal["results"] = []): Marked {
    const asked = [...inputs, ...results];
    const values = judgment.variables.map((_, hole) => asked[hole]);
    const node: Marked = {
      at,
      judgment,
      values,
      status: "open",
      bindings: new Map(this.goal.parameters),
      premises: [],
      free: [],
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
      if (node.rule) this.apply(node, node.rule, step);
      const unreadable = this.readResults(node, step);
      node.blame ??= unreadable ?? departure(node, asked);
      if (node.rule && !node.blame) this.conclude(node, node.rule);
    });
    if (!applied.ok) node.blame = { message: `This cannot be checked: ${applied.problems[0].message}.` };
    if (node.blame) node.status = "wrong";
    return node;
  }

  private fillIn(node: Marked, inputs: readonly Value[]): Marked {
    const { verdict, derivation } = deriveAside(subgoal(this.goal, node.judgment, inputs), GIVEN_FUEL);
    if (verdict.status === "derived")
      return { ...node, status: "given", values: derivation.instance(0).values };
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
      node.values.slice(0, node.judgment.inputCount) as Value[],
      parameters,
    );
    const above = (sort: Sort): Value | undefined => {
      const fits = ({ judgment: { variables, inputCount } }: Marked, index: number): boolean =>
        index >= inputCount && sortKey(variables[index].sort) === sortKey(sort);
      const last = goalsAbove(node).findLast((premise) =>
        premise.values.some((_, index) => fits(premise, index)),
      );
      return last?.values[
        last.judgment === node.judgment && hole !== undefined
          ? hole
          : last.values.findIndex((_, index) => fits(last, index))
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
      if (hole < node.judgment.inputCount || text.trim() === "") return undefined;
      const value = catchMistake(() => this.reader.read(text, sort, this.mentions(node, hole)));
      node.values[hole] = value.ok ? value.value : undefined;
      return value.ok || text.trim() === ABOVE
        ? undefined
        : { hole, message: `This cannot be read: ${value.problems[0].message}.` };
    });
    return blames.find((blame) => blame);
  }

  /** Sets the rule's premises as goals, as far as the student's results allow. */
  private apply(node: Marked, rule: Rule, step: WorkStep): void {
    const { bindings, values } = node;
    const other = matchGoal(rule, values as Value[], bindings);
    if (other) return blame(node, other, { hole: other.hole });
    for (const premise of rule.premises) {
      if (premise.kind === "judgment") this.setGoal(node, rule, premise);
      else {
        if (premise.kind === "choose" || premise.kind === "each" || (premise.kind === "bind" && premise.hint))
          this.takeFreeValues(node, rule, premise, step);
        if (!isShown(premise)) continue;
        const index = node.premises.push({ premise }) - 1;
        if (premise.kind !== "choose") blame(node, meetCondition(premise, bindings), { premise: index });
      }
    }
  }

  private takeFreeValues(
    node: Marked,
    rule: Rule,
    premise: Exclude<Premise, Claim | { kind: "test" }>,
    step: WorkStep,
  ): void {
    const stated: Bindings = new Map();
    rule.conclusion.args.forEach(
      (arg, hole) => node.values[hole] !== undefined && learn(arg, node.values[hole], stated),
    );
    const inResults = rule.conclusion.args.flatMap(matchedVariables).map(({ name }) => name);
    for (const variable of matchedVariables(premise.kind === "choose" ? premise.variable : premise.pattern)) {
      const { name, sort } = variable;
      if (node.bindings.has(name)) continue;
      if (!inResults.includes(name)) node.free.push(variable);
      const text = inResults.includes(name) ? "" : typed(step.picks, name);
      const picked =
        text.trim() === ""
          ? undefined
          : catchMistake(() => this.reader.read(text, sort, this.mentions(node)));
      if (picked && !picked.ok)
        node.blame ??= { pick: name, message: `This cannot be read: ${picked.problems[0].message}.` };
      const value = picked?.ok ? picked.value : stated.get(name);
      if (value !== undefined) node.bindings.set(name, value);
      else if (inResults.includes(name) && isComplete(node.values))
        node.blame ??= { message: `No value of ${name}, which is ${describeSort(sort)}, gives this result.` };
    }
  }

  private setGoal(node: Marked, rule: Rule, premise: Premise & Claim): void {
    const inputs = goalOfPremise(premise, node.bindings);
    const place = { premise: node.premises.length };
    if (!Array.isArray(inputs)) blame(node, inputs, place);
    if (node.blame || !Array.isArray(inputs)) return void node.premises.push({ premise });
    const above = this.mark(premisePlace(node.at, claimsOf(rule).indexOf(premise)), premise.judgment, inputs);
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
      above.length < claimsOf(rule).length ||
      !above.every((one) => isComplete(one.values))
    )
      return;
    if (node.free.some(({ name }) => !bindings.has(name))) return;
    // The last word is the checker's.
    const premises = above.map((one) => ({ judgment: one.judgment, values: one.values as Value[] }));
    if (!checkInstance(rule, { judgment, values }, premises, this.goal.parameters).fault)
      node.status = "right";
    else if (!above.some(({ status }) => status === "wrong"))
      node.blame = { message: `This is not an instance of ${rule.name}.` };
  }
}

/** It says what is wrong, but not what would be right. */
function reproach(misfit: Misfit, { rule, bindings }: Marked): string {
  switch (misfit.kind) {
    case "form":
      return `${rule!.name} is not for a goal of this form.`;
    case "condition":
      return "This side condition does not hold.";
    case "gap":
      return `${rule!.name} does not apply: ${proseText(gapProse(misfit.gap, bindings, { budget: 40 }))}.`;
    case "result":
      return `${rule!.name} needs another result from this premise.`;
    case "conclusion":
      return `This is not what ${rule!.name} gives here.`;
  }
}

/** A step is blamed for its first misfit. */
function blame(
  node: Marked,
  misfit: Misfit | undefined,
  place: { hole: number } | { premise: number },
): void {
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

/** Marks a student's work. Any valid derivation is accepted; the engine only fills in what is given. */
export function markWork(goal: Goal, exercise: Exercise, own?: OwnReader): Marked {
  return new Marker(goal, exercise, own).mark("", goal.judgment, goal.inputs, goal.results);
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
