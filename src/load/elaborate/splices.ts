import { operation } from "../../kernel/build";
import { type Expression, isOperation, type Operation, replaced } from "../../kernel/expression";
import type { ListSort } from "../../kernel/sort";
import { isElliptical } from "../../syntax/language";

/** A list that is nothing but `a, ..., b`. */
export function isSequence(part: Expression): part is Operation & { operator: "list" } {
  return isOperation(part, "list") && part.args.length === 1 && isOperation(part.args[0], "ellipsis");
}

/** `a, ..., b` or `m[…, ..., …]`: what only a repetition can compute. */
export function isRepeated(part: Expression): boolean {
  return isSequence(part) || isOperation(part, "updates");
}

/** A list with an ellipsis or a whole list among other elements. */
export function isMixed(part: Expression): part is Operation & { operator: "list" } {
  return isOperation(part, "list") && part.args.some(isElliptical) && !isSequence(part);
}

/** A mixed list in terms of `::` and `++`. Elements next to the head are added one by one, so that matching needs no search. */
export function joinedPieces(list: Operation): Expression {
  const { sort } = list;
  const { rightward } = sort as ListSort;
  const pieceOf = (item: Expression): Expression =>
    isOperation(item, "splice") ? item.args[0] : { ...list, args: [item] };
  const [far, ...rest] = rightward ? list.args : list.args.toReversed();
  return rest.reduce((tail: Expression, item) => {
    if (!isElliptical(item))
      return rightward ? operation("push", sort, tail, item) : operation("cons", sort, item, tail);
    return rightward
      ? operation("append", sort, tail, pieceOf(item))
      : operation("append", sort, pieceOf(item), tail);
  }, pieceOf(far));
}

export function withoutSplices(expression: Expression): Expression {
  return replaced(expression, (part) => (isMixed(part) ? withoutSplices(joinedPieces(part)) : undefined));
}
