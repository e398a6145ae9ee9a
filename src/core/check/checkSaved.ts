import type { Goal } from "../goal";
import { evaluate, gapIn, truthOf } from "../language/evaluate";
import { assertionsOf } from "../language/language";
import { Gap } from "../language/meaning";
import { gapProse } from "../print/gap";
import { expressionText } from "../print/printExpression";
import { valueText } from "../print/printValue";
import { proseText } from "../print/prose";
import { catchMistake, Mistake } from "../problem";
import type { SavedDerivation } from "../saved/savedDerivation";
import { ValueReader } from "../saved/valueReader";
import { quoted } from "../text/words";
import { answersGoal } from "./checkDerivation";
import { type Checked, checkInstance, type Instance } from "./checkInstance";

function faultText({ rule, bindings, fault }: Required<Checked>): string {
  if (fault.part === "shape") return `${rule.name} is for another judgment, or has other premises`;
  const because = (gap: Gap | boolean | undefined): string =>
    gap instanceof Gap && gap.reason !== "unbound"
      ? `: ${proseText(gapProse(gap, bindings, { budget: 60 }))}`
      : "";
  if (fault.part === "condition") {
    const { condition, hint } = fault.condition;
    const truth =
      fault.condition.kind === "test"
        ? truthOf(condition, bindings)
        : gapIn(fault.condition.source, bindings);
    const fails =
      truth instanceof Gap && truth.reason === "undecided"
        ? "is not known to hold for all values"
        : "does not hold";
    return `the ${hint ? "hint" : "side condition"} ${expressionText(condition)} of ${rule.name} ${fails}${because(truth)}`;
  }
  const { judgment, args } = fault.part === "premise" ? assertionsOf(rule)[fault.index] : rule.conclusion;
  const wanted = evaluate(args[fault.hole], bindings);
  const shown =
    wanted === undefined
      ? expressionText(args[fault.hole])
      : valueText(wanted, args[fault.hole].sort, { budget: 60 });
  const where = fault.part === "premise" ? `premise ${fault.index + 1}` : "the conclusion";
  return `${rule.name} needs ${shown} for ${judgment.variables[fault.hole].name} in ${where}${because(gapIn(args[fault.hole], bindings))}`;
}

function at<T>(where: string, work: () => T): T {
  const result = catchMistake(work);
  if (result.ok) return result.value;
  throw new Mistake(`${where}: ${result.problems[0].message}`);
}

/** What each node states. Throws a `Mistake` for a value that is not of its sort. */
export function savedInstances(goal: Goal, { names, nodes }: SavedDerivation): Instance[] {
  const { language } = goal;
  const reader = new ValueReader(goal);
  for (const { name, sort, value } of names)
    at(`name ${quoted(name)}`, () => reader.define(name, sort, value));
  return nodes.map((node, index): Instance =>
    at(`node ${index}`, () => {
      const judgment = language.judgments.find(({ name }) => name === node.judgment);
      if (!judgment) throw new Mistake(`there is no judgment ${quoted(node.judgment)}`);
      return {
        judgment,
        values: judgment.variables.map(({ name, sort }) =>
          at(name, () => reader.read(node.values[name], sort)),
        ),
      };
    }),
  );
}

function verify(goal: Goal, saved: SavedDerivation): void {
  const { status, nodes } = saved;
  const { language } = goal;
  if (status !== "derived")
    throw new Mistake(`it is only part of a derivation, with the status ${quoted(status)}`);
  if (nodes.length === 0) throw new Mistake("it has no nodes");
  const instances = savedInstances(goal, saved);
  if (!answersGoal(instances[0], goal))
    throw new Mistake("node 0: it is not the goal that the program and its inputs set");

  const used = new Set([0]);
  nodes.forEach((node, index) =>
    at(`node ${index}`, () => {
      if (!used.has(index)) throw new Mistake("it is no node's premise");
      // Premises come later, so nothing can be its own justification.
      if (node.premises.some((premise) => premise <= index || premise >= nodes.length))
        throw new Mistake("a premise is not a later node");
      for (const premise of node.premises) used.add(premise);
      const rule = language.rules.find(({ name }) => name === node.rule);
      if (!rule) throw new Mistake(`there is no rule ${quoted(String(node.rule))}`);
      const { fault, ...checked } = checkInstance(
        rule,
        instances[index],
        node.premises.map((premise) => instances[premise]),
        goal.parameters,
      );
      if (fault) throw new Mistake(faultText({ ...checked, fault }));
    }),
  );
}

/** What is wrong with a saved derivation of `goal`, or nothing. It trusts no value, and derives nothing. */
export function checkSaved(goal: Goal, saved: SavedDerivation): string | undefined {
  const result = catchMistake(() => verify(goal, saved));
  return result.ok ? undefined : result.problems[0].message;
}
