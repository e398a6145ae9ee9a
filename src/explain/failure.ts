import type { Derivation } from "../derive/derivation";
import { fitsInputs, OTHER_SUBJECT } from "../derive/diagnosis";
import { binderTestedBy, type Hint, type Outcome, unconfirmedText, type Verdict } from "../derive/outcome";
import { deriveAside } from "../derive/run";
import { CHOICES, needsSearch } from "../kernel/rules";
import { holdsUnknown } from "../kernel/values/value";
import { subgoal } from "../syntax/goal";
import { describeSort } from "../syntax/notation";
import type { PrintOptions } from "../syntax/print/layer";
import { symbol } from "../syntax/print/phrase";
import { printInvocation } from "../syntax/print/printExpression";
import { printValue } from "../syntax/print/printValue";
import { expressionProse, instanceProse, joinProse, type Prose, valueProse } from "../syntax/print/prose";
import { counted } from "../text/words";
import { cuttingHints, isImpossible } from "./cuttingHints";
import { demandProse, ruleFaultProse } from "./messages";
import { workProse } from "./steps";
import { whyNotAny } from "./whyNot";

// Why there is no derivation to show. The cause comes first, then what follows from it, and last what limits that.

const MOST_RULES_NAMED = 4;
const SIDE_FUEL = 20_000;

/**
 * "x x needs α = α → β, which no type satisfies", if just one rule is for the goal that failed, and
 * a result is all that stands in its way. The term that is named is the one whose rule wants that result.
 */
function clashProse(derivation: Derivation, options: PrintOptions): Prose | undefined {
  const { frontier, guesswork } = derivation;
  const [only, other] = guesswork?.diagnoses?.filter(fitsInputs) ?? [];
  if (!only?.clash || other) return undefined;
  let parent = 0;
  for (let node = 0; node !== frontier; node = derivation.premises(node).at(-1)!) parent = node;
  const { subject, variables, inputCount } = derivation.judgment(parent);
  const { left, right, sort } = only.clash;
  if (variables[subject].sort === sort || inputCount === 0) return undefined;
  const brief = { budget: 60, ...options, define: true };
  const noun = describeSort(sort)
    .replace(/^an? /, "")
    .replace(/^[A-Z][a-z]{3,}$/, (word) => word.toLowerCase());
  return [
    valueProse(derivation.value(parent, subject), variables[subject].sort, brief),
    " needs ",
    { math: [...printValue(left, sort, brief), symbol(" = "), ...printValue(right, sort, brief)] },
    holdsUnknown(left) || holdsUnknown(right) ? `, which no ${noun} satisfies.` : ", which is false.",
  ];
}

/** Why the rules that came closest do not apply at the frontier. */
function closestRules(derivation: Derivation, options: PrintOptions): Prose {
  const diagnoses = whyNotAny(derivation, derivation.frontier);
  if (diagnoses.length === 0) return ["its judgment has no rules."];
  const [{ fault, progress }] = diagnoses;
  if (fault?.kind === "form" && progress === OTHER_SUBJECT)
    return [
      "there is no rule for ",
      valueProse(fault.value, fault.pattern.sort, { ...options, define: true }),
      ".",
    ];
  const closest = diagnoses.filter((one) => one.progress >= Math.min(progress, 0)).slice(0, MOST_RULES_NAMED);
  return [
    ...joinProse(
      closest.map((one) => ruleFaultProse(one, options)),
      ". ",
    ),
    ".",
  ];
}

/** What the search left untried. */
function hintsProse(hints: Hint[]): Prose {
  const each = hints.slice(0, MOST_RULES_NAMED).map(({ rule, premise }): Prose => {
    const name = { rule: rule.name };
    const binder = binderTestedBy(rule, premise);
    if (binder) return ["the name that is written for ", expressionProse(binder), " in ", name];
    if (needsSearch(premise)) return ["the hint of ", name];
    return premise.implicit && premise.kind === "bind"
      ? ["one choice of ", expressionProse(premise.pattern), " in ", name]
      : ["the hint ", expressionProse(premise.condition), " of ", name];
  });
  return [" The search went by ", ...joinProse(each, ", ", " and "), ", and tried no other way."];
}

/** Whether the frontier's goal has no derivation by itself, whatever the hints did before it. */
function isHopeless(derivation: Derivation): boolean {
  const { goal, frontier, guesswork } = derivation;
  if (guesswork || frontier === 0 || goal.parameters.has(CHOICES)) return false;
  return isImpossible(
    deriveAside(subgoal(goal, derivation.judgment(frontier), derivation.inputs(frontier)), SIDE_FUEL),
  );
}

function underivableProse(outcome: Outcome, goal: Prose[number], options: PrintOptions): Prose {
  const { verdict, derivation } = outcome;
  const hints = cuttingHints(outcome);
  const chosen = derivation.goal.parameters.has(CHOICES) ? " with these choices" : "";
  const ending = (certain: string): Prose =>
    hints.length > 0
      ? [` So no derivation was found${chosen}.`, ...hintsProse(hints)]
      : [` So ${certain}${chosen}.`];
  if (verdict.status === "diverges") {
    const others = hints.length > 0 ? "." : ", and every other way fails.";
    return ["The goal ", goal, " needs itself", others, ...ending("no finite derivation exists")];
  }
  const clash = clashProse(derivation, options);
  if (clash) return [...clash, " The search fails at ", goal, ".", ...ending("there is no derivation")];
  // Such a goal may have a derivation, though none that an earlier condition allows.
  const waits = derivation.guesswork?.diagnoses?.some(({ fault }) => fault?.kind === "waiting");
  const isCertain = !waits && (hints.length === 0 || isHopeless(derivation));
  return [
    isCertain ? "No rule derives " : "The search fails at ",
    goal,
    ": ",
    ...closestRules(derivation, options),
    ...ending("there is no derivation"),
  ];
}

function outOfFuelProse(
  { fuel, least = 0 }: Verdict & { status: "out-of-fuel" },
  derivation: Derivation,
  options: PrintOptions,
): Prose {
  const { endless, guesswork } = derivation;
  const lead = "The answer is unknown: the fuel ran out ";
  if (endless)
    return [
      `${lead}in the call `,
      { math: printInvocation(endless, { budget: 60, ...options }) },
      ". It may end later, or never.",
    ];
  if (!guesswork)
    return [`${lead}after ${counted(fuel, "rule application")}. The program may end later, or never.`];
  return [
    `${lead}after ${counted(fuel, "step")} of the search. `,
    least > 1
      ? `No derivation has fewer than ${counted(least, "rule application")}; there may be a larger one.`
      : "There may be a derivation, or none.",
  ];
}

export function failureProse(
  outcome: Outcome,
  verdict: Exclude<Verdict, { status: "derived" }>,
  options: PrintOptions,
): Prose {
  const { derivation } = outcome;
  if (verdict.status === "wrong" || verdict.status === "unfinished") return workProse(derivation.written!);
  const { frontier, guesswork } = derivation;
  const goal = instanceProse(derivation.judgment(frontier), derivation.asked(frontier), options);
  if (guesswork?.undecided)
    return [
      "The answer is unknown: a derivation would need ",
      ...demandProse(guesswork.undecided, options),
      ", and nothing decides that.",
    ];
  if (verdict.status === "stuck" || verdict.status === "diverges")
    return underivableProse(outcome, goal, options);
  if (verdict.status === "out-of-fuel") return outOfFuelProse(verdict, derivation, options);
  switch (verdict.reason) {
    case "limit":
      return [`The answer is unknown: ${verdict.limit}.`];
    case "checker":
      return [unconfirmedText(verdict.rule)];
    case "unknown":
      return [
        "The answer depends on an unknown value, at the goal ",
        goal,
        ": ",
        ...closestRules(derivation, options),
      ];
    case "circles":
      return [
        "The answer is unknown: the search goes in circles at the goal ",
        goal,
        ". The search cut that circle short, so a derivation may still exist.",
      ];
  }
}
