import { Mistake, type Span } from "../../kernel/limits";
import { isNumeric, type ListSort, type MapSort, type Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { EMPTY_LIST, itemsOf, listOf } from "../../kernel/values/list";
import { assign, EMPTY_TABLE, keysOf, lookUp, rangeSet, setOf, updated } from "../../kernel/values/table";
import { List, type Table, Term, type Value } from "../../kernel/values/value";
import { quoted } from "../../text/words";
import { valueText } from "../print/printValue";
import type { Build, Grammar, GrammarSymbol, Nonterminal } from "./grammar";
import type { ProgramGrammar } from "./programGrammar";

type ValueSymbols = (GrammarSymbol<Value> | string)[];

const MAP_BRACKETS = [
  ["{", "}"],
  ["(", ")"],
  ["[", "]"],
];
const MORE_MAP_BRACKETS = [
  ["⟨", "⟩"],
  ["<", ">"],
  ["{{", "}}"],
  ["<{", "}>"],
];
const MORE_MAP_SIGNS = ["→", "⇒", ":=", ":"];
/** The key that stands for all the others. */
const WILDCARD = /^__?$/;
const QUOTED_TEXT = /"(?:\\.|[^"\\])*"/y;

const longer: Build<Value> = ([before, last]) => new List(last, before as List);

/** One or more items. Left recursion keeps it linear; it reads as a list with the last item first. */
export function sequence(
  grammar: Grammar<Value>,
  item: Nonterminal<Value>,
  separator: ValueSymbols,
): Nonterminal<Value> {
  const items = grammar.phrase({}, item.label);
  grammar.add(items, [item], ([first]) => new List(first, EMPTY_LIST));
  grammar.add(items, [items, ...separator, item], longer);
  return items;
}

/** A collection: items between each pair of brackets, or nothing between them. Gives the form without brackets. */
function bracketed(
  host: ProgramGrammar,
  sort: Sort,
  item: Nonterminal<Value>,
  pairs: string[][],
  collect: (items: Value[]) => Value,
): Nonterminal<Value> {
  const { grammar } = host;
  const separator = grammar.literal(",", ";");
  const items = sequence(grammar, item, [separator]);
  // A map's entries show where they start, so a space or a line end is enough between them.
  if (host.wide && sort.kind === "map") grammar.add(items, [items, item], longer);
  const contents = grammar.phrase({}, item.label);
  const build: Build<Value> = ([reversed]) => collect(itemsOf(reversed as List).reverse());
  grammar.add(contents, [items], build);
  grammar.add(contents, [items, separator], build);
  for (const [open, close] of pairs) {
    grammar.add(host.phrase(sort), [open, contents, close]);
    grammar.add(host.phrase(sort), [open, close], () => collect([]));
  }
  return contents;
}

/** Any run of separators and line ends is one separator, so blank lines are free. */
function lineSeparator(grammar: Grammar<Value>, separator: string): GrammarSymbol<Value> {
  const marks = ["\n", "\r", ...(separator ? [separator] : [])];
  return grammar.token(separator ? `a new line or \`${separator}\`` : "a new line", (text, from) => {
    for (let end = -1, at = from; ; at = grammar.skip(text, end)) {
      const mark = marks.find((one) => text.startsWith(one, at));
      if (mark === undefined) return end;
      end = at + mark.length;
    }
  });
}

/** A text, with or without its quotes, as a list of bytes. */
export function bytesOf(text: string, sort: ListSort): Value {
  const pieces = text.replace(/^"(.*)"$/s, "$1").match(/\\x[\da-f]{2}|\\.|[^]/giu) ?? [];
  const bytes = pieces.flatMap((piece) => {
    if (/^\\x../.test(piece)) return [parseInt(piece.slice(2), 16)];
    return [...new TextEncoder().encode(piece === "\\n" ? "\n" : piece.replace(/^\\(?=.)/, ""))];
  });
  return listOf((sort.rightward ? bytes.reverse() : bytes).map(BigInt));
}

export function defineList(host: ProgramGrammar, sort: ListSort): Nonterminal<Value> | undefined {
  const { grammar } = host;
  const element = host.phrase(sort.element);
  const collect = (items: Value[]): List => listOf(sort.rightward ? items.reverse() : items);
  if (sort.text && host.wide)
    grammar.add(host.phrase(sort), [grammar.pattern("a text", QUOTED_TEXT, (text) => bytesOf(text, sort))]);
  if (sort.separator === undefined) return bracketed(host, sort, element, [["[", "]"]], collect);
  const separator = sort.lines
    ? [lineSeparator(grammar, sort.separator)]
    : sort.separator
      ? [sort.separator]
      : [];
  const items = sequence(grammar, element, separator);
  const build: Build<Value> = ([reversed]) => collect(itemsOf(reversed as List).reverse());
  const head = host.phrase(sort);
  grammar.add(head, [items], build);
  if (separator.length > 0) grammar.add(head, [items, ...separator], build);
  if (sort.lines) {
    grammar.add(head, [...separator, items], build);
    grammar.add(head, [...separator, items, ...separator], build);
    grammar.add(head, separator, () => EMPTY_LIST);
  }
  if (!host.verbatim) grammar.add(head, ["ε"], () => EMPTY_LIST);
  return undefined;
}

export function defineSet(host: ProgramGrammar, sort: Sort & { kind: "set" }): Nonterminal<Value> {
  const { grammar } = host;
  const element = host.phrase(sort.element);
  const subset = grammar.phrase({}, element.label);
  grammar.add(subset, [element], (one) => setOf(one));
  if (isNumeric(sort.element))
    grammar.add(subset, [element, "..", element], ([low, high]) => rangeSet(low as bigint, high as bigint));
  grammar.add(host.phrase(sort), ["∅"], () => EMPTY_TABLE);
  const union = (all: Table, next: Value): Table =>
    all.count === 0 ? (next as Table) : setOf(keysOf(next as Table), all);
  const pairs = [
    ["{", "}"],
    ["[", "]"],
  ];
  return bracketed(host, sort, subset, pairs, (subsets) => subsets.reduce(union, EMPTY_TABLE));
}

/** `_ ↦ 0` adds no entry. It may only say what the default is already. */
function readDefault({ fallback, value: sort }: MapSort, given: Value, span: Span): false {
  if (equal(given, fallback!)) return false;
  const own = quoted(valueText(fallback!, sort, { budget: 40 }));
  throw new Mistake(
    `the default here is always ${own}; give each key that has another value its own entry`,
    span,
  );
}

export function defineMap(host: ProgramGrammar, sort: MapSort): Nonterminal<Value> {
  const { grammar, wide } = host;
  const [key, value] = [wide ? host.quotable(sort.key) : host.phrase(sort.key), host.phrase(sort.value)];
  const entry = grammar.phrase({}, key.label);
  const hasDefault = sort.fallback !== undefined;
  // Where keys are names, `_` is read as one first.
  const wildcard =
    hasDefault && wide && sort.key.kind !== "name"
      ? grammar.pattern(key.label, /__?/y, (text) => text)
      : undefined;
  for (const sign of ["=", "↦", ...(wide ? MORE_MAP_SIGNS : [])]) {
    const build: Build<Value> = ([name, given], span) =>
      hasDefault && typeof name === "string" && WILDCARD.test(name) && (sign !== "=" || wildcard)
        ? readDefault(sort, given, span)
        : new Term(undefined, [name, given, sign === "↦"], span.start, span.end);
    for (const one of wildcard ? [key, wildcard] : [key]) grammar.add(entry, [one, sign, value], build);
  }
  grammar.add(entry, ["∅"], () => false);
  // `↦` updates the map on its right, so the leftmost wins. With any other sign, two entries would contradict.
  const collect = (entries: Value[]): Table =>
    entries.reduce<Table>((map, next) => {
      if (!(next instanceof Term)) return map;
      const [name, given, shadows] = next.args;
      if (lookUp(map, name) === undefined) return assign(sort, map, name, given);
      if (shadows) return map;
      throw new Mistake("this already has a value; give it only one", next);
    }, EMPTY_TABLE);
  grammar.add(host.phrase(sort), ["∅"], () => EMPTY_TABLE);
  const contents = bracketed(
    host,
    sort,
    entry,
    [...MAP_BRACKETS, ...(wide ? MORE_MAP_BRACKETS : [])],
    collect,
  );
  // As in `[x ↦ 1][y ↦ 2]`.
  if (wide)
    grammar.add(host.phrase(sort), [host.phrase(sort), "[", contents, "]"], ([map, changes]) =>
      updated(sort, map as Table, changes as Table),
    );
  return contents;
}
