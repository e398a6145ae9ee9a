import { answersGoal } from "../../derive/verify";
import { type Tally, Work } from "../../derive/work";
import { stepDiagnostics } from "../../explain/steps";
import { Verified } from "../../kernel/check";
import { type Diagnostic, grouped } from "../../kernel/limits";
import type { Goal } from "../../syntax/goal";
import type { Language } from "../../syntax/language";
import { instanceProse, proseText } from "../../syntax/print/prose";
import type { Request } from "../../syntax/request";
import { locateAll, type Located } from "../../text/diagnostics";
import { byRulesOf, type Mark, type Setting, stepText, type WrongStep } from "./marks";

/** The rules that written derivations are marked by, since these name none. */
export interface Course {
  /** With the name of its rule file, if that is a file by itself. */
  request: Request & { ruleFile?: string };
  language: Language;
}

/** A derivation that has been read, and its text. */
interface Derived {
  goal: Goal;
  text: string;
}

/** A cell of a spreadsheet holds only so much. */
const MOST_IN_MESSAGE = 20;

export const courseOf = ({ request, goal }: Setting): Course => ({ request, language: goal.language });

/** Whether a written derivation concludes what was asked for. */
export const answers = ({ steps }: Goal, asked: Goal): boolean => answersGoal(steps![0], asked);

/** With a goal that was `asked` for, the steps must derive that one, under its parameters. */
function checked(
  { goal, text }: Derived,
  asked?: Goal,
): { tally: Tally; slips: WrongStep[]; faults: Located[]; isStray: boolean; verified: Verified | undefined } {
  const work = new Work(goal.steps!, (asked ?? goal).parameters);
  const diagnostics = stepDiagnostics(work);
  const slips = diagnostics.flatMap(({ node, isWrong, message }): WrongStep[] => {
    const { judgment, values, rule, name } = work.steps[node];
    return isWrong ? [{ step: stepText(judgment, values), rule: rule?.name ?? name, message }] : [];
  });
  const stray = asked && !answers(goal, asked) ? [otherGoal(goal, asked)] : [];
  return {
    tally: work.tally(),
    verified: work.verified,
    slips,
    faults: locateAll(text, [...stray, ...diagnostics]),
    isStray: stray.length > 0,
  };
}

/** One mark for all of some derivations. */
export function markWritten(derivations: Derived[], request: Course["request"], asked?: Goal): Mark {
  const all = derivations.map((one) => checked(one, asked));
  const sum = (kind: keyof Tally): number => all.reduce((total, { tally }) => total + tally[kind], 0);
  const steps = { right: sum("right"), wrong: sum("wrong"), open: sum("open"), hints: 0 };
  const [slips, faults] = [all.flatMap((one) => one.slips), all.flatMap((one) => one.faults)];
  const isWrong = steps.wrong > 0 || all.some(({ isStray }) => isStray);
  const listed = faults.slice(0, MOST_IN_MESSAGE).map(({ line, message }) => `Line ${line}: ${message}`);
  const more = faults.length > listed.length ? [`And ${grouped(faults.length - listed.length)} more`] : [];
  const rules = request.ruleFile ? `the rules in ${request.ruleFile}` : "the exercise's rules";
  const counts = `${steps.right} right, ${steps.wrong} wrong, ${steps.open} open, ${byRulesOf(request, rules)}`;
  return {
    result: isWrong ? "wrong" : all.every(({ verified }) => verified) ? "right" : "unfinished",
    message: [counts, ...listed, ...more].join(". "),
    steps,
    slips,
    written: { counts, faults },
  };
}

export function goalText({ judgment, inputs, results = [] }: Goal): string {
  return proseText([instanceProse(judgment, [...inputs, ...results], {})]);
}

function otherGoal({ steps }: Goal, asked: Goal): Diagnostic {
  const [{ start, end }] = steps!;
  return { start, end, message: `this is not the exercise's goal, ${goalText(asked)}` };
}
