import { applicationAt } from "../../core/explain/recover";
import { CHOICES, isShown, type Judgment, type Premise, type Rule } from "../../core/language/language";
import { itemsOf } from "../../core/values/list";
import type { List, Value } from "../../core/values/value";
import { symbol } from "../../core/print/phrase";
import { valueHole } from "../../core/print/printExpression";
import type { Span } from "../../core/problem";
import type { Walk } from "../../core/walk/walk";
import { failsAtFrontier } from "../tree/inference";
import { briefLegend } from "../naming/legend";
import type { Names } from "../naming/names";
import { narrate } from "./narration";
import { stateAt, type StatePart } from "./state";
import { type Formula, Typesetter, type Words } from "../formula/typesetter";
import { type OtherRule, otherRules, ruleInUse, type RuleInUse } from "./ruleInUse";

/** All that the panels show at one time. */
export interface Frame {
  time: number;
  node: number;
  concluded: boolean;
  /** The row of the Stack view that holds the node, and the last tick so far. */
  row: number;
  tick: number;
  sentence: Words;
  /** The node's judgment, with `?` for its results. */
  goal: Formula;
  /** The part of the program that the goal is about. */
  place?: Span;
  state: StatePart[];
  rule?: RuleInUse;
  /** No rule derives this goal. */
  failed: boolean;
  /** At a rule that lets the user choose: all the choices so far, and which of them is this one. */
  choice?: { values: string[]; index: number };
  others: OtherRule[];
  /** By rule id: how often it has been used so far. */
  uses: number[];
  legend: Formula[];
  /** The way from the root to the node; a loop is one crumb. */
  crumbs: Crumb[];
}

interface Crumb {
  node: number;
  rule: string;
  round?: { round: number; rounds: number };
}

const MOST_CRUMBS = 6;
const MOST_NAMES = 6;

function crumbsOf({ outcome: { derivation }, outline, loops }: Walk, from: number): Crumb[] {
  const crumbs: Crumb[] = [];
  for (let node = from; node >= 0 && crumbs.length < MOST_CRUMBS;) {
    const round = loops.roundOf(node);
    crumbs.unshift({ node, rule: derivation.rule(node)?.name ?? "goal", round });
    node = outline.parents[round?.loop ?? node];
  }
  return crumbs;
}

const MOST_CHOICES = 10_000;

function choiceAt(walk: Walk, node: number): Frame["choice"] {
  const { derivation } = walk.outcome;
  const { language, parameters } = derivation.goal;
  const count = (premises: Premise[] = []): number => premises.filter(({ kind }) => kind === "choose").length;
  // Choices are counted in the order of nodes, which is the order of the search only if they come first in their rules.
  const late = ({ premises }: Rule): boolean =>
    premises.findLastIndex(({ kind }) => kind === "choose") >
      premises.findIndex(({ kind }) => kind === "judgment") &&
    premises.some(({ kind }) => kind === "judgment");
  if (count(derivation.rule(node)?.premises) === 0 || language.rules.some(late)) return undefined;
  const uses = node > 0 ? walk.usesUpTo(node - 1) : [];
  const index = language.rules.reduce((sum, { id, premises }) => sum + (uses[id] ?? 0) * count(premises), 0);
  if (index >= MOST_CHOICES) return undefined;
  const given = itemsOf(parameters.get(CHOICES) as List).map(String);
  return {
    index,
    values: Array.from({ length: Math.max(given.length, index + 1) }, (_, one) => given[one] ?? "0"),
  };
}

/** The class picks a rule by the form of the goal's term, so that term is written out, not named. */
function spelledGoal(judgment: Judgment, inputs: Value[], typesetter: Typesetter): Formula {
  const holes = judgment.variables.map(({ sort }, hole) =>
    valueHole(judgment, hole, inputs[hole], {
      ...typesetter.options,
      define: hole === judgment.subject && sort.kind === "syntax",
    }),
  );
  return typesetter.judgment(judgment, holes);
}

export function frameAt(walk: Walk, names: Names, time: number): Frame {
  const { outcome, outline, rows, ticks } = walk;
  const { derivation, verdict } = outcome;
  const moment = outline.at(time);
  const { node, concluded } = moment;
  const typesetter = new Typesetter(derivation.goal.language, names);
  const failed = node === derivation.frontier && failsAtFrontier(verdict);
  const application = applicationAt(derivation, node, failed);
  const sentence = typesetter.words(narrate(walk, time, application, typesetter.options));

  // Printing the cursor's row finds the names that its legend needs.
  const { row } = rows.find(node);
  const below = rows.nodes.subarray(Math.max(0, row - 3), row).toReversed();
  for (const one of [node, rows.nodes[row], ...derivation.premises(rows.nodes[row]), ...below]) {
    const { judgment, values } = derivation.instance(one);
    if (outline.enter(one) <= time)
      typesetter.instance(
        judgment,
        outline.exit(one) <= time ? values : values.slice(0, judgment.inputCount),
      );
  }
  for (const premise of application?.reached ?? [])
    if (premise.kind !== "judgment" && isShown(premise)) typesetter.premise(premise, application?.bindings);
  const legend = briefLegend(typesetter, MOST_NAMES, 52).map(({ name, change, value }) =>
    typesetter.phrase([...name, symbol(" = "), ...(change ?? value)]),
  );

  const tick = ticks.upTo(outline.latest(time));
  const ownPlace = walk.nearest(node, (one) =>
    ticks.kind === "counter" && derivation.judgment(one).timeline
      ? (ticks.placeOfNode(one) ?? null)
      : ticks.placeOfNode(one),
  );
  const finalPlace = tick >= 0 ? ticks.placeOfNode(ticks.nodes[tick]) : undefined;
  return {
    time,
    node,
    concluded,
    row,
    tick: Math.max(0, tick),
    sentence,
    goal: spelledGoal(derivation.judgment(node), derivation.inputs(node), typesetter),
    place:
      time < outline.last || verdict.status !== "derived"
        ? (ownPlace ?? undefined)
        : ticks.kind === "counter"
          ? finalPlace
          : undefined,
    state: stateAt(walk, moment, typesetter),
    rule: application && ruleInUse(walk, moment, application, typesetter),
    failed,
    choice: choiceAt(walk, node),
    others:
      application || failed ? otherRules(walk, node, failed ? undefined : application?.rule, typesetter) : [],
    uses: [...walk.usesUpTo(outline.latest(time))],
    legend,
    crumbs: crumbsOf(walk, node),
  };
}
