import { type Expression, primesOf, type Variable, withIndex } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import { expressionText } from "../../syntax/print/printExpression";
import { quoted } from "../../text/words";

/** The elements of one list, or the stages of one chain: `e` and `e'` are two. */
export const familyName = (variable: Variable): string => variable.base + primesOf(variable);

/** `e_3` has the number 3; `e_k` and `s_{k-1}` have the letter k, and the numbers 0 and -1. */
export function indexOf({ name, base }: Variable): { letter?: string; number: number } | undefined {
  const [, digits, letter, shifted, offset] =
    /^(?:_?(\d+)|_(\p{L})|_\{(\p{L})([+-]1)\})'*$/u.exec(name.slice(base.length)) ?? [];
  if (digits !== undefined) return { number: Number(digits) };
  return (letter ?? shifted) ? { letter: letter ?? shifted, number: Number(offset ?? 0) } : undefined;
}

/** A metavariable whose index runs: as it is written at both ends, and in between. */
export interface Running {
  first: Variable;
  last: Variable;
  item: Variable;
  /** How far its index is from that of the round. */
  offset: number;
}

/** What stands between the two ends of an ellipsis. */
export interface EllipsisPattern {
  parts: Expression[];
  running: Running[];
  /** The letter of the last index. */
  letter: string;
}

/** `stem` is an index that the rule does not use. */
export function templateOf(firsts: Expression[], lasts: Expression[], stem: string): EllipsisPattern {
  const running = new Map<string, Running>();
  let letter: string | undefined;
  const between = (first: Expression, last: Expression): Expression => {
    if (
      first.kind === "variable" &&
      last.kind === "variable" &&
      first.name !== last.name &&
      familyName(first) === familyName(last)
    ) {
      const [from, to] = [indexOf(first), indexOf(last)];
      if (
        !from ||
        from.letter ||
        !to?.letter ||
        from.number - to.number !== 1 ||
        to.letter !== (letter ??= to.letter)
      ) {
        const [one, end] = [`${first.base}_1`, `${first.base}_${letter ?? "k"}`];
        throw new Mistake(
          `an ellipsis runs from 1 to one letter, as from ${one} to ${end}, but here it is from ${first.name} to ${last.name}`,
          last,
        );
      }
      const { name } = withIndex(first, stem + ["_prev", "", "_next"][to.number + 1]);
      if (!running.has(name))
        running.set(name, { first, last, item: { ...first, name, written: undefined }, offset: to.number });
      return running.get(name)!.item;
    }
    const head = (one: Expression): unknown =>
      one.kind === "construction"
        ? one.ctor
        : one.kind === "operation"
          ? one.operator
          : one.kind === "call"
            ? one.callee
            : one.kind === "variable"
              ? one.name
              : expressionText(one);
    const [parts, others] = [first, last].map((one) => ("args" in one ? one.args : []));
    if (first.kind !== last.kind || head(first) !== head(last) || parts.length !== others.length) {
      const texts = [first, last].map((one) => quoted(expressionText(one)));
      throw new Mistake(
        `the two ends of an ellipsis may differ only in their indexes, but one has ${texts[0]} where the other has ${texts[1]}`,
        last,
      );
    }
    return "args" in first
      ? { ...first, args: parts.map((part, index) => between(part, others[index])) }
      : first;
  };
  const parts = firsts.map((first, index) => between(first, lasts[index]));
  if (letter === undefined)
    throw new Mistake(
      "the two ends of this ellipsis are the same; give them indexes, as in `e_1` and `e_k`",
      lasts[0],
    );
  return { parts, running: [...running.values()], letter };
}
