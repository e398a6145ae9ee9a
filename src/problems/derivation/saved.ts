import { answersGoal } from "../../derive/verify";
import { otherForm, otherJudgment, reproach } from "../../explain/reproach";
import type { SavedDerivation } from "../../formats/savedDerivation";
import { ValueReader } from "../../formats/valueReader";
import { checkInstance, type Instance } from "../../kernel/check";
import type { Bindings } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { Rule } from "../../kernel/rules";
import type { Goal } from "../../syntax/goal";
import { type Prose, proseText } from "../../syntax/print/prose";
import { catchMistake } from "../../text/diagnostics";
import { quoted } from "../../text/words";

/** The verdict is the checker's alone, and the words are those for a written step. */
function faultOf(
  rule: Rule,
  conclusion: Instance,
  premises: Instance[],
  parameters: Bindings,
): Prose | undefined {
  const { fault, ...checked } = checkInstance(rule, conclusion, premises, parameters);
  if (!fault) return undefined;
  if (rule.conclusion.judgment !== conclusion.judgment) return otherJudgment(rule, conclusion.judgment);
  return otherForm(rule, conclusion, parameters) ?? reproach({ ...checked, fault }, conclusion, premises);
}

function at<T>(where: string, work: () => T): T {
  const result = catchMistake(work);
  if (result.ok) return result.value;
  throw new Mistake(`${where}: ${result.diagnostics[0].message}`);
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
      const premises = node.premises.map((premise) => instances[premise]);
      const fault = faultOf(rule, instances[index], premises, goal.parameters);
      if (fault) throw new Mistake(proseText(fault));
    }),
  );
}

/** What is wrong with a saved derivation of `goal`, or nothing. It trusts no value, and derives nothing. */
export function checkSaved(goal: Goal, saved: SavedDerivation): string | undefined {
  const result = catchMistake(() => verify(goal, saved));
  return result.ok ? undefined : result.diagnostics[0].message;
}
