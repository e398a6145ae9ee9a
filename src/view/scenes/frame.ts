import { applicationAt, applicationThen } from "../../explain/application";
import type { Span } from "../../kernel/limits";
import { CHOICES, isUsersChoice, type Premise, type Rule } from "../../kernel/rules";
import { itemsOf } from "../../kernel/values/list";
import type { List } from "../../kernel/values/value";
import { type Formula, formulasIn, namesIn, type Words } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import type { Walk } from "../navigation/walk";
import { failsAtFrontier, isRefuted } from "../tree/derivationSource";
import { callFormula, callsAt } from "./calls";
import { narrate } from "./narration";
import { type OtherRule, otherRules, ruleInUse, type RuleInUse } from "./ruleInUse";
import { stateAt, type StatePart } from "./state";

/** All that the panels show at one time. */
export interface Frame {
  time: number;
  node: number;
  concluded: boolean;
  /** Where the timeline has come to. */
  tick: number;
  sentence: Words;
  /** The node's judgment, with `?` for its results. */
  goal: Formula;
  /** The same, without what its own rule has just decided of its unknowns. */
  question: Formula;
  /** The part of the program that the goal is about. */
  place?: Span;
  /** In a written derivation: where the text of the latest goal ends, and where its rule's name does. */
  written?: { goalEnd: number; ruleEnd: number };
  state: StatePart[];
  rule?: RuleInUse;
  /** The calls of functions that have just been made, with their values. */
  calls: Formula[];
  /** The search failed at this goal. */
  failed: boolean;
  /** No rule derives it, whatever a hint or an unknown value might be. */
  refuted: boolean;
  /** Its rule was begun, but derives nothing: it is not concluded, or rests on a wrong step. */
  open: boolean;
  /** At a rule that lets the user choose: all the choices so far, and which of them is this one. */
  choice?: { values: string[]; index: number };
  /** The rules of its judgment, but for the one in use. */
  others: OtherRule[];
  /** By rule id: how often it has been used so far. */
  uses: number[];
  /** The names in the sentence and the bindings. */
  names: string[];
  /** The way from the root to the node; a loop is one crumb. */
  crumbs: Crumb[];
}

interface Crumb {
  node: number;
  rule: string;
  round?: { round: number; rounds: number };
}

const MOST_CRUMBS = 6;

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
  const count = (premises: Premise[] = []): number => premises.filter(isUsersChoice).length;
  // Choices are counted in the order of nodes, which is the order of the search only if they come first in their rules.
  const late = ({ premises }: Rule): boolean =>
    premises.findLastIndex(isUsersChoice) > premises.findIndex(({ kind }) => kind === "judgment") &&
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

/** In characters: how long a program may be in a sentence. */
const IN_SENTENCE = 48;

export function frameAt(walk: Walk, typesetter: Typesetter, time: number): Frame {
  const { outcome, outline, ticks } = walk;
  const { derivation, verdict } = outcome;
  const moment = outline.at(time);
  const { node, concluded } = moment;
  const failed = node === derivation.frontier && failsAtFrontier(verdict);
  const final = applicationAt(derivation, node, failed);
  const application = final && applicationThen(derivation, node, time, final);
  const sentence = typesetter.words(narrate(walk, time, application, typesetter.options(IN_SENTENCE)));
  const rule = application && ruleInUse(walk, moment, application, typesetter);
  const calls = callsAt(walk, moment, application).map((call) => callFormula(call, typesetter));

  const tick = ticks.upTo(outline.latest(time));
  const ownPlace = walk.nearest(node, (one) =>
    ticks.kind === "counter" && derivation.judgment(one).timeline
      ? (ticks.placeOfNode(one) ?? null)
      : ticks.placeOfNode(one),
  );
  const finalPlace = tick >= 0 ? ticks.placeOfNode(ticks.nodes[tick]) : undefined;
  const goalAt = (when: number): Formula =>
    typesetter.instance(derivation.judgment(node), derivation.askedAt(node, when), IN_SENTENCE);
  const goal = goalAt(Math.min(time, outline.exit(node) - 1));
  const step = derivation.written?.steps[outline.latest(time)];
  return {
    time,
    node,
    concluded,
    tick: ticks.kind === "none" ? time : Math.max(0, tick),
    sentence,
    goal,
    question: derivation.guesswork ? goalAt(outline.enter(node) - 1) : goal,
    place:
      time < outline.last || verdict.status !== "derived"
        ? (ownPlace ?? undefined)
        : ticks.kind === "counter"
          ? finalPlace
          : undefined,
    written: step && { goalEnd: step.start + step.text.length, ruleEnd: step.end },
    state: stateAt(walk, time, typesetter),
    rule,
    calls,
    failed,
    refuted: failed && isRefuted(outcome),
    open: !derivation.proves(node),
    // A written step has made its own choices.
    choice: derivation.written ? undefined : choiceAt(walk, node),
    others: otherRules(walk, node, time, failed ? undefined : application?.rule, typesetter),
    uses: [...walk.usesUpTo(outline.latest(time))],
    names: namesIn([...formulasIn(sentence), ...(rule?.bindings ?? []), ...calls]),
    crumbs: crumbsOf(walk, node),
  };
}
