import { comparison, literal, operation, tuple } from "../../kernel/build";
import { addsAtHead, type Expression, isOperation, type Operation } from "../../kernel/expression";
import type { SideCondition, Split } from "../../kernel/rules";
import { BOOL, type ListSort, type Sort, sortsInside } from "../../kernel/sort";
import { EMPTY_TABLE } from "../../kernel/values/table";
import { isElliptical } from "../../syntax/language";
import { sortsOf } from "../../syntax/notation";

/** A pattern that can match in several ways: its parts, and the premise that tries each way, once they are elaborated. */
interface Splitting {
  parts: Expression[];
  sorts: readonly Sort[];
  premise: (parts: Expression[]) => SideCondition;
}

const lengthOf = (part: Expression): number | undefined =>
  isOperation(part, "list") && !part.args.some(isElliptical) ? part.args.length : undefined;

const both = (first: Expression, second: Expression): Expression => comparison("and", first, second);

/** How `pattern` takes `whole` apart, if it is one that splits. */
export function splittingOf(
  whole: Expression,
  pattern: Expression,
  knows: (part: Expression) => boolean,
): Splitting | undefined {
  const { sort } = pattern;
  const is = (joined: Expression): Expression => comparison("equal", whole, joined);
  const splitting = (
    parts: Expression[],
    sorts: readonly Sort[],
    how: (parts: Expression[]) => { split: Split; condition: Expression; source?: Expression },
  ): Splitting => ({
    parts,
    sorts,
    premise: (plain) => ({
      kind: "each",
      hint: false,
      implicit: true,
      pattern: tuple(...plain),
      source: whole,
      ...how(plain),
    }),
  });
  /** One key, and in a map its value, apart from the rest. */
  const entry = (parts: Expression[], joined: (parts: Expression[]) => Operation): Splitting => {
    const [keySort, valueSort = BOOL] = sortsInside(sort);
    const keyed = knows(parts[1]);
    return splitting(parts, [sort, keySort, valueSort], (plain) => {
      const keys =
        sort.kind === "map" ? operation("domain", { kind: "set", element: keySort }, plain[0]) : plain[0];
      return {
        split: { kind: "entry", keyed },
        condition: both(is(joined(plain)), comparison("notMember", plain[1], keys)),
        source: keyed ? tuple(whole, parts[1]) : whole,
      };
    });
  };

  if (pattern.kind === "call" && pattern.callee.layers) {
    const fill = pattern.callee;
    return splitting(pattern.args, sortsOf(fill.variables), (args) => ({
      split: { kind: "context", fill, shape: args[1] },
      condition: is({ ...pattern, args }),
    }));
  }
  if (isOperation(pattern, "append") || (isOperation(pattern, "cons", "push") && !addsAtHead(pattern))) {
    const single = { append: -1, cons: 0, push: 1 }[pattern.operator as "append"];
    const parts = pattern.args.map((arg, index) => (index === single ? operation("list", sort, arg) : arg));
    const [left, right] = parts.map(lengthOf);
    return splitting(parts, [sort, sort], (plain) => ({
      split: { kind: "list", rightward: Boolean((sort as ListSort).rightward), left, right },
      condition: is(operation("append", sort, ...plain)),
    }));
  }
  if (isOperation(pattern, "update"))
    return entry(pattern.args, (plain) => operation("update", sort, ...plain));
  if (!isOperation(pattern, "union", "set")) return undefined;

  const sides = pattern.operator === "set" ? [pattern] : pattern.args;
  const listed = sides.findLast((side) => isOperation(side, "set")) as Operation | undefined;
  if (!listed) {
    return splitting(sides, [sort, sort], ([left, right]) => ({
      split: { kind: "subsets" },
      condition: both(
        is(operation("union", sort, left, right)),
        comparison("equal", operation("without", sort, left, right), left),
      ),
    }));
  }
  const others = [
    ...sides.filter((side) => side !== listed),
    ...(listed.args.length > 1 ? [{ ...listed, args: listed.args.slice(0, -1) }] : []),
  ];
  const rest =
    others.length > 1 ? operation("union", sort, ...others) : (others[0] ?? literal(EMPTY_TABLE, sort));
  return entry([rest, listed.args.at(-1)!, literal(true, BOOL)], ([set, element]) =>
    operation("union", sort, set, operation("set", sort, element)),
  );
}
