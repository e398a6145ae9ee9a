import { RecentCache } from "../../text/collections";
import { type Formula, formulaAt } from "../formula/formula";
import type { Outline } from "../navigation/outline";
import { type DrawnCondition, judgmentAt, type RuleUse, type Statement, type TreeSource } from "./inference";

/** A rule as its file states it. */
export interface RuleForm {
  name: string;
  premises: Formula[];
  conclusion: Formula;
}

const MOST_REMEMBERED = 6000;
/** Every budget is less than this, so that a node and a budget make one key. */
const BUDGETS = 100;
const DOTS = { tex: "\\cdots ", width: 1.5, text: "…", speech: "and so on", shorthands: [] };

const condition = (formula: Formula, from: number): DrawnCondition => ({
  kind: "condition",
  formula,
  from,
});

/** Fitting asks a source for each node many times. */
export function remembering<T>(
  make: (node: number, budget: number) => T,
  capacity = Infinity,
): (node: number, budget: number) => T {
  const made = new RecentCache(Math.min(MOST_REMEMBERED, capacity), (key: number) =>
    make(Math.floor(key / BUDGETS), key % BUDGETS),
  );
  return (node, budget) => made.get(node * BUDGETS + budget);
}

export function ruleSource({ name, premises, conclusion }: RuleForm): TreeSource {
  return {
    statement: (node) => ({ node, enter: 0, exit: 0, goal: conclusion, conclusion }),
    above: () => ({ name, from: 0, premises: premises.map((premise) => condition(premise, 0)) }),
  };
}

/** With the derivations of some nodes put away. */
export function closing(source: TreeSource, closed: readonly number[]): TreeSource {
  const above: TreeSource["above"] = (node, budget) => {
    const use = source.above(node, budget);
    return use && closed.includes(node) ? "folded" : use;
  };
  return closed.length > 0 ? { statement: source.statement, above } : source;
}

/** With a mark on one node's judgment. */
export function marking(source: TreeSource, marked: number, mark: Statement["mark"]): TreeSource {
  const statement: TreeSource["statement"] = (node, budget) =>
    node === marked ? { ...source.statement(node, budget), mark } : source.statement(node, budget);
  return { statement, above: source.above };
}

/** Only what has been written by a time. Dots stand for the premises that are still to come. */
export function writtenBy(source: TreeSource, outline: Outline, time: number): TreeSource {
  const cropped = ({ name, from, premises }: RuleUse): RuleUse | undefined => {
    if (from > time) return undefined;
    const written = premises
      .filter((one) => (typeof one === "number" ? outline.enter(one) : one.from) <= time)
      .map((one) => (typeof one === "number" ? one : { ...one, formula: formulaAt(one.formula, time) }));
    return {
      name,
      from,
      premises: written.length < premises.length ? [...written, condition(DOTS, from)] : written,
    };
  };
  return {
    statement: (node, budget) => {
      const statement = source.statement(node, budget);
      const formula = judgmentAt(statement, time);
      const marked = time >= statement.exit || statement.mark === "repeated";
      return { ...statement, goal: formula, conclusion: formula, mark: marked ? statement.mark : undefined };
    },
    above: (node, budget) => {
      const use = source.above(node, budget);
      return typeof use === "object" ? cropped(use) : use;
    },
  };
}
