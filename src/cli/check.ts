import { checkSaved } from "../core/check/checkSaved";
import { allGoals, markWork, tally } from "../core/exercise/mark";
import type { Goal } from "../core/goal";
import { judgmentText, valueHoles } from "../core/print/printExpression";
import { counted } from "../core/text/words";
import { equal } from "../core/values/compare";
import { ownReaderOf } from "../languages/library";
import { BadInput } from "./badInput";
import { csvLine } from "./csv";
import { goalFrom } from "./request";
import { readSubmission, type Submission, submissionName } from "./submission";

interface Mark {
  result: "right" | "wrong" | "unfinished" | "unreadable";
  message: string;
  student?: string;
  steps?: ReturnType<typeof tally> & { hints: number };
}

interface Read {
  submission: Submission;
  goal: Goal;
}

const EXIT_STATUS = { right: 0, wrong: 1, unfinished: 1, unreadable: 2 };

async function read(argument: string): Promise<Read> {
  const submission = await readSubmission(argument);
  const name = submissionName(argument);
  return {
    submission,
    goal: await goalFrom(submission.request, {
      program: `${name} (its program)`,
      rules: `${name} (its rules)`,
    }),
  };
}

/** How a submission departs from the exercise that was set, if it does. */
function departure({ submission, goal }: Read, set: Read): string | undefined {
  const [mine, theirs] = [submission.request, set.submission.request];
  if (mine.rules !== theirs.rules || (mine.rules === undefined && mine.language !== theirs.language))
    return "it uses other rules than the exercise";
  const [values, wanted] = [goal, set.goal].map(({ inputs, parameters, results = [] }) => [
    ...inputs,
    ...results.filter((result) => result !== undefined),
    ...parameters.values(),
  ]);
  if (
    goal.judgment.name !== set.goal.judgment.name ||
    values.length !== wanted.length ||
    !values.every((value, index) => equal(value, wanted[index]))
  )
    return "it answers another exercise";
  if (submission.saved || set.submission.saved) return undefined;
  const [used, allowed] = [submission.request.exercise, set.submission.request.exercise];
  if (used.given.some((name) => !allowed.given.includes(name)))
    return "it has more filled in than the exercise gives";
  return used.hints && !allowed.hints ? "it has hints on, and the exercise has them off" : undefined;
}

async function markOf({ submission, goal }: Read): Promise<Mark> {
  const { language, rules } = submission.request;
  const by = rules === undefined ? `by the rules of ${language}` : "by the rules in the file itself";
  if (submission.saved) {
    const fault = checkSaved(goal, submission.saved);
    return fault
      ? { result: "wrong", message: fault }
      : { result: "right", message: `${counted(submission.saved.nodes.length, "rule application")}, ${by}` };
  }
  const { exercise } = submission.request;
  const root = markWork(goal, exercise, await ownReaderOf(goal, submission.request));
  const steps = {
    ...tally(root),
    hints: (exercise.work ?? []).reduce((sum, { hints = 0 }) => sum + hints, 0),
  };
  const counts = `${steps.right} right, ${steps.wrong} wrong, ${steps.open} open, ${counted(steps.hints, "hint")}, ${by}`;
  const wrong = allGoals(root).find(({ blame }) => blame);
  if (!wrong) return { result: steps.open > 0 ? "unfinished" : "right", message: counts, steps };
  const where = judgmentText(wrong.judgment, valueHoles(wrong.judgment, wrong.values, { budget: 40 }));
  return { result: "wrong", message: `${counts}. At ${where}: ${wrong.blame!.message}`, steps };
}

async function markArgument(argument: string, set: Read | undefined): Promise<Mark> {
  try {
    const one = await read(argument);
    const student = one.submission.saved ? undefined : one.submission.request.exercise.student;
    const message = set && departure(one, set);
    return { ...(message ? { result: "wrong", message } : await markOf(one)), student };
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    return {
      result: "unreadable",
      message: error.message.replace(/^bigstep(?=:)/, () => submissionName(argument)),
    };
  }
}

/** One bad file does not stop the rest. The exit status is that of the worst. */
export async function check(
  files: string[],
  options: { exercise?: string; format: "text" | "csv" },
): Promise<void> {
  const set = options.exercise === undefined ? undefined : await read(options.exercise);
  // The byte-order mark makes spreadsheets read UTF-8.
  if (options.format === "csv")
    process.stdout.write(
      `\uFEFF${csvLine(["file", "student", "result", "right", "wrong", "open", "hints", "message"])}`,
    );
  let status = 0;
  for (const file of files) {
    const { result, message, student, steps } = await markArgument(file, set);
    const name = submissionName(file);
    status = Math.max(status, EXIT_STATUS[result]);
    if (result === "unreadable") console.error(message);
    if (options.format === "csv")
      process.stdout.write(
        csvLine([name, student, result, steps?.right, steps?.wrong, steps?.open, steps?.hints, message]),
      );
    // A student's text must not start a line of its own, or steer the terminal.
    else if (result !== "unreadable")
      console.log(
        `${name}${student ? ` (${student})` : ""}: ${result}: ${message}`.replace(
          /[\p{Cc}\p{Zl}\p{Zp}]/gu,
          " ",
        ),
      );
  }
  process.exitCode = status;
}
