import { answersGoal } from "../../derive/verify";
import { type NamedStep, Work } from "../../derive/work";
import { reasonAt } from "../../explain/steps";
import type { SavedDerivation } from "../../formats/savedDerivation";
import { ValueReader } from "../../formats/valueReader";
import type { Instance } from "../../kernel/check";
import { Mistake } from "../../kernel/limits";
import type { Goal } from "../../syntax/goal";
import { ruleNamed } from "../../syntax/language";
import { proseText } from "../../syntax/print/prose";
import { catchMistake } from "../../text/diagnostics";
import { quoted } from "../../text/words";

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

/** The nodes as one tree. Throws a `Mistake` if they are none, or do not conclude the goal. */
function stepsOf(goal: Goal, saved: SavedDerivation): NamedStep[] {
  const { status, nodes } = saved;
  if (status !== "derived")
    throw new Mistake(`it is only part of a derivation, with the status ${quoted(status)}`);
  if (nodes.length === 0) throw new Mistake("it has no nodes");
  const instances = savedInstances(goal, saved);
  if (!answersGoal(instances[0], goal))
    throw new Mistake("node 0: it is not the goal that the program and its inputs set");
  const used = new Set([0]);
  return nodes.map(({ rule: name, premises }, index) =>
    at(`node ${index}`, () => {
      if (!used.has(index)) throw new Mistake("it is no node's premise");
      // Premises come later, so nothing can be its own justification.
      if (premises.some((premise) => premise <= index || premise >= nodes.length))
        throw new Mistake("a premise is not a later node");
      for (const premise of premises) used.add(premise);
      return {
        ...instances[index],
        premises,
        name: String(name),
        rule: ruleNamed(goal.language, name ?? undefined),
      };
    }),
  );
}

/** What is wrong with a saved derivation of `goal`; nothing only if the checker verifies it. It trusts no value, and derives nothing. */
export function checkSaved(goal: Goal, saved: SavedDerivation): string | undefined {
  const steps = catchMistake(() => stepsOf(goal, saved));
  if (!steps.ok) return steps.diagnostics[0].message;
  const work = new Work(steps.value, goal.parameters);
  if (work.verified) return undefined;
  const node = work.statuses.indexOf("wrong");
  return `node ${node}: ${proseText(reasonAt(work, node))}`;
}
