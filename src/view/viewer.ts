import type { Outcome, Verdict } from "../derive/outcome";
import { applicationAt, applicationThen } from "../explain/application";
import { stepDiagnostics } from "../explain/steps";
import type { Effort, Exercise } from "../formats/exercise";
import type { Diagnostic, Span } from "../kernel/limits";
import { itemsOf } from "../kernel/values/list";
import type { List } from "../kernel/values/value";
import type { OwnReader, Question } from "../syntax/goal";
import { judgmentsReachedFrom } from "../syntax/language";
import { namesIn, type Words } from "./formula/formula";
import { Typesetter } from "./formula/typesetter";
import { Names } from "./naming/names";
import type { NameTable } from "./naming/table";
import { type Move, moved } from "./navigation/moves";
import { placeOf, type Ticks } from "./navigation/ticks";
import { Walk } from "./navigation/walk";
import { callsAt, type Unfolding, unfolding } from "./scenes/calls";
import type { ExerciseQuery, ExerciseView } from "./scenes/exercise";
import { type Frame, frameAt } from "./scenes/frame";
import { closingProse } from "./scenes/narration";
import { type PresenterQuery, type PresenterScene, presenterScene } from "./scenes/presenter";
import { Stack, type StackQuery, type StackScene } from "./scenes/stack";
import { tablesAt } from "./scenes/state";
import { Axis, pastPicture, timelineLength, timelinePicture } from "./scenes/timeline";
import type { PastQuery, TimelinePicture, TimelineQuery } from "./scenes/timelinePicture";
import { Board, type TreeQuery, type TreeScene } from "./scenes/tree";
import { derivationSource, failsAtFrontier } from "./tree/derivationSource";
import type { TreeSource } from "./tree/inference";
import { type Figure, formulasAt } from "./tree/layout";

/** What holds for a derivation wherever the cursor is. */
export interface Overview {
  verdict: Verdict;
  /** How many derivations of the goal come before this one. */
  passed: number;
  outcome: Words;
  /** About the program's text. */
  warnings: Diagnostic[];
  /** If the text is a derivation: its wrong steps and open goals. */
  faults?: ReturnType<typeof stepDiagnostics>;
  /** And a question for its conclusion alone. */
  conclusion?: Pick<Question, "judgment" | "program">;
  nodes: number;
  /** The judgments that it can use, its goal's first. */
  reaches: string[];
  /** By rule id: how often it is used in all. */
  uses: number[];
  /** The last time. */
  last: number;
  ticks: number;
  tickKind: Ticks["kind"];
  /** For a program that is a list of lines: each instruction, and the time when it is first reached, or -1. */
  instructions: (Span & { reached: number })[];
}

/** A scene comes with the table of the names in it, and of the others that are on the screen. */
type WithNames = { time: number; names: string[] };
type WithTables = { tables: NameTable[] };

/** Keeps one derivation, and answers the page's questions about the part in view. */
export class Viewer {
  protected readonly walk: Walk;
  protected readonly names: Names;
  protected readonly axis: Axis;
  private readonly typesetter: Typesetter;
  private scenes: { source: TreeSource; stack: Stack; tree: Board };

  constructor(
    outcome: Outcome,
    program: string,
    folded: string[],
    private readonly own?: OwnReader,
  ) {
    this.walk = new Walk(outcome, folded);
    this.names = Names.of(outcome.derivation);
    this.typesetter = new Typesetter(outcome.derivation.goal.language, "screen", this.names);
    this.axis = new Axis(this.walk, program);
    this.scenes = this.freshScenes();
  }

  overview(): Overview {
    const { outcome, outline, ticks } = this.walk;
    const { goal, count, written } = outcome.derivation;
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
    return {
      verdict: outcome.verdict,
      passed: outcome.passed,
      outcome: this.typesetter.words(closingProse(outcome, this.names)),
      warnings: goal.warnings ?? [],
      faults: written && stepDiagnostics(written),
      conclusion: written && { judgment: goal.judgment.name, program: written.steps[0].text },
      nodes: count,
      reaches: judgmentsReachedFrom(goal.judgment).map(({ name }) => name),
      uses: [...this.walk.usesUpTo(count - 1)],
      last: outline.last,
      ticks: timelineLength(this.walk),
      tickKind: ticks.kind,
      instructions,
    };
  }

  /** Makes the moves in turn. Without a time, starts from the end. */
  frame(time: number | undefined, moves: Move[], folded: string[]): Frame {
    const { walk } = this;
    const { folds } = walk;
    walk.fold(folded);
    if (walk.folds !== folds) this.scenes = this.freshScenes();
    const start: Move = { to: "time", time: time ?? walk.outline.last };
    return frameAt(
      walk,
      this.typesetter,
      [start, ...moves].reduce((now, move) => moved(walk.folds, walk.ticks, now, move), 0),
    );
  }

  /** One step into a frame's call, or into a call that is made on the way. */
  unfold(time: number, path: number[]): Unfolding {
    const { walk } = this;
    const { derivation, verdict } = walk.outcome;
    const moment = walk.outline.at(this.within(time));
    const final = applicationAt(derivation, moment.node, failsAtFrontier(verdict));
    const application = final && applicationThen(derivation, moment.node, time, final);
    return unfolding(callsAt(walk, moment, application), path, derivation, this.typesetter);
  }

  stack(query: StackQuery & WithNames): StackScene & WithTables {
    const time = this.within(query.time);
    const scene = this.scenes.stack.scene({ ...query, time });
    const figures = scene.entries.flatMap((entry) => (entry.kind === "row" ? [entry.figure] : []));
    return { ...scene, tables: this.tables({ time, names: query.names }, figures) };
  }

  tree(query: TreeQuery): TreeScene {
    return this.scenes.tree.scene(query);
  }

  presenter(query: PresenterQuery & WithNames): PresenterScene & WithTables {
    const time = this.within(query.time);
    const scene = presenterScene(this.walk, this.scenes.source, { ...query, time });
    return { ...scene, tables: this.tables({ time, names: query.names }, scene.figures) };
  }

  tables(query: WithNames, figures: Figure[] = []): NameTable[] {
    const time = this.within(query.time);
    const used = [...query.names, ...namesIn(figures.flatMap((figure) => formulasAt(figure, time)))];
    return tablesAt(this.walk, this.names, this.typesetter, time, used);
  }

  async exercise(query: ExerciseQuery): Promise<ExerciseView> {
    const { exerciseView } = await import("./scenes/exercise");
    return exerciseView(this.walk.outcome.derivation.goal, this.own, this.names.fresh(), query);
  }

  async changeRule(exercise: Exercise, at: string, rule: string): Promise<Effort> {
    const { changeRule } = await import("../problems/derivation/changeRule");
    return changeRule(this.walk.outcome.derivation.goal, exercise, at, rule, this.own);
  }

  nodeOfRound(loop: number, round: number): number {
    return this.walk.loops.nodeOfRound(loop, round);
  }

  timeline(query: TimelineQuery): TimelinePicture {
    return timelinePicture(this.walk, this.axis, query);
  }

  past(query: PastQuery): TimelinePicture {
    return pastPicture(this.walk, this.axis, { ...query, time: this.within(query.time) });
  }

  private within(time: number): number {
    return Math.min(time, this.walk.outline.last);
  }

  private freshScenes(): Viewer["scenes"] {
    const source = derivationSource(this.walk, this.names, this.typesetter);
    return { source, stack: new Stack(this.walk, source), tree: new Board(this.walk, source) };
  }
}
