import { madeUpJudgment } from "../derive/hidden";
import { variable } from "../kernel/build";
import type { Bindings, Variable } from "../kernel/expression";
import { CHOICES, CHOICES_SORT, isUsersChoice, type Judgment, type Premise } from "../kernel/rules";
import { BOOL, type Sort } from "../kernel/sort";
import { EMPTY_LIST } from "../kernel/values/list";
import type { List, Value } from "../kernel/values/value";
import type { Goal } from "../syntax/goal";
import { type Implication, judgmentsReachedFrom, type Language } from "../syntax/language";
import { sortsOf } from "../syntax/notation";

/** Values for an implication's free variables, and the numbers that its `choose`s take. */
export interface Case {
  values: readonly Value[];
  choices: List;
}

/** A judgment needs an input, and a claim may have none. */
const UNIT = variable("#unit", BOOL, "");

/**
 * An implication as goals. Its hypothesis is a judgment with one rule, which takes a case and gives the
 * other variables; each conclusion is one that takes them all. So the engine, the checker and the
 * explanations need know nothing of claims.
 */
export class ImplicationGoals {
  /** The free ones, then those that the hypothesis gives. */
  readonly variables: Variable[];
  /** What a case is made of: the free variables' sorts, and that of the choices if the hypothesis may take any. */
  readonly sorts: Sort[];
  private readonly extended: Language;
  private readonly hypothesis: Judgment;
  private readonly conclusions: Judgment[];

  constructor(
    readonly language: Language,
    readonly parameters: Bindings,
    readonly implication: Implication,
  ) {
    const { hypothesis, free, conclusions } = implication;
    const isFree = ({ name }: Variable): boolean => free.some((one) => one.name === name);
    this.variables = [...free, ...hypothesis.variables.filter((one) => !isFree(one))];
    this.extended = { ...language, judgments: [...language.judgments], rules: [...language.rules] };
    this.hypothesis = this.declare("if", hypothesis.premises, free.length);
    this.conclusions = conclusions.map(({ premises }) =>
      this.declare("then", premises, this.variables.length),
    );
    const chooses = judgmentsReachedFrom(this.hypothesis).some(({ rules }) =>
      rules.some(({ premises }) => premises.some(isUsersChoice)),
    );
    this.sorts = [...sortsOf(free), ...(chooses ? [CHOICES_SORT] : [])];
  }

  /** From a value of each of the `sorts`. */
  caseOf(parts: readonly Value[]): Case {
    const count = this.implication.free.length;
    return { values: parts.slice(0, count), choices: (parts[count] as List | undefined) ?? EMPTY_LIST };
  }

  hypothesisAt({ values, choices }: Case): Goal {
    return this.goal(this.hypothesis, values, choices);
  }

  /** Whether the hypothesis holds of these values of all the `variables`; without `choices`, with any. */
  hypothesisOf(values: readonly Value[], choices?: List): Goal {
    const count = this.implication.free.length;
    return { ...this.goal(this.hypothesis, values.slice(0, count), choices), results: values.slice(count) };
  }

  /** The values of the `variables`, from those in all the holes of the hypothesis. */
  valuesIn(holes: readonly Value[]): Value[] {
    return holes.slice(1);
  }

  /** Values of the `variables`, in the order in which the claim names them. */
  named(values: readonly Value[]): { variable: Variable; value: Value }[] {
    return this.implication.hypothesis.variables.map((variable) => ({
      variable,
      value: values[this.variables.findIndex(({ name }) => name === variable.name)],
    }));
  }

  /** Without `choices`, they ask whether any would do. */
  conclusionsAt(values: readonly Value[], choices?: List): Goal[] {
    return this.conclusions.map((judgment) => this.goal(judgment, values, choices));
  }

  private goal(judgment: Judgment, values: readonly Value[], choices: List | undefined): Goal {
    const parameters = new Map(this.parameters);
    if (!choices) parameters.delete(CHOICES);
    else if (parameters.has(CHOICES)) parameters.set(CHOICES, choices);
    return { language: this.extended, judgment, inputs: [true, ...values], parameters };
  }

  private declare(name: string, premises: Premise[], inputCount: number): Judgment {
    const { judgments, rules } = this.extended;
    const variables = [UNIT, ...this.variables];
    const judgment = madeUpJudgment(name, judgments.length, variables, inputCount + 1);
    judgment.rules.push({ name, id: rules.length, premises, conclusion: { judgment, args: variables } });
    judgments.push(judgment);
    rules.push(...judgment.rules);
    return judgment;
  }
}
