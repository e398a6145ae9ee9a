import { changedPremise } from "../../kernel/evaluation/ellipses";
import {
  type Expression,
  isOperation,
  primesOf,
  replaced,
  type Variable,
  variablesOf,
  withIndex,
} from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import { expressionsOf } from "../../kernel/rules";
import { variablesOfWritten, type WrittenPremise, type WrittenRule } from "./premiseReader";
import { indexOf } from "./template";

// In `v_1, ..., v_{j-1}, t_j, t_{j+1}, ..., t_n`, each ellipsis is a list of its own, and t_j is in neither.

/** Where a run of letters starts that no index has. */
const SPARE_LETTERS = 0x3041;

/** Gives such a list's metavariables other names, with indexes from 1. They are still drawn as they were written. */
class Ranges {
  private readonly seen: string[] = [];
  private readonly mostPrimes: number;

  constructor(private readonly written: Variable[]) {
    this.mostPrimes = Math.max(0, ...written.map((one) => primesOf(one).length));
  }

  plain(expression: Expression): Expression {
    return replaced(expression, (part) => {
      if (!isOperation(part, "ellipsis")) return undefined;
      const change = this.changeFor([part.args[0]], [part.args[1]]);
      return { ...part, args: part.args.map(change) };
    });
  }

  changeFor(firsts: Expression[], lasts: Expression[]): (end: Expression, side: number) => Expression {
    const [starts, ends] = [firsts, lasts].map((side) => side.flatMap(variablesOf));
    const running = starts.flatMap((first, at) =>
      ends[at] && ends[at].name !== first.name ? [[first, ends[at]]] : [],
    );
    const [range, other] = new Set(running.map((pair) => JSON.stringify(pair.map(indexOf))));
    const [from, to] = running[0]?.map(indexOf) ?? [];
    const isBefore = from && !from.letter && from.number === 1 && to?.number === -1;
    const isAfter = from?.letter && from.number === 1 && to?.letter && to.number === 0;
    if (other || !(isBefore || isAfter)) return (end) => end;
    const letter = (isBefore ? to : from).letter;
    const number = this.written.find(({ name }) => name === letter);
    if (number)
      throw new Mistake(
        `${letter} marks where an ellipsis is cut, so it cannot also be a value; rename one`,
        number,
      );
    if (!this.seen.includes(range)) this.seen.push(range);
    const place = this.seen.indexOf(range);
    const indexes = ["1", String.fromCodePoint(SPARE_LETTERS + place)];
    return (end, side) =>
      replaced(end, (part) =>
        part.kind === "variable" && running.some((pair) => pair[side].name === part.name)
          ? { ...withIndex(part, indexes[side], (this.mostPrimes + 1) * (place + 1)), written: part }
          : undefined,
      );
  }
}

/** With every ellipsis running from 1 to a letter. */
export function withPlainRanges(rule: WrittenRule): WrittenRule {
  const { premises, beside, conclusion } = rule;
  const ranges = new Ranges(variablesOfWritten(rule));
  const plain = (expression: Expression): Expression => ranges.plain(expression);
  const changed = (premise: WrittenPremise, change = plain): WrittenPremise =>
    changedPremise(premise, change) as WrittenPremise;
  return {
    premises: premises.map((premise) => {
      if (!Array.isArray(premise)) return changed(premise);
      const change = ranges.changeFor(expressionsOf(premise[0]), expressionsOf(premise[1]));
      return premise.map((end, side) => changed(end, (part) => plain(change(part, side)))) as typeof premise;
    }),
    beside: beside.map(plain),
    conclusion: { ...conclusion, args: conclusion.args.map(plain) },
  };
}
