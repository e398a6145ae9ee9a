import type { Exercise } from "../../formats/exercise";
import type { Variable } from "../../kernel/expression";
import type { Span } from "../../kernel/limits";
import { sortName } from "../../kernel/sort";
import { type Term, widthOf } from "../../kernel/values/value";
import { ABOVE } from "../../problems/derivation/answers";
import { hintsFor } from "../../problems/derivation/hints";
import { allGoals, goalsAbove, type Marked, markWork, tally } from "../../problems/derivation/mark";
import type { Goal, OwnReader } from "../../syntax/goal";
import { describeSort } from "../../syntax/notation";
import { printVariable } from "../../syntax/print/printExpression";
import { valueText } from "../../syntax/print/printValue";
import { plainDigits } from "../../text/words";
import { type Formula, formulasIn, namesIn, type Words } from "../formula/formula";
import { spelledLetters } from "../formula/tex";
import { Typesetter } from "../formula/typesetter";
import type { Judgments } from "../naming/history";
import { keysMentioned } from "../naming/keys";
import { type Names, partPiece, resolved } from "../naming/names";
import { type NameTable, nameTables } from "../naming/table";
import { positionHole, spanOf } from "../navigation/ticks";
import { type Figure, formulasAt } from "../tree/layout";
import { Partition } from "../tree/partition";
import { WORKSHEET } from "../tree/room";
import type { RuleForm } from "../tree/sources";
import { WorkSource } from "../tree/workSource";
import { ruleForm } from "./ruleInUse";

/** Every goal, each after its premises: the order in which they can be finished. */
function inOrder(node: Marked): Marked[] {
  return [...goalsAbove(node).flatMap(inOrder), node];
}

const isUndone = ({ status }: Marked): boolean => status === "open" || status === "wrong";

/**
 * The `first` goal that is not done, and the `next` to work on after a step at `from`. For that, a
 * slip that the student has left behind comes last, unless `from` stands on it.
 */
export function goalsToDo(root: Marked, from: Marked): { first?: string; next?: string } {
  const goals = inOrder(root);
  const here = goals.findIndex(({ at }) => at.startsWith(from.at));
  const undone = [...goals.slice(here), ...goals.slice(0, here)].filter(isUndone);
  const next = undone.find(({ at, status }) => status === "open" || from.at.startsWith(at)) ?? undone[0];
  return { first: goals.find(isUndone)?.at, next: next?.at };
}

export interface Field {
  group: "results" | "picks";
  name: string;
  symbol: Formula;
  /** The shape of what to type. It is never a value, which might be the answer. */
  advice: string;
  faulty: boolean;
}

/** The goal that the student is working on. */
interface Selected {
  at: string;
  /** Its index among all goals, which is its node in the figure. */
  index: number;
  formula: Formula;
  status: Marked["status"];
  message?: Words;
  /** The place of the step whose guess the message points back to. */
  guessAt?: string;
  place?: Span;
  rules: RuleForm[];
  fields: Field[];
  /** Whether its rule has premises that are still to be derived. */
  waits: boolean;
  /** Whether its results can be taken from a premise. */
  copies: boolean;
  hints: Words[];
  moreHints: boolean;
}

export interface ExerciseView {
  /** The parts of the tree, the lowest first. */
  figures: Figure[];
  goals: { at: string }[];
  /** The first goal that is not done, and the one to work on after a step at the selected one. */
  first?: string;
  next?: string;
  tally: ReturnType<typeof tally>;
  selected: Selected;
  tables: NameTable[];
  /** What the states' names stand for. Answers are stored with them spelled out, since names shift as the tree grows. */
  spellings: [string, string][];
}

export interface ExerciseQuery {
  exercise: Exercise;
  /** The selected goal. */
  at: string;
  /** The room, in em. */
  width: number;
}

const TALLEST_PART = 16;
/** In characters. */
const IN_SENTENCE = 48;
const LONGEST_SPELLING = 20_000;

function adviceFor({ sort }: Variable, { judgment }: Marked): string {
  const earlier = judgment.variables
    .slice(0, judgment.inputCount)
    .find((input) => sortName(input.sort) === sortName(sort))?.name;
  if (earlier && sort.kind === "map") return `${earlier}[… = …], or in full`;
  if (earlier && sort.kind === "set") return `${earlier} - {…}, or in full`;
  if (sort.kind === "tuple") return `(${sort.parts.map(() => "…").join(", ")})`;
  return sort.kind === "syntax" && sort.isContext ? "a context, with its hole" : describeSort(sort);
}

/** `goals` are in preorder. */
function judgmentsOf(goals: Marked[], source: WorkSource): Judgments {
  return {
    count: goals.length,
    judgment: (node) => goals[node].judgment,
    end: (node) => node + source.size(node),
    isOpen: () => false,
    value: (node, hole) => goals[node].values[hole],
  };
}

/** Each way to type each name, with the value written out. */
function spellingsOf(names: Names, used: string[], ownNames: string[]): [string, string][] {
  const meanings = resolved(names.families, used).flatMap((name) => {
    const { sort } = name.family.traits;
    const parts =
      sort.kind === "tuple"
        ? sort.parts.map((part, index) => ({
            text: partPiece(name, index).text,
            value: (name.value as Term).args[index],
            sort: part,
          }))
        : [];
    return [{ text: name.piece.text, value: name.value, sort }, ...parts];
  });
  return meanings
    .filter(({ value }) => widthOf(value) <= LONGEST_SPELLING)
    .flatMap(({ text, value, sort }) => {
      const spelling = valueText(value, sort);
      return [text, plainDigits(text), spelledLetters(plainDigits(text))].map((typed): [string, string] => [
        typed,
        spelling,
      ]);
    })
    .filter(([typed]) => !ownNames.includes(typed));
}

/** `names` has the letters to use, and no value named yet. */
export function exerciseView(
  goal: Goal,
  own: OwnReader | undefined,
  names: Names,
  { exercise, at, width }: ExerciseQuery,
): ExerciseView {
  const root = markWork(goal, exercise, own);
  const goals = allGoals(root);
  const typesetter = new Typesetter(goal.language, "screen", names);
  const source = new WorkSource(goals, names, typesetter);
  names.addAll(judgmentsOf(goals, source));
  const partition = new Partition(
    source,
    source,
    { width, height: TALLEST_PART, metrics: WORKSHEET },
    { mostCounted: Infinity },
  );
  const figures = [...partition.rootsFrom(0)].map((part) => partition.figure(part, width));

  const node = goals.findLast((one) => at.startsWith(one.at))!;
  const { judgment, feedback } = node;
  const isGiven = node !== root && exercise.given.includes(judgment.name);
  const field = (group: Field["group"], variable: Variable, faulty: boolean): Field => ({
    group,
    name: variable.name,
    symbol: typesetter.phrase(printVariable(variable)),
    advice: adviceFor(variable, node),
    faulty,
  });
  const outputs = judgment.variables.slice(judgment.inputCount);
  const taken = exercise.hints ? (exercise.work?.find((step) => step.at === node.at)?.hints ?? 0) : 0;
  const hints = taken > 0 ? hintsFor(goal, node, typesetter.options(IN_SENTENCE)) : undefined;
  const selected: Selected = {
    at: node.at,
    index: goals.indexOf(node),
    formula: source.formula(node, IN_SENTENCE),
    status: node.status,
    message: feedback ? typesetter.words(feedback.message) : node.doubt ? [node.doubt] : undefined,
    guessAt: node.guessAt,
    place: spanOf(node.values[positionHole(judgment)] ?? false),
    rules: isGiven ? [] : judgment.rules.map((rule) => ruleForm(rule, typesetter)),
    fields: isGiven
      ? []
      : [
          ...node.free.map((variable) => field("picks", variable, feedback?.pick === variable.name)),
          ...node.blanks.map((hole) => field("results", judgment.variables[hole], feedback?.hole === hole)),
        ],
    waits: goalsAbove(node).some(({ status }) => status === "open" || status === "wrong"),
    copies: outputs.length > 0 && goalsAbove(node).at(-1)?.judgment === judgment,
    hints: hints?.slice(0, taken).map((hint) => typesetter.words(hint)) ?? [],
    moreHints: exercise.hints && !isGiven && taken < (hints?.length ?? 1),
  };
  const ownNames = [ABOVE, ...judgment.variables.map(({ name }) => name)];
  const used = namesIn([
    ...figures.flatMap((figure) => formulasAt(figure)),
    ...selected.hints.flatMap(formulasIn),
  ]);
  return {
    figures,
    goals: goals.map(({ at: place }) => ({ at: place })),
    ...goalsToDo(root, node),
    tally: tally(root),
    selected,
    tables: nameTables(names, typesetter, used, {
      current: resolved(names.families, namesIn([selected.formula])),
      keys: keysMentioned(judgment, node.values),
      // The goals before it have been set, and all of them but its ancestors concluded.
      time: 2 * selected.index - node.at.length,
    }),
    spellings: spellingsOf(names, used, ownNames),
  };
}
