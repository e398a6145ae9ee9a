import type { Sort } from "../kernel/sort";
import { itemsOf } from "../kernel/values/list";
import { List, type Value, widthOf } from "../kernel/values/value";
import { equivalent } from "../syntax/equivalent";
import type { Alias } from "../syntax/goal";
import type { PrintOptions } from "../syntax/print/layer";
import { code, type Piece } from "../syntax/print/phrase";
import { joinProse, type Prose, valueProse } from "../syntax/print/prose";

/** A sentence has no room for more. */
const MOST_ITEMS = 100;

/**
 * Options that print results, and the elements of those that are lists, by the language's own names
 * for them; and a sentence on what the names in a text mean.
 */
export function aliasing(
  aliases: readonly Alias[],
  results: { value: Value; sort: Sort }[],
  options: PrintOptions,
): { options: PrintOptions; meanings: (text: Prose) => Prose } {
  const items = results.flatMap(({ value, sort }) =>
    value instanceof List && sort.kind === "list"
      ? itemsOf(value, MOST_ITEMS).map((item) => ({ value: item, sort: sort.element }))
      : [{ value, sort }],
  );
  const named = new Map<Value, { piece: Piece; sort: Sort }>();
  for (const { value, sort } of items) {
    const alias = aliases.find(
      (one) =>
        one.sort === sort && widthOf(value) <= 4 * widthOf(one.value) && equivalent(one.value, value, sort),
    );
    if (alias) named.set(value, { piece: code(alias.name), sort });
  }
  const meanings = (text: Prose): Prose => {
    const written = text.flatMap((part) => (typeof part === "object" && "math" in part ? part.math : []));
    const used = written.flatMap((one) => [...named].filter(([, { piece }]) => one.text === piece.text));
    const clauses = used.map(([value, { piece, sort }]): [string, Prose] => [
      piece.text,
      [{ math: [piece] }, " is ", valueProse(value, sort, { budget: options.budget })],
    ]);
    return used.length > 0
      ? [" Here ", ...joinProse([...new Map(clauses).values()], ", ", " and "), "."]
      : [];
  };
  return {
    options: {
      ...options,
      nameOf: (value, sort) => named.get(value)?.piece ?? options.nameOf?.(value, sort),
    },
    meanings,
  };
}
