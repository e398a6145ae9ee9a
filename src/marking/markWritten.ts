import { answersGoal } from "../core/check/checkDerivation";
import type { Goal } from "../core/goal";
import type { Language } from "../core/language/language";
import { instanceProse, proseText } from "../core/print/prose";
import { locateAll, locatedMessage, Mistake, type NamedText, type Problem } from "../core/problem";
import type { Request } from "../core/request";
import { grouped } from "../core/text/words";
import { faultProblems } from "../core/written/faultProse";
import { markSteps } from "../core/written/markSteps";
import { readWrittenGoal } from "../core/written/writtenGoal";
import { customReaderOf } from "../languages/library";
import { byRulesOf, type Mark, type Setting, type Slip, stepText } from "./marks";

/** The rules that written derivations are marked by, since these name none. */
export interface Course {
  request: Request;
  language: Language;
}

/** A cell of a spreadsheet holds only so much. */
const MOST_IN_MESSAGE = 20;

export const courseOf = ({ request, goal }: Setting): Course => ({ request, language: goal.language });

/** Throws a `Mistake` that names the file, at the place where the reading stopped. */
export async function writtenGoal(file: NamedText, { request, language }: Course): Promise<Goal> {
  const question = { program: file.text, inputs: request.inputs };
  const goal = readWrittenGoal(language, question, await customReaderOf(language));
  if (goal.ok) return goal.value;
  const [problem] = goal.problems;
  const message =
    problem.source === "program" ? locatedMessage(problem, file) : `${file.name}: ${problem.message}`;
  throw new Mistake(message, problem);
}

/** Whether a written derivation concludes what was asked for. */
export const answers = ({ steps }: Goal, asked: Goal): boolean => answersGoal(steps![0], asked);

/** With a goal that was `asked` for, the steps must derive that one, under its parameters. */
export function markWritten(goal: Goal, text: string, request: Request, asked?: Goal): Mark {
  const written = markSteps(asked ?? goal, goal.steps!);
  const steps = { ...written.tally(), hints: 0 };
  const problems = faultProblems(written);
  const slips = problems.flatMap(({ node, isWrong, message }): Slip[] => {
    const { judgment, values, rule } = written.steps[node];
    return isWrong ? [{ step: stepText(judgment, values), rule, message }] : [];
  });
  const stray = asked && !answers(goal, asked) ? [otherGoal(goal, asked)] : [];
  const faults = locateAll(text, [...stray, ...problems]);
  const listed = faults.slice(0, MOST_IN_MESSAGE).map(({ line, message }) => `Line ${line}: ${message}`);
  const more = faults.length > listed.length ? [`And ${grouped(faults.length - listed.length)} more`] : [];
  const counts = `${steps.right} right, ${steps.wrong} wrong, ${steps.open} open, ${byRulesOf(request)}`;
  return {
    result: steps.wrong + stray.length > 0 ? "wrong" : steps.open > 0 ? "unfinished" : "right",
    message: [counts, ...listed, ...more].join(". "),
    steps,
    slips,
    written: { counts, faults },
  };
}

function otherGoal({ steps }: Goal, { judgment, inputs, results = [] }: Goal): Problem {
  const [{ start, end }] = steps!;
  const wanted = proseText([instanceProse(judgment, [...inputs, ...results], {})]);
  return { start, end, message: `this is not the exercise's goal, ${wanted}` };
}
