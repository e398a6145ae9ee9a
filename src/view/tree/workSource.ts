import { goalsAbove, type Marked } from "../../problems/derivation/mark";
import { symbol } from "../../syntax/print/phrase";
import type { Formula } from "../formula/formula";
import { FAULTY } from "../formula/tex";
import type { Typesetter } from "../formula/typesetter";
import type { Names } from "../naming/names";
import { positionHole, spanOf } from "../navigation/ticks";
import type { DrawnCondition, RuleUse, Statement, TreeSource } from "./inference";
import type { TreeShape } from "./partition";
import { remembering } from "./sources";

/** A student's tree, with what is wrong in it marked. A node is an index into `goals`, which are in preorder. */
export class WorkSource implements TreeSource, TreeShape {
  readonly parents: number[] = [-1];
  readonly depths: number[];
  private readonly sizes: number[];
  private readonly nodes: Map<Marked, number>;

  constructor(
    private readonly goals: Marked[],
    private readonly names: Names,
    private readonly typesetter: Typesetter,
  ) {
    this.nodes = new Map(goals.map((goal, node) => [goal, node]));
    this.depths = goals.map(({ at }) => at.length);
    this.sizes = goals.map(() => 1);
    goals.forEach((goal, node) =>
      goalsAbove(goal).forEach((premise) => (this.parents[this.nodes.get(premise)!] = node)),
    );
    for (let node = goals.length - 1; node > 0; node--) this.sizes[this.parents[node]] += this.sizes[node];
  }

  size(node: number): number {
    return this.sizes[node];
  }

  formula({ judgment, values, feedback }: Marked, budget: number, resultsFaulty = false): Formula {
    const isFaulty = (hole: number): boolean =>
      feedback?.hole === hole || (resultsFaulty && hole >= judgment.inputCount);
    const holes = this.typesetter
      .holes(judgment, values, budget)
      .map((phrase, hole) =>
        isFaulty(hole)
          ? (phrase.length > 0 ? phrase : [symbol("ε")]).map((piece) => ({ ...piece, base: FAULTY }))
          : phrase,
      );
    return this.typesetter.judgment(judgment, holes);
  }

  readonly statement = remembering((node, budget): Statement => {
    const goal = this.goals[node];
    const parent = this.goals[this.parents[node]];
    const formula = this.formula(
      goal,
      budget,
      parent !== undefined && parent.feedback?.premise === parent.premises.indexOf(goal),
    );
    const place = spanOf(goal.values[positionHole(goal.judgment)] ?? false);
    return {
      node,
      enter: 0,
      exit: 0,
      goal: formula,
      conclusion: formula,
      place,
      mark: goal.status === "given" ? undefined : goal.status,
    };
  });

  readonly above = remembering((node, budget): RuleUse | undefined => {
    const goal = this.goals[node];
    const { rule, judgment, values, bindings } = goal;
    const options = { budget, nameOf: this.names.within(judgment, values.slice(0, judgment.inputCount)) };
    const premises = goal.premises.map((above, index): number | DrawnCondition =>
      "at" in above
        ? this.nodes.get(above)!
        : {
            kind: "condition",
            formula: this.typesetter.premise(above.premise, bindings, options),
            from: 0,
            failure: goal.feedback?.premise === index ? "does not hold" : undefined,
          },
    );
    return rule && { name: rule.name, from: 0, premises };
  });
}
