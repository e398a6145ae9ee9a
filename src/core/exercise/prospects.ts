import { deriveAside } from "../engine/run";
import { isImpossible } from "../explain/cuttingHints";
import { type Goal, subgoal } from "../goal";
import { CHOICES, type Judgment } from "../language/language";
import { catchMistake } from "../problem";
import { remembered } from "../remembered";
import { equal } from "../values/compare";
import type { Value } from "../values/value";

/** What a short search makes of a goal. */
export type Prospect = "derivable" | "impossible" | "unknown";

/** A judgment's inputs, and those of its results that are required. */
export interface Asked {
  judgment: Judgment;
  values: readonly (Value | undefined)[];
}

const FUEL = 20_000;
const MOST_KEPT = 200;

/** The whole tree is marked again at each change, so the last answers are kept. */
const answersUnder = remembered<Goal, (Asked & { prospect: Prospect })[]>(() => []);

function search(root: Goal, { judgment, values }: Asked): Prospect {
  // The student may take any choices.
  const parameters = new Map(root.parameters);
  parameters.delete(CHOICES);
  const goal = subgoal({ ...root, parameters }, judgment, values.slice(0, judgment.inputCount) as Value[]);
  const results = values.slice(judgment.inputCount);
  if (results.some((result) => result !== undefined)) goal.results = results;
  const prospect = catchMistake((): Prospect => {
    const outcome = deriveAside(goal, FUEL);
    if (outcome.verdict.status === "derived") return "derivable";
    return isImpossible(outcome) ? "impossible" : "unknown";
  });
  return prospect.ok ? prospect.value : "unknown";
}

/** For a goal that stands somewhere above `root`. */
export function prospectOf(root: Goal, { judgment, values }: Asked): Prospect {
  const answers = answersUnder(root);
  const isSame = (value: Value | undefined, hole: number): boolean =>
    value === undefined || values[hole] === undefined ? value === values[hole] : equal(value, values[hole]);
  const kept = answers.find((one) => one.judgment === judgment && one.values.every(isSame));
  if (kept) return kept.prospect;
  const prospect = search(root, { judgment, values });
  if (answers.push({ judgment, values, prospect }) > MOST_KEPT) answers.shift();
  return prospect;
}
