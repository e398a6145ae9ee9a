import type { Outcome, Verdict } from "../core/engine/run";
import type { OwnReader } from "../core/exercise/answers";
import type { Exercise } from "../core/exercise/exercise";
import { outcomeProse } from "../core/explain/outcome";
import type { Span } from "../core/problem";
import { itemsOf } from "../core/values/list";
import type { List } from "../core/values/value";
import { type Move, moved } from "../core/walk/moves";
import { placeOf } from "../core/walk/ticks";
import { Walk } from "../core/walk/walk";
import { type Cut, Inferences } from "./tree/inference";
import { type Figure, layOut } from "./tree/layout";
import { Names } from "./naming/names";
import { type StackQuery, type StackWindow, stackWindow } from "./scenes/stack";
import { Axis, type TimelinePicture, timelinePicture, type TimelineQuery } from "./scenes/timeline";
import { type TreeQuery, type TreeWindow, treeWindow } from "./scenes/tree";
import { Typesetter, type Words } from "./formula/typesetter";
import type { ExerciseView } from "./scenes/exercise";
import { type Handout, handoutOf } from "./scenes/handout";
import { type Frame, frameAt } from "./scenes/frame";

/** What holds for a derivation wherever the cursor is. */
export interface Overview {
  verdict: Verdict;
  /** How many derivations of the goal come before this one. */
  passed: number;
  outcome: Words;
  nodes: number;
  /** By rule id: how often it is used in all. */
  uses: number[];
  /** The last time. */
  last: number;
  ticks: number;
  tickKind: "counter" | "source" | "depth";
  /** For a program that is a list of lines: each instruction, and the time when it is first reached, or -1. */
  instructions: (Span & { reached: number })[];
}

/** Keeps one derivation, and answers the page's questions about the part in view. */
export class Viewer {
  protected readonly walk: Walk;
  protected readonly names: Names;
  private readonly inferences: Inferences;
  protected readonly axis: Axis;

  constructor(
    outcome: Outcome,
    program: string,
    folded: string[],
    private readonly own?: OwnReader,
  ) {
    const { goal } = outcome.derivation;
    this.walk = new Walk(outcome, folded);
    this.names = new Names(goal, outcome.derivation);
    this.inferences = new Inferences(outcome, this.walk.outline, new Typesetter(goal.language, this.names));
    this.axis = new Axis(this.walk, program);
  }

  overview(): Overview {
    const { outcome, outline, ticks } = this.walk;
    const { goal, count } = outcome.derivation;
    const listing = goal.inputs.find((_, hole) => {
      const { sort } = goal.judgment.variables[hole];
      return sort.kind === "list" && sort.lines;
    });
    const instructions = (listing ? itemsOf(listing as List) : [])
      .flatMap((item) => placeOf(item) ?? [])
      .map((span) => ({ ...span, reached: -1 }));
    for (let tick = ticks.nodes.length - 1; ticks.kind === "counter" && tick >= 0; tick--) {
      const instruction = instructions[ticks.positions[tick]];
      if (instruction) instruction.reached = outline.enter(ticks.nodes[tick]);
    }
    const { typesetter } = this.inferences;
    return {
      verdict: outcome.verdict,
      passed: outcome.passed,
      outcome: typesetter.words(outcomeProse(outcome, typesetter.options)),
      nodes: count,
      uses: [...this.walk.usesUpTo(count - 1)],
      last: outline.last,
      ticks: ticks.nodes.length,
      tickKind: ticks.kind,
      instructions,
    };
  }

  /** Makes the moves in turn. Without a time, starts from the end. */
  frame(time: number | undefined, moves: Move[], folded: string[]): Frame {
    const { walk } = this;
    walk.fold(folded);
    const start: Move = { to: "time", time: time ?? walk.outline.last };
    return frameAt(
      walk,
      this.names,
      [start, ...moves].reduce((now, move) => moved(walk.rows, walk.ticks, now, move), 0),
    );
  }

  stack(query: StackQuery): StackWindow {
    return stackWindow(this.walk, this.inferences, {
      ...query,
      time: Math.min(query.time, this.walk.outline.last),
    });
  }

  /** The rule instance that a node is the conclusion of; for an axiom, the one that it is a premise of. */
  instance(node: number, width: number): Figure {
    const { outline, rows } = this.walk;
    const isBare = (one: number): boolean => outline.size(one) === 1 || rows.isFolded(one);
    const inPlace = node > 0 && isBare(node) && rows.indexOf(node) < 0;
    const cut: Cut = (one) =>
      rows.isFolded(one)
        ? { kind: "nothing" }
        : isBare(one) && rows.indexOf(one) < 0
          ? undefined
          : { kind: "elided" };
    return layOut(this.inferences.of(inPlace ? outline.parents[node] : node, cut), width);
  }

  async exercise(exercise: Exercise, at: string, width: number): Promise<ExerciseView> {
    const { exerciseView } = await import("./scenes/exercise");
    return exerciseView(this.walk.outcome.derivation.goal, this.own, exercise, at, width);
  }

  handout(): Handout {
    return handoutOf(this.walk, this.names);
  }

  nodeOfRound(loop: number, round: number): number {
    return this.walk.loops.nodeOfRound(loop, round);
  }

  tree(query: TreeQuery): TreeWindow {
    return treeWindow(this.walk, this.inferences, query);
  }

  timeline(query: TimelineQuery): TimelinePicture {
    return timelinePicture(this.walk, this.axis, query);
  }
}
