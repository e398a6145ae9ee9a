import { type Judgment, needsSearch, type Rule } from "../../kernel/rules";
import { holdsUnknown } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { judgmentsReachedFrom } from "../../syntax/language";
import { bySubject } from "../bySubject";
import { type Evaluator, evaluatorOf } from "../calls/evaluator";
import { type Closure, closureOf, type Gauges, inTurn } from "../compile/closures";
import { type Action, canFail, type Segment, translate } from "../compile/instructions";
import type { Memory } from "../memory";

/**
 * A stretch of one or more rules, up to their next premise. Neighbouring rules that begin alike
 * share their branches until they differ, so their common premises are derived once.
 */
export interface Branch {
  id: number;
  /** The first of the rules that take it. */
  rule: number;
  /** Decides whether the branch is taken. */
  guard: Closure | undefined;
  /** Cannot fail, so it is put off until the branch is taken. */
  work: Closure | undefined;
  action: Action["kind"];
  callee: Procedure | undefined;
  split: Action["split"];
  expression: Action["expression"];
  from: number[];
  to: number;
  next: Branch[];
}

/** A judgment's rules, compiled. */
interface Procedure {
  judgment: Judgment;
  inputCount: number;
  slotCount: number;
  subject: number;
  /** What its goal adds to the depth. A hidden one adds nothing, and is never the goal that repeats. */
  height: 0 | 1;
  /** The branches that can apply, by the subject's constructor. */
  indexed: Branch[][] | undefined;
  all: Branch[];
}

export interface Plan extends Gauges {
  memory: Memory;
  evaluator: Evaluator;
  /** Derives the goal, from its inputs in the first slots. */
  root: Branch;
  branches: Branch[];
}

interface Remainder {
  rule: Rule;
  segments: Segment[];
}

export function planOf(goal: Goal, memory: Memory, testsHints: boolean): Plan {
  const unknownFlag = [...goal.inputs, ...goal.parameters.values()].some(holdsUnknown)
    ? { raised: false }
    : undefined;
  const gauges = { unknownFlag, memory, hints: new Map(), evaluator: evaluatorOf(goal.language) };
  const branches: Branch[] = [];
  const procedures = new Map(
    judgmentsReachedFrom(goal.judgment).map((judgment): [Judgment, Procedure] => {
      const { inputCount, subject } = judgment;
      return [
        judgment,
        {
          judgment,
          inputCount,
          slotCount: inputCount,
          subject,
          height: judgment.hidden ? 0 : 1,
          indexed: undefined,
          all: [],
        },
      ];
    }),
  );

  const branchOf = (rule: number, { instructions, action }: Omit<Segment, "key">, next: Branch[]): Branch => {
    const steps = instructions.map((instruction) => closureOf(instruction, gauges));
    const guardLength = unknownFlag ? steps.length : instructions.findLastIndex(canFail) + 1;
    const [guard, work] = [inTurn(steps.slice(0, guardLength)), inTurn(steps.slice(guardLength))];
    const callee = action.judgment && procedures.get(action.judgment);
    const branch = {
      id: branches.length,
      rule,
      guard,
      work,
      action: action.kind,
      callee,
      split: action.split,
      expression: action.expression,
      from: action.from,
      to: action.to,
      next,
    };
    branches.push(branch);
    return branch;
  };

  const merge = (remainders: Remainder[]): Branch[] => {
    const groups: Remainder[][] = [];
    for (const remainder of remainders) {
      const group = groups.at(-1);
      if (group && remainder.segments.length > 1 && group[0].segments[0].key === remainder.segments[0].key)
        group.push(remainder);
      else groups.push([remainder]);
    }
    return groups.map((group) => {
      const rests = group.map(({ rule, segments }) => ({ rule, segments: segments.slice(1) }));
      return branchOf(
        group[0].rule.id,
        group[0].segments[0],
        rests[0].segments.length > 0 ? merge(rests) : [],
      );
    });
  };

  for (const [judgment, procedure] of procedures) {
    // A goal that a guess may derive is the other search's, whatever the other rules would make of it.
    const guesses = (rule: Rule): number => Number(rule.premises.some(needsSearch));
    const rules = judgment.rules
      .toSorted((a, b) => guesses(b) - guesses(a))
      .map((rule) => ({ rule, ...translate(rule, goal.parameters, testsHints) }));
    procedure.slotCount = Math.max(judgment.inputCount, ...rules.map(({ slotCount }) => slotCount));
    procedure.all = merge(rules);
    procedure.indexed = bySubject(judgment, rules)?.map(merge);
  }
  const action: Action = {
    kind: "derive",
    judgment: goal.judgment,
    from: goal.inputs.map((_, slot) => slot),
    to: goal.inputs.length,
  };
  return { root: branchOf(-1, { instructions: [], action }, []), branches, ...gauges };
}
