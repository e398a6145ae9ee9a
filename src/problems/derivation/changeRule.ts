import { type ClickedStep, type Effort, type Exercise, withHintsOf } from "../../formats/exercise";
import { identical } from "../../kernel/values/equality";
import type { Goal, OwnReader } from "../../syntax/goal";
import { allGoals, goalsAbove, type Marked, markWork, tally } from "./mark";

// The work and what is set aside are one list of steps here. What stood on the rule R at the place P
// has "P R " before its own place, so setting aside and bringing back only rename places.

const shelf = (at: string, rule: string): string => `${at} ${rule} `;
const isAside = ({ at }: ClickedStep): boolean => at.includes(" ");
const isEmpty = ({ rule, results, picks }: ClickedStep): boolean => rule === undefined && !results && !picks;

/** The steps whose places start with `from`, as they would stand at `to`. */
function copied(steps: ClickedStep[], from: string, to: string): ClickedStep[] {
  return steps.flatMap((step) =>
    step.at.startsWith(from) ? { ...step, at: to + step.at.slice(from.length) } : [],
  );
}

function effortFrom(steps: ClickedStep[]): Required<Pick<Effort, "work" | "aside">> {
  return { work: steps.filter((step) => !isAside(step)), aside: steps.filter(isAside) };
}

/** Sets aside the rule at a place, with its free values and all above it. The results stay. */
function withoutRule(steps: ClickedStep[], at: string): ClickedStep[] {
  const { rule, results, picks } = steps.find((step) => step.at === at) ?? {};
  const isAbove = (step: ClickedStep): boolean => step.at.startsWith(at) && step.at[at.length] > " ";
  const kept = [...steps.filter((step) => step.at !== at && !isAbove(step)), { at, results }];
  const above = steps.filter(isAbove);
  if (rule === undefined || (above.length === 0 && !picks)) return kept;
  return [...kept, { at: shelf(at, rule), rule, picks }, ...copied(above, at, shelf(at, rule))];
}

/** Puts a rule at a place that has none, with whatever was set aside under it. */
function withRule(steps: ClickedStep[], at: string, rule: string): ClickedStep[] {
  const back = copied(steps, shelf(at, rule), at);
  const { results } = steps.find((step) => step.at === at)!;
  return [
    ...steps.filter((step) => step.at !== at && !step.at.startsWith(shelf(at, rule))),
    { ...back.find((step) => step.at === at), at, rule, results },
    ...back.filter((step) => step.at !== at),
  ];
}

function isSameGoal(one: Marked, other: Marked): boolean {
  return (
    one.judgment === other.judgment &&
    one.values
      .slice(0, one.judgment.inputCount)
      .every((input, hole) => identical(input!, other.values[hole]!))
  );
}

/** Picks a rule for a goal. A premise that another rule had too keeps its derivation, and the rest is set aside. */
export function changeRule(
  goal: Goal,
  exercise: Exercise,
  at: string,
  rule: string,
  own?: OwnReader,
): Effort {
  const { work = [], aside = [] } = exercise;
  const premisesIn = (steps: ClickedStep[]): Marked[] => {
    const root = markWork(goal, { ...exercise, ...effortFrom(steps) }, own);
    return allGoals(root).flatMap((one) => (one.at === at ? goalsAbove(one) : []));
  };
  const all = [...work, ...aside].filter((step) => !isEmpty(step));
  const bare = withoutRule(all, at);
  const last = work.find((step) => step.at === at)?.rule;
  const tried = bare.flatMap((step) =>
    step.rule !== undefined && step.at === shelf(at, step.rule) ? step.rule : [],
  );
  const donors = [...new Set([last, rule, ...tried])].flatMap((name) => {
    if (name === undefined || !tried.includes(name)) return [];
    const steps = withRule(bare, at, name);
    return premisesIn(steps)
      .filter((premise) => steps.some((step) => step.at === premise.at))
      .map((premise) => ({ premise, steps, name, right: tally(premise).right }));
  });

  let steps = withRule(bare, at, rule);
  // A premise's goal may follow from the results before it, so they are taken in turn.
  for (let index = 0; donors.length > 0; index++) {
    const premise = premisesIn(steps)[index];
    if (!premise) break;
    const fitting = donors.filter((donor) => isSameGoal(donor.premise, premise));
    const others = steps.filter((step) => !step.at.startsWith(premise.at));
    const isOwn = (donor: (typeof donors)[number]): boolean =>
      donor.name === rule && donor.premise.at === premise.at;
    // Of several derivations of one goal, the furthest is taken, and of equals the latest. No other replaces one that came back.
    const [donor] = fitting
      .filter((one) => one.name !== rule || isOwn(one))
      .sort((a, b) => b.right - a.right);
    if (donor && (others.length === steps.length || fitting.some(isOwn)))
      steps = [...others, ...copied(donor.steps, donor.premise.at, premise.at)];
  }
  const effort = effortFrom(steps);
  return {
    work: withHintsOf(work, effort.work),
    aside: effort.aside.map((step) => ({ ...step, hints: undefined })),
  };
}
