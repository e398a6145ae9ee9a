import type { Derivation } from "../derive/derivation";
import type { Outcome } from "../derive/outcome";
import { type Calls, evaluate } from "../kernel/evaluation/evaluate";
import { learn } from "../kernel/evaluation/patterns";
import type { Bindings } from "../kernel/expression";
import type { Judgment } from "../kernel/rules";
import type { Sort } from "../kernel/sort";
import type { Value } from "../kernel/values/value";
import type { PrintOptions } from "../syntax/print/layer";
import { instanceProse, joinProse, type Prose, sentenceProse, valueProse } from "../syntax/print/prose";
import { catchMistake } from "../text/diagnostics";
import { aliasing } from "./aliases";
import { failureProse } from "./failure";

/** A node's values under the names in its judgment's declaration, with those of its `where` clauses. */
export function declaredBindings(derivation: Derivation, node: number, time = Infinity): Bindings {
  return bindingsOfValues(
    derivation.judgment(node),
    derivation.valuesAt(node, time),
    derivation.goal.parameters,
    derivation.calls,
  );
}

export function bindingsOfValues(
  judgment: Judgment,
  values: readonly (Value | undefined)[],
  parameters: Bindings,
  calls?: Calls,
): Bindings {
  const bindings = new Map(parameters);
  values.forEach((value, hole) => value !== undefined && bindings.set(judgment.variables[hole].name, value));
  for (const { pattern, source } of judgment.wheres) {
    const value = catchMistake(() => evaluate(source, bindings, calls));
    if (value.ok && value.value !== undefined) learn(pattern, value.value, bindings);
  }
  return bindings;
}

/** What a goal's answer reports: the inputs that were asked for, and the judgment's outputs. */
export function outputsOf(
  derivation: Derivation,
  values: readonly Value[] = derivation.instance(0).values,
): { label: string; value: Value; sort: Sort }[] {
  const { judgment, parameters, sought = [] } = derivation.goal;
  const bindings = bindingsOfValues(judgment, values, parameters, derivation.calls);
  const asked = sought.map((hole) => ({
    label: judgment.variables[hole].name,
    value: judgment.variables[hole],
  }));
  const declared = judgment.outputs.filter(({ label }) => !asked.some((one) => one.label === label));
  return [...asked, ...declared].flatMap(({ label, value: expression }) => {
    const value = catchMistake(() => evaluate(expression, bindings, derivation.calls));
    return value.ok && value.value !== undefined
      ? [{ label, value: value.value, sort: expression.sort }]
      : [];
  });
}

/** The first of the rule file's `outcome` clauses that fits a finished derivation. */
function declaredOutcome(
  derivation: Derivation,
  part: "sentence" | "label",
  options: PrintOptions,
): Prose | undefined {
  const bindings = declaredBindings(derivation, 0);
  const fits = ({ when }: Judgment["outcomes"][number]): boolean =>
    !when || evaluate(when, bindings, derivation.calls) === true;
  const prose = catchMistake(() => {
    const sentence = derivation.goal.judgment.outcomes.find(fits)?.[part];
    return sentence && sentenceProse(sentence, bindings, options);
  });
  return prose.ok ? prose.value : undefined;
}

/** "n1 is Z and n2 is S(Z)". */
export function outputsProse(outputs: ReturnType<typeof outputsOf>, options: PrintOptions): Prose {
  const each = outputs.map(({ label, value, sort }): Prose => [
    `${label} is `,
    valueProse(value, sort, { ...options, define: true }),
  ]);
  return joinProse(each, ", ", " and ");
}

function derivedProse(derivation: Derivation, options: PrintOptions): Prose {
  const outputs = outputsOf(derivation);
  const { judgment, values } = derivation.instance(0);
  if (judgment.law) return ["The law holds in this instance."];
  if (outputs.length === 0) return [instanceProse(judgment, values, options), " is derived."];
  return ["Derived: ", ...outputsProse(outputs, options), "."];
}

/** How a run ended, in words. */
export function outcomeProse(outcome: Outcome, given: PrintOptions = {}): Prose {
  const { verdict, derivation } = outcome;
  const options = { ...given, calls: derivation.calls };
  if (verdict.status !== "derived") return failureProse(outcome, verdict, options);
  const aliases = aliasing(derivation.goal.aliases ?? [], outputsOf(derivation), options);
  const sentence =
    // A file's own sentence would not say what the inputs that were asked for are.
    (!derivation.goal.sought?.length &&
      declaredOutcome(derivation, "sentence", { ...aliases.options, define: true })) ||
    derivedProse(derivation, aliases.options);
  return [...sentence, ...aliases.meanings(sentence)];
}

/** The same in a few words, for the end of the timeline. */
export function outcomeLabel({ verdict, derivation }: Outcome): Prose {
  const labels = {
    derived: "ends",
    stuck: "stuck",
    wrong: "wrong",
    unfinished: "unfinished",
    diverges: "repeats for ever",
    "out-of-fuel": "out of fuel",
    "gave-up": "gave up",
  };
  return (
    (verdict.status === "derived" && declaredOutcome(derivation, "label", { budget: 20 })) || [
      labels[verdict.status],
    ]
  );
}
