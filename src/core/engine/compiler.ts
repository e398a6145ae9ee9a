import type { Goal } from "../goal";
import type { Judgment } from "../language/language";
import { type Procedure, procedureOf } from "../search/clauses";
import { holdsUnknown } from "../values/value";
import { type Heap, Memory } from "./memory";
import { type Plan, planOf } from "./plan";

/**
 * Compiles a goal's rules for either search, and keeps them. Runs may share one if they take turns,
 * and their goals have the same parameters, but for the user's choices.
 */
export class Compiler {
  readonly memory: Memory;
  private readonly plans = new Map<Judgment, Plan>();
  private readonly procedures = new Map<Judgment, Procedure>();

  /** Unless it `testsHints`, the hints that only test are ignored. */
  constructor(
    heap: Heap,
    private readonly testsHints = true,
  ) {
    this.memory = new Memory(heap);
  }

  plan(goal: Goal): Plan {
    const compiled = (): Plan => planOf(goal, this.memory, this.testsHints);
    // With unknown values, each step must first look out for them.
    if (goal.inputs.some(holdsUnknown)) return compiled();
    const plan = this.plans.get(goal.judgment) ?? compiled();
    this.plans.set(goal.judgment, plan);
    plan.hints.clear();
    return plan;
  }

  procedure(goal: Goal): Procedure {
    const procedure = this.procedures.get(goal.judgment) ?? procedureOf(goal, this.testsHints);
    this.procedures.set(goal.judgment, procedure);
    return procedure;
  }
}
