import { comparison, literal, operation } from "../../kernel/build";
import { OPERATORS } from "../../kernel/evaluation/operators";
import type { Expression, Operation } from "../../kernel/expression";
import { ATOM_LEVEL, BOOL, type ListSort, type MapSort, type Sort } from "../../kernel/sort";
import { EMPTY_TABLE } from "../../kernel/values/table";
import { DIALECT_FORM } from "../../syntax/parse/costs";
import { type Nonterminal, same } from "../../syntax/parse/grammar";
import type { Reading, RuleGrammar, RuleSymbols } from "./ruleGrammar";

// Lists and maps as books write them.

export const DOTS = ["...", "…", "⋯"];

export const partsOf = (reading: Reading): Expression[] => ("args" in reading ? reading.args : []);

/** Elements with a separator between them, where `a, ..., b` is one item. Whole lists may be `spliced` in. */
function items(
  host: RuleGrammar,
  sort: ListSort,
  separator: RuleSymbols,
  spliced: boolean,
): Nonterminal<Reading> {
  const { grammar } = host;
  const element = host.phrase(sort.element, separator.length > 0 ? 0 : ATOM_LEVEL);
  const [item, all] = [0, 1].map(() => grammar.phrase({}, element.label));
  const dots = grammar.literal(DOTS[0], ...DOTS);
  grammar.add(item, [element]);
  for (const between of [[...separator, dots, ...separator], ...(separator.length > 0 ? [[dots]] : [])])
    host.add(item, [element, ...between, element], (ends) => operation("ellipsis", sort.element, ...ends));
  const list = (args: Expression[]): Operation => operation("list", sort, ...args);
  const splice = (whole: Expression): Expression => operation("splice", sort.element, whole);
  const longer = grammar.phrase({}, element.label);
  host.add(all, [item], list);
  grammar.add(all, [longer]);
  const piece = grammar.phrase({}, element.label);
  grammar.add(piece, [item]);
  host.add(longer, [all, ...separator, piece], ([before, last]) => list([...partsOf(before), last]));
  if (!spliced) return all;
  // A list alone is no item: it would be read as itself without end.
  host.add(piece, [host.plain(sort)], ([whole]) => splice(whole));
  host.add(longer, [host.plain(sort), ...separator, piece], ([whole, last]) => list([splice(whole), last]));
  return all;
}

/** `alike` are the declared sorts that share its phrases, each of which may have its own separator. */
export function defineWiderList(host: RuleGrammar, sort: ListSort, alike: ListSort[]): void {
  const { grammar } = host;
  const { element } = sort;
  const bracketed = items(host, sort, [grammar.literal(",", ";")], false);
  host.add(host.phrase(sort, ATOM_LEVEL), ["[", bracketed, "]"], same);
  if (sort.rightward) {
    host.operator("cons", sort, [element, "::", sort]);
    host.operator("append", sort, [sort, "++", sort]);
  } else host.operator("push", sort, [sort, "·", element]);
  for (const separator of new Set(alike.flatMap((one) => one.separator ?? []))) {
    host.add(
      host.phrase(sort, OPERATORS.push.level),
      [items(host, sort, separator ? [separator] : [], true)],
      ([all]) => ({ ...(all as Operation), bare: separator }),
      () => DIALECT_FORM,
    );
  }
}

/** `Γ, x : T`, `[l ↦ v]μ`, `x : T ∈ Γ` and `s x`. They are drawn as they are written. */
function defineBookMap(host: RuleGrammar, sort: MapSort): void {
  const { grammar } = host;
  const [key, value] = [host.phrase(sort.key), host.phrase(sort.value)];
  const [{ level }, whole] = [OPERATORS.push, host.phrase(sort, ATOM_LEVEL)];
  const add = (
    result: Sort,
    notation: string,
    at: number,
    body: RuleSymbols,
    build: (args: Expression[]) => Operation,
  ): void =>
    host.add(
      host.phrase(result, at),
      body,
      (args) => ({ ...build(args), spelled: { notation, level: at } }),
      () => DIALECT_FORM,
    );
  const lookUp = (map: Expression, at: Expression): Operation => operation("lookUp", sort.value, map, at);
  const update = (args: Expression[]): Operation => operation("update", sort, ...args);
  for (const sign of [":", "↦", "="]) {
    const [map, entry] = [host.phrase(sort, level), [key, sign, value]];
    add(sort, `0, 1 ${sign} 2`, level, [map, ",", ...entry], update);
    add(
      sort,
      `0, 1 ${sign} 2, …, 3 ${sign} 4`,
      level,
      [map, ",", ...entry, ",", grammar.literal(DOTS[0], ...DOTS), ",", ...entry],
      (args) => operation("updates", sort, ...args),
    );
    if (sign === "=") continue;
    for (const [open, close] of [
      [[], []],
      [["("], [")"]],
    ])
      add(
        BOOL,
        `${open}1 ${sign} 2${close} ∈ 0`,
        OPERATORS.member.level,
        [...open, ...entry, ...close, grammar.literal("∈", "in"), map],
        ([at, found, table]) => comparison("equal", lookUp(table, at), found),
      );
  }
  add(
    sort,
    "[1 ↦ 2]0",
    OPERATORS.negate.level,
    ["[", key, "↦", value, "]", host.phrase(sort, OPERATORS.negate.level)],
    ([at, put, map]) => update([map, at, put]),
  );
  add(sort.value, "0 1", ATOM_LEVEL, [whole, host.plain(sort.key)], ([map, at]) => lookUp(map, at));
}

export function defineWiderMap(host: RuleGrammar, sort: MapSort): void {
  const { grammar } = host;
  host.operator("without", sort, [sort, grammar.literal("-", "∖"), { kind: "set", element: sort.key }]);
  const entry = [host.phrase(sort.key), "↦", host.phrase(sort.value)];
  const [one, several] = [0, 1].map(() => grammar.phrase({}, host.phrase(sort.key).label));
  const flat = (args: Expression[]): Expression => operation("tuple", sort, ...args);
  host.add(one, entry, flat);
  for (const before of [one, several])
    host.add(several, [before, ",", ...entry], ([earlier, ...last]) => flat([...partsOf(earlier), ...last]));
  const dotted = [...entry, ",", grammar.literal(DOTS[0], ...DOTS), ",", ...entry];

  defineBookMap(host, sort);

  const updated = (map: Expression, [key, value, ...rest]: Expression[]): Expression =>
    key ? updated(operation("update", sort, map, key, value), rest) : map;
  const whole = host.phrase(sort, ATOM_LEVEL);
  host.add(whole, [whole, "[", several, "]"], ([map, all]) => updated(map, partsOf(all)));
  host.add(whole, [whole, "[", ...dotted, "]"], (args) => operation("updates", sort, ...args));
  const empty = literal(EMPTY_TABLE, sort);
  for (const [open, close] of ["{}", "[]"]) {
    for (const entries of [one, several])
      host.add(whole, [open, entries, close], ([all]) => updated(empty, partsOf(all)));
    host.add(whole, [open, ...dotted, close], (args) => operation("updates", sort, empty, ...args));
  }
}
