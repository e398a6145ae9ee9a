import { ABOVE } from "../../core/exercise/answers";
import type { Exercise } from "../../core/exercise/exercise";
import { hintsFor } from "../../core/exercise/hints";
import { allGoals, goalsAbove, type Marked, markWork, tally } from "../../core/exercise/mark";
import type { OwnReader } from "../../core/exercise/answers";
import type { Goal } from "../../core/goal";
import type { Variable } from "../../core/language/expression";
import { describeSort, sortName } from "../../core/language/sort";
import { symbol } from "../../core/print/phrase";
import { printVariable, valueHoles } from "../../core/print/printExpression";
import { valueText } from "../../core/print/printValue";
import type { Span } from "../../core/problem";
import { placeOf } from "../../core/walk/ticks";
import type { Condition, Inference } from "../tree/inference";
import { type Figure, layOut } from "../tree/layout";
import { briefLegend } from "../naming/legend";
import { Names } from "../naming/names";
import { BLAMED } from "../formula/tex";
import { type Formula, Typesetter, type Words } from "../formula/typesetter";
import { ruleForm, type RuleForm } from "./ruleInUse";

export interface Field {
  group: "results" | "picks";
  name: string;
  symbol: Formula;
  /** What to type, by example. */
  advice: string;
  blamed: boolean;
}

/** The goal that the student is working on. */
interface Selected {
  at: string;
  /** Its index among all goals, which is its node in the figure. */
  index: number;
  formula: Formula;
  status: Marked["status"];
  message?: string;
  place?: Span;
  rules: RuleForm[];
  fields: Field[];
  /** Whether its results can be taken from a premise. */
  copies: boolean;
  hints: Words[];
  moreHints: boolean;
}

export interface ExerciseView {
  figure: Figure;
  goals: { at: string; status: Marked["status"] }[];
  /** The goal to work on next: the first whose premises are all done. */
  next?: string;
  tally: ReturnType<typeof tally>;
  selected: Selected;
  legend: Formula[];
  /** What the long values' names stand for. Answers are stored with them spelled out, since names shift as the tree grows. */
  spellings: [string, string][];
}

function adviceFor({ sort }: Variable, { judgment }: Marked): string {
  const earlier = judgment.variables
    .slice(0, judgment.inputCount)
    .find((input) => sortName(input.sort) === sortName(sort))?.name;
  if (earlier && sort.kind === "map")
    return `${earlier}[${sort.key.kind === "name" ? "X" : "0"} = 1], or in full`;
  if (earlier && sort.kind === "set") return `${earlier} - {0}, or in full`;
  if (earlier && sort.kind === "tuple") return `${earlier}, or (…, …) in full`;
  return describeSort(sort);
}

function nextGoal(node: Marked): Marked | undefined {
  for (const premise of node.status === "wrong" ? [] : goalsAbove(node)) {
    const found = nextGoal(premise);
    if (found) return found;
  }
  return node.status === "open" || node.status === "wrong" ? node : undefined;
}

export function exerciseView(
  goal: Goal,
  own: OwnReader | undefined,
  exercise: Exercise,
  at: string,
  width: number,
): ExerciseView {
  const root = markWork(goal, exercise, own);
  const goals = allGoals(root);
  const names = new Names(goal);
  for (const { judgment, values } of goals) {
    values.forEach(
      (value, hole) =>
        value !== undefined && names.add(value, judgment.variables[hole].sort, judgment.variables[hole].base),
    );
  }
  const typesetter = new Typesetter(goal.language, names);

  const formulaOf = ({ judgment, values, blame }: Marked, resultsBlamed = false): Formula => {
    const isBlamed = (hole: number): boolean =>
      (blame && "hole" in blame && blame.hole === hole) || (resultsBlamed && hole >= judgment.inputCount);
    const holes = valueHoles(judgment, values, typesetter.options).map((phrase, hole) =>
      isBlamed(hole)
        ? (phrase.length > 0 ? phrase : [symbol("ε")]).map((piece) => ({ ...piece, base: BLAMED }))
        : phrase,
    );
    return typesetter.judgment(judgment, holes);
  };
  const inferenceOf = (node: Marked, resultsBlamed = false): Inference => {
    const premises = node.premises.map((above, index): Inference | Condition => {
      const blamed = node.blame !== undefined && "premise" in node.blame && node.blame.premise === index;
      return "at" in above
        ? inferenceOf(above, blamed)
        : {
            kind: "condition",
            formula: typesetter.premise(above.premise, node.bindings),
            from: 0,
            failed: blamed,
          };
    });
    const formula = formulaOf(node, resultsBlamed);
    return {
      kind: "inference",
      node: goals.indexOf(node),
      enter: 0,
      exit: 0,
      goal: formula,
      conclusion: formula,
      above: node.rule ? { kind: "rule", name: node.rule.name, premises, from: 0 } : { kind: "nothing" },
      mark: node.status === "given" ? undefined : node.status,
    };
  };
  const inference = inferenceOf(root);
  const plain = layOut(inference);

  const node = goals.findLast((one) => at.startsWith(one.at))!;
  const { judgment, blame } = node;
  const isGiven = node !== root && exercise.given.includes(judgment.name);
  const field = (group: Field["group"], variable: Variable, blamed: boolean): Field => ({
    group,
    name: variable.name,
    symbol: typesetter.phrase(printVariable(variable)),
    advice: adviceFor(variable, node),
    blamed,
  });
  const outputs = judgment.variables.slice(judgment.inputCount);
  const taken = exercise.hints ? (exercise.work?.find((step) => step.at === node.at)?.hints ?? 0) : 0;
  const hints = taken > 0 ? hintsFor(goal, node, typesetter.options) : undefined;
  const subject = node.values[judgment.timeline?.position ?? judgment.subject]!;
  const selected: Selected = {
    at: node.at,
    index: goals.indexOf(node),
    formula: formulaOf(node),
    status: node.status,
    message: blame?.message,
    place: placeOf(subject),
    rules: isGiven ? [] : judgment.rules.map((rule) => ruleForm(rule, typesetter)),
    fields: isGiven
      ? []
      : [
          ...node.free.map((variable) =>
            field("picks", variable, blame !== undefined && "pick" in blame && blame.pick === variable.name),
          ),
          ...outputs.map((variable, index) =>
            field(
              "results",
              variable,
              blame !== undefined && "hole" in blame && blame.hole === judgment.inputCount + index,
            ),
          ),
        ],
    copies: outputs.length > 0 && goalsAbove(node).at(-1)?.judgment === judgment,
    hints: hints?.slice(0, taken).map((hint) => typesetter.words(hint)) ?? [],
    moreHints: exercise.hints && !isGiven && taken < (hints?.length ?? 1),
  };
  const ownNames = [ABOVE, ...judgment.variables.map(({ name }) => name)];
  return {
    figure: plain.width <= width ? plain : layOut(inference, Infinity, true),
    goals: goals.map(({ at: place, status }) => ({ at: place, status })),
    next: nextGoal(root)?.at,
    tally: tally(root),
    selected,
    legend: briefLegend(typesetter, 20, 200).map(({ name, value }) =>
      typesetter.phrase([...name, symbol(" = "), ...value]),
    ),
    spellings: [...typesetter.used]
      .filter(([name]) => !ownNames.includes(name))
      .map(([name, { value, sort }]) => [name, valueText(value, sort, { budget: 20_000 })]),
  };
}
