import type { Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { Derivation, type Guesswork } from "../derivation";
import { type Diagnosis, fitsInputs } from "../diagnosis";
import { type Descent, NO_RULE } from "./descent";
import { metBefore, namedDemand, namedDiagnosis } from "./diagnoses";
import { type Decisions, type Guessed, GuessRecord } from "./guesswork";
import type { SearchGoal } from "./searchGoal";
import { LogicVariable, variableIn } from "./substitution";
import type { UnknownNames } from "./unknownNames";

/** The goals that are not concluded, each with the step that its rule has come to. */
function openGoals({ node, step }: Descent): Map<SearchGoal, number> {
  const open = new Map([[node, step]]);
  for (let child = node; child.parent; child = child.parent) open.set(child.parent, child.resume);
  return open;
}

/** Goes through goals that are in preorder. Each is left once all that stands above it has been. */
function traverse(
  nodes: SearchGoal[],
  enter: (node: SearchGoal) => void,
  leave: (node: SearchGoal) => void,
): void {
  const path: SearchGoal[] = [];
  for (const node of nodes) {
    while (path.length > 0 && path.at(-1) !== node.parent) leave(path.pop()!);
    path.push(node);
    enter(node);
  }
  while (path.length > 0) leave(path.pop()!);
}

/** A result shows as `?`, as it does anywhere, if its own goal's derivation decides it. */
function noteResults(nodes: SearchGoal[], open: Map<SearchGoal, number>, names: UnknownNames): void {
  const entered: number[] = [];
  let time = 0;
  const enter = ({ predicate }: SearchGoal): void => {
    if (!predicate.judgment.hidden) entered.push(time++);
  };
  const leave = (node: SearchGoal): void => {
    const { hidden, inputCount } = node.predicate.judgment;
    if (hidden) return;
    const enteredAt = entered.pop()!;
    for (const variable of node.args.slice(inputCount).map(variableIn)) {
      const isDecided = variable?.value === undefined ? open.has(node) : variable.decidedAt <= time;
      if (variable?.madeAt === enteredAt && isDecided) names.noteAwaited(variable);
    }
    time++;
  };
  traverse(nodes, enter, leave);
}

/** Where a search stands, as an ordinary derivation, which is partial if there is a `failure`; and what was known when. The search can still go on. */
export function handOver(
  goal: Goal,
  descent: Descent,
  names: UnknownNames,
  failure?: Pick<Guesswork, "diagnoses" | "undecided">,
): { derivation: Derivation; guesswork: Guesswork } {
  const { nodes, substitution } = descent;
  const open = failure ? openGoals(descent) : new Map<SearchGoal, number>();
  const conditional = new Set(failure ? descent.conditions.unsettledGoals() : []);
  if (failure && descent.failed) conditional.add(descent.failed.owner);
  for (const { parent } of conditional) if (parent) conditional.add(parent);
  const derivation = new Derivation(goal);
  const guessed: Guessed[] = [];
  const { of } = names.replacer();
  // The first letters go to what the explanation is about.
  const named = (one: Diagnosis): Diagnosis => namedDiagnosis(one, goal.parameters, of);
  failure?.diagnoses?.filter(fitsInputs).slice(0, 1).forEach(named);
  const undecided = failure?.undecided && namedDemand(failure.undecided, of);
  const holes = Array.from({ length: derivation.stride }, (_, hole) => hole);
  const close = (node: SearchGoal): void => {
    const hasRule = open.get(node) !== NO_RULE;
    derivation.close(node.index, hasRule ? node.clause!.rule.id : ~node.predicate.judgment.id);
  };
  const append = (node: SearchGoal): void => {
    const { args, clause, slots, predicate } = node;
    const shown = open.has(node) ? args.slice(0, predicate.judgment.inputCount) : args;
    const values: Value[] = shown.map(of);
    derivation.append(values, 0, holes.slice(0, values.length), 0);
    const step = open.get(node) ?? Infinity;
    if (!predicate.judgment.hidden)
      guessed.push({
        args,
        met: step === NO_RULE ? [] : metBefore(clause!, slots, step),
        isConditional: conditional.has(node),
      });
  };
  traverse(nodes, append, close);
  derivation.frontier = failure ? descent.node.index : -1;

  noteResults(nodes, open, names);
  for (const node of [...open.keys()].reverse()) node.args.forEach(of);
  const diagnoses = failure?.diagnoses?.map(named);
  const decided = substitution.trail.filter((change) => change instanceof LogicVariable);
  const decisions: Decisions = new Map(
    decided.map((one) => [one, { value: one.value!, time: one.decidedAt }]),
  );
  // The letters do not depend on which moment is looked at first.
  for (const variable of decided
    .filter(({ decidedAt, madeAt }) => decidedAt > madeAt)
    .sort((a, b) => a.serial - b.serial))
    names.of(variable);
  return { derivation, guesswork: new GuessRecord(guessed, decisions, names, diagnoses, undecided) };
}
