import type { Tally } from "../../derive/work";
import type { Exercise, Task } from "../../formats/exercise";
import type { SavedDerivation } from "../../formats/savedDerivation";
import type { Judgment } from "../../kernel/rules";
import { equal } from "../../kernel/values/equality";
import { goalIn, ownReaderOf } from "../../languages/library";
import type { Goal } from "../../syntax/goal";
import type { Language } from "../../syntax/language";
import { judgmentText, valueHoles } from "../../syntax/print/printExpression";
import { proseText } from "../../syntax/print/prose";
import type { Request } from "../../syntax/request";
import { remembered } from "../../text/collections";
import type { Located } from "../../text/diagnostics";
import { counted } from "../../text/words";
import { allGoals, type Marked, markWork, tally } from "../derivation/mark";
import { checkSaved } from "../derivation/saved";

/** A wrong step: what was written, by which rule, and what is wrong with it. */
export interface WrongStep {
  step: string;
  rule?: string;
  message: string;
}

export interface Mark {
  result: "right" | "wrong" | "unfinished" | "unreadable";
  message: string;
  steps?: Tally & { hints: number };
  slips?: WrongStep[];
  /** Of a written derivation: the parts of the message, with no fault left out. */
  written?: { counts: string; faults: Located[] };
}

/** A goal that work is marked against. */
export interface Setting {
  request: Request & { exercise?: Exercise };
  goal: Goal;
}

export const NO_HAND_IN: Mark = {
  result: "wrong",
  message:
    "this is an exported derivation, not work on an exercise; ask for the link or the file from “Hand in”",
};

export const byRulesOf = ({ language, rules }: Request, ownRules = "the rules in the file itself"): string =>
  `by ${rules === undefined ? `the rules of ${language}` : ownRules}`;

export function hasSameRules(one: Request, other: Request): boolean {
  const tidy = ({ rules }: Request): string | undefined => rules?.replace(/\r\n?/g, "\n").trim();
  return tidy(one) === tidy(other) && (one.rules !== undefined || one.language === other.language);
}

const textsOf = remembered(({ judgment, program, inputs }: Request) =>
  JSON.stringify([judgment, program, inputs]),
);

/** Work is compared with each problem of a lesson, but read only once in each language. */
const readingsOf = remembered((request: Request) =>
  remembered((language: Language) => goalIn(language, request)),
);

const valuesOf = remembered(({ inputs, parameters, results = [] }: Goal) => [
  ...inputs,
  ...results.flatMap((result, hole) => (result === undefined ? [] : [BigInt(hole), result])),
  ...parameters.values(),
]);

/** Read by the setting's rules, so that no rule file from a student is ever loaded. */
export function hasSameGoal(request: Request, { request: set, goal: wanted }: Setting): boolean {
  if (textsOf(request) === textsOf(set)) return true;
  const goal = readingsOf(request)(wanted.language);
  if (!goal.ok || goal.value.judgment !== wanted.judgment) return false;
  const [mine, theirs] = [valuesOf(goal.value), valuesOf(wanted)];
  return mine.length === theirs.length && mine.every((value, index) => equal(value, theirs[index]));
}

/** How work departs from what was set, if it does. */
export function departure(request: Setting["request"], setting: Setting): Mark | undefined {
  const wrong = (message: string): Mark => ({ result: "wrong", message });
  if (!hasSameRules(request, setting.request)) return wrong("it uses other rules than the exercise");
  if (!hasSameGoal(request, setting)) return wrong("it answers another exercise");
  const [used, allowed] = [request.exercise, setting.request.exercise];
  if (!used || !allowed) return undefined;
  if (used.given.some((name) => !allowed.given.includes(name)))
    return wrong("it has more filled in than the exercise gives");
  return used.hints && !allowed.hints ? wrong("it has hints on, and the exercise has them off") : undefined;
}

export function markSaved(saved: SavedDerivation, goal: Goal): Mark {
  const fault = checkSaved(goal, saved);
  const counts = `${counted(saved.nodes.length, "rule application")}, ${byRulesOf(saved.request)}`;
  return fault ? { result: "wrong", message: fault } : { result: "right", message: counts };
}

export function stepText(judgment: Judgment, values: Marked["values"]): string {
  return judgmentText(judgment, valueHoles(judgment, values, { budget: 40, withoutDefaults: true }));
}

function wrongStepAt({ judgment, values, rule, feedback }: Marked): WrongStep {
  return { step: stepText(judgment, values), rule: rule?.name, message: proseText(feedback!.message) };
}

export function markTask(task: Task, goal: Goal): Mark {
  const { exercise } = task;
  const root = markWork(goal, exercise, ownReaderOf(goal, task));
  const steps = {
    ...tally(root),
    hints: (exercise.work ?? []).reduce((sum, { hints = 0 }) => sum + hints, 0),
  };
  const counts = `${steps.right} right, ${steps.wrong} wrong, ${steps.open} open, ${counted(steps.hints, "hint")}, ${byRulesOf(task)}`;
  const slips = allGoals(root)
    .filter(({ feedback }) => feedback)
    .map(wrongStepAt);
  if (slips.length === 0) return { result: root.verified ? "right" : "unfinished", message: counts, steps };
  return { result: "wrong", message: `${counts}. At ${slips[0].step}: ${slips[0].message}`, steps, slips };
}
