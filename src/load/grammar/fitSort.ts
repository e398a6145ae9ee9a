import type { Compound, Expression, Operation } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import {
  BOOL,
  INT,
  isNumeric,
  type ListSort,
  type MapSort,
  NAT,
  type Sort,
  sortName,
  sortsInside,
} from "../../kernel/sort";
import { sortsOf } from "../../syntax/notation";
import { expressionText } from "../../syntax/print/printExpression";
import { quoted, withArticle } from "../../text/words";

// The grammar has settled every sort but for Int against Nat. That matters: `-` stops at 0 on Nat.

const ARITHMETIC = ["add", "subtract", "multiply", "divide", "modulo", "min", "max"];

/** The sort that an expression has wherever it stands. `[]` and `{1}` have none. */
function firmSort(expression: Expression): Sort | undefined {
  if (expression.kind === "literal") return isNumeric(expression.sort) ? expression.sort : undefined;
  if (expression.kind !== "operation") return expression.sort;
  const { operator, args } = expression;
  if (ARITHMETIC.includes(operator)) return sharedSort(args);
  switch (operator) {
    case "monus":
      return NAT;
    case "item":
      return (ownSort(args[0]) as ListSort).element;
    case "lookUp":
      return (ownSort(args[0]) as MapSort).value;
    case "domain":
      return { kind: "set", element: (ownSort(args[0]) as MapSort).key };
    case "cons":
      return firmSort(args[1]);
    case "splice":
      return (ownSort(args[0]) as ListSort).element;
    case "ellipsis":
      return firmSort(args[0]);
    case "push":
    case "withItem":
    case "update":
    case "updates":
      return firmSort(args[0]);
    case "append":
    case "union":
      return firmSort(args[0]) ?? firmSort(args[1]);
    case "without":
      return firmSort(args[0]) ?? (expression.sort.kind === "map" ? undefined : firmSort(args[1]));
    case "list":
    case "set":
    case "range":
    case "tuple":
      return undefined;
    default:
      return expression.sort;
  }
}

export function ownSort(expression: Expression): Sort {
  return firmSort(expression) ?? expression.sort;
}

function sharedSort(args: Expression[]): Sort {
  const sorts = args.map(firmSort).filter((sort) => sort !== undefined);
  return sorts.find(({ kind }) => kind === "int") ?? sorts[0] ?? args[0].sort;
}

/** The sorts that an operation's operands must have, if it has the sort `sort`. */
export function operandSorts({ operator, args }: Operation, sort: Sort): readonly Sort[] {
  const inside = sortsInside(sort);
  switch (operator) {
    case "or":
    case "and":
    case "not":
    case "chain":
      return [BOOL, BOOL];
    case "equal":
    case "unequal":
    case "less":
    case "atMost":
    case "greater":
    case "atLeast":
      return [sharedSort(args), sharedSort(args)];
    case "member":
    case "notMember": {
      const collection = firmSort(args[1]) ?? ({ ...args[1].sort, element: ownSort(args[0]) } as Sort);
      return [sortsInside(collection)[0], collection];
    }
    case "unknown":
    case "length":
    case "domain":
    case "reverse":
    case "splice":
      return [ownSort(args[0])];
    case "fresh":
    case "generalize":
    case "instantiate":
      return args.map(ownSort);
    case "without":
      return [sort, sort.kind === "map" ? { kind: "set", element: sort.key } : sort];
    case "updates":
      return [sort, ...inside, ...inside];
    case "item":
      return [ownSort(args[0]), ownSort(args[1])];
    case "lookUp":
      return [ownSort(args[0]), sortsInside(ownSort(args[0]))[0]];
    case "list":
    case "set":
    case "range":
      return args.map(() => inside[0]);
    case "cons":
      return [inside[0], sort];
    case "push":
    case "update":
      return [sort, ...inside];
    case "withItem":
      return [sort, ownSort(args[1]), inside[0]];
    case "tuple":
      return inside;
    default:
      return [sort, sort];
  }
}

/** The sorts that are needed of an expression's parts, if it has the sort `sort`. */
export function partSorts(expression: Compound, sort: Sort): readonly Sort[] {
  if (expression.kind === "operation") return operandSorts(expression, sort);
  return expression.kind === "call" ? sortsOf(expression.callee.variables) : expression.ctor.holes;
}

export function wrongSort(expression: Expression, actual: Sort, wanted: Sort): Mistake {
  const [is, needed] = [actual, wanted].map((sort) => withArticle(sortName(sort)));
  return new Mistake(
    `${quoted(expressionText(expression))} is ${is}, but ${needed} is needed here`,
    expression,
  );
}

/** The expression with exact sorts, where a value of the sort `wanted` is needed. */
export function fitSort(expression: Expression, wanted: Sort): Expression {
  const adapts =
    expression.kind === "operation" &&
    ([...ARITHMETIC, "ellipsis"].includes(expression.operator) || !firmSort(expression));
  const sort = adapts ? wanted : (firmSort(expression) ?? wanted);
  const widens = sort === NAT && wanted === INT;
  if (!widens && sortName(sort) !== sortName(wanted)) throw wrongSort(expression, sort, wanted);
  switch (expression.kind) {
    case "variable":
      return expression;
    case "literal":
      return { ...expression, sort: wanted };
    default: {
      const sorts = partSorts(expression, sort);
      return { ...expression, sort, args: expression.args.map((arg, index) => fitSort(arg, sorts[index])) };
    }
  }
}
