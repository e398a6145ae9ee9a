import type { Derivation } from "../derive/derivation";
import { isUnderivable, type Outcome, type Verdict } from "../derive/outcome";
import { amongFitting } from "../derive/unify/setbacks";
import { evaluate } from "../kernel/evaluation/evaluate";
import { learn } from "../kernel/evaluation/patterns";
import type { Bindings } from "../kernel/expression";
import { CHOICES, type Judgment } from "../kernel/rules";
import type { Sort } from "../kernel/sort";
import { holdsUnknown, type Value } from "../kernel/values/value";
import { describeSort } from "../syntax/notation";
import type { PrintOptions } from "../syntax/print/layer";
import { symbol } from "../syntax/print/phrase";
import { printInvocation } from "../syntax/print/printExpression";
import { printValue } from "../syntax/print/printValue";
import {
  expressionProse,
  instanceProse,
  joinProse,
  type Prose,
  sentenceProse,
  valueProse,
} from "../syntax/print/prose";
import { catchMistake } from "../text/diagnostics";
import { counted } from "../text/words";
import { aliasing } from "./aliases";
import { attemptAll } from "./attempt";
import { cuttingHints } from "./cuttingHints";
import { faultProse } from "./markSteps";
import { demandProse, whyNot } from "./whyNot";

/**
 * "x x needs α = α → β, which no type satisfies", if just one rule is for the goal that failed, and
 * a result is all that stands in its way. The term that is blamed is the one whose rule wants that result.
 */
function clashProse(derivation: Derivation, options: PrintOptions): Prose | undefined {
  const { frontier, guesswork } = derivation;
  const [only, other] = amongFitting(guesswork?.failure.setbacks ?? []);
  if (!only?.clash || other) return undefined;
  let blamed = 0;
  for (let node = 0; node !== frontier; node = derivation.premises(node).at(-1)!) blamed = node;
  const { subject, variables } = derivation.judgment(blamed);
  const { left, right, sort } = only.clash;
  if (variables[subject].sort === sort || derivation.judgment(blamed).inputCount === 0) return undefined;
  const side = (value: typeof left): ReturnType<typeof printValue> =>
    printValue(value, sort, { budget: 60, ...options, define: true });
  const noun = describeSort(sort)
    .replace(/^an? /, "")
    .replace(/^[A-Z][a-z]{3,}$/, (word) => word.toLowerCase());
  return [
    valueProse(derivation.value(blamed, subject), variables[subject].sort, {
      budget: 60,
      ...options,
      define: true,
    }),
    " needs ",
    { math: [...side(left), symbol(" = "), ...side(right)] },
    holdsUnknown(left) || holdsUnknown(right) ? `, which no ${noun} satisfies` : ", which is false",
  ];
}

const MOST_RULES_NAMED = 4;

/** A node's values under the names in its judgment's declaration, with those of its `where` clauses. */
export function declaredBindings(derivation: Derivation, node: number, time = Infinity): Bindings {
  return bindingsOfValues(
    derivation.judgment(node),
    derivation.valuesAt(node, time),
    derivation.goal.parameters,
  );
}

export function bindingsOfValues(
  judgment: Judgment,
  values: readonly (Value | undefined)[],
  parameters: Bindings,
): Bindings {
  const bindings = new Map(parameters);
  values.forEach((value, hole) => value !== undefined && bindings.set(judgment.variables[hole].name, value));
  for (const { pattern, source } of judgment.wheres) {
    const value = catchMistake(() => evaluate(source, bindings));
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
  const bindings = bindingsOfValues(judgment, values, parameters);
  const asked = sought.map((hole) => ({
    label: judgment.variables[hole].name,
    value: judgment.variables[hole],
  }));
  const declared = judgment.outputs.filter(({ label }) => !asked.some((one) => one.label === label));
  return [...asked, ...declared].flatMap(({ label, value: expression }) => {
    const value = catchMistake(() => evaluate(expression, bindings));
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
    !when || evaluate(when, bindings) === true;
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

/** Why the rules that came closest do not apply at a node. */
function closestRules(derivation: Derivation, node: number, options: PrintOptions): Prose {
  const attempts = attemptAll(derivation, node);
  if (attempts.length === 0) return [" Its judgment has no rules."];
  const [{ obstacle, progress }] = attempts;
  if (obstacle?.kind === "form" && obstacle.isSubject) {
    return [
      " There is no rule for ",
      valueProse(obstacle.value, obstacle.pattern.sort, { ...options, define: true }),
      ".",
    ];
  }
  const closest = attempts.filter((one) => one.progress >= Math.min(progress, 0)).slice(0, MOST_RULES_NAMED);
  return closest.flatMap((one) => [" ", { rule: one.rule.name }, " ", ...whyNot(one, options), "."]);
}

/** That none was found, if a hint may be the reason. */
function noneFound(outcome: Outcome, chosen: string): Prose | undefined {
  const hints = cuttingHints(outcome)
    .slice(0, MOST_RULES_NAMED)
    .map(({ rule, premise }): Prose => [
      ...(premise.implicit && premise.kind === "bind"
        ? ["the first fresh ", expressionProse(premise.pattern)]
        : ["the hint ", expressionProse(premise.condition)]),
      " of ",
      { rule: rule.name },
    ]);
  if (hints.length === 0) return undefined;
  return [`No derivation was found${chosen}${chosen && " and"} with `, ...joinProse(hints, ", ", " and ")];
}

function failureProse(
  outcome: Outcome,
  verdict: Exclude<Verdict, { status: "derived" }>,
  options: PrintOptions,
): Prose {
  const { derivation } = outcome;
  if (verdict.status === "wrong" || verdict.status === "unfinished") return faultProse(derivation.written!);
  const { frontier } = derivation;
  const goal = instanceProse(derivation.judgment(frontier), derivation.asked(frontier), options);
  const chosen = derivation.goal.parameters.has(CHOICES) ? " with these choices" : "";
  const hinted = isUnderivable(outcome) ? noneFound(outcome, chosen) : undefined;
  const clash = verdict.status === "stuck" ? clashProse(derivation, options) : undefined;
  if (clash)
    return [
      ...(hinted ?? [`There is no derivation${chosen}`]),
      ": ",
      ...clash,
      ". The search fails at ",
      goal,
      ".",
    ];
  const { setbacks = [], undecided } = derivation.guesswork?.failure ?? {};
  if (undecided)
    return [
      "The answer is unknown: a derivation would need ",
      ...demandProse(undecided, options),
      ", and nothing decides that.",
    ];
  if (hinted) {
    const closest = verdict.status === "stuck" ? closestRules(derivation, frontier, options) : [];
    const how = verdict.status === "stuck" ? "fails" : "goes in a circle";
    return [...hinted, `. The search ${how} at `, goal, ".", ...closest];
  }
  // Such a goal may have a derivation, though none that an earlier condition allows.
  const isDerivable = setbacks.some(({ cause }) => cause.kind === "waiting");
  if (verdict.status === "stuck")
    return [
      `There is no derivation${chosen}: ${isDerivable ? "the search gets furthest at" : "no rule derives"} `,
      goal,
      ".",
      ...closestRules(derivation, frontier, options),
    ];
  if (verdict.status === "diverges")
    return [
      `No finite derivation exists${chosen}: the goal `,
      goal,
      " needs itself, and every other way fails.",
    ];
  if (verdict.status === "out-of-fuel" && outcome.endless) {
    const call = { math: printInvocation(outcome.endless, { budget: 60, ...options }) };
    return ["The answer is unknown: the fuel ran out in the call ", call, ". It may end later, or never."];
  }
  if (verdict.status === "out-of-fuel" && derivation.guesswork)
    return [
      `The answer is unknown: the fuel ran out after ${counted(verdict.fuel, "step")} of the search. `,
      (verdict.least ?? 0) > 1
        ? `No derivation has fewer than ${counted(verdict.least!, "rule application")}; there may be a larger one.`
        : "There may be a derivation, or none.",
    ];
  if (verdict.status === "out-of-fuel") {
    return [
      `The answer is unknown: the fuel ran out after ${counted(verdict.fuel, "rule application")}. The program may end later, or never.`,
    ];
  }
  if (verdict.reason === "limit") return [`The answer is unknown: ${verdict.limit}.`];
  if (verdict.reason === "unknown")
    return [
      "The answer depends on an unknown value, at the goal ",
      goal,
      ".",
      ...closestRules(derivation, frontier, options),
    ];
  return [
    "The answer is unknown: the search goes in circles at the goal ",
    goal,
    ". The search cut that circle short, so a derivation may still exist.",
  ];
}

/** How a run ended, in words. */
export function outcomeProse(outcome: Outcome, options: PrintOptions = {}): Prose {
  const { verdict, derivation } = outcome;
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
