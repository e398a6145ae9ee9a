import { addsAtHead, type Operation } from "../expression";
import { grouped, LimitPassed, VALUE_LIMITS } from "../limits";
import { ATOM_LEVEL, type ListSort, type MapSort } from "../sort";
import { equal } from "../values/equality";
import { itemAt, itemsOf, listOf, sizeOf, withItem } from "../values/list";
import { assign, entriesOf, keysOf, lookUp, rangeSet, remove, setOf } from "../values/table";
import { List, Table, Term, Unknown, type Value } from "../values/value";

/** Gives `undefined` where the operator is not defined; the rule then does not apply. */
export type Meaning = (...args: Value[]) => Value | undefined;

interface Operator {
  /** `_` is an operand and `…` all operands. Spelled as it is printed. */
  notation: string;
  level: number;
  /** The level that each operand must have; 0 where none is given. */
  operands?: number[];
  /** If it is not defined everywhere: what messages call it. */
  partial?: string;
  /** A left operand with this value is the result, and the right one is not looked at. */
  decisive?: boolean;
  meaning: (operation: Operation) => (...args: never[]) => Value | undefined;
}

const TOO_LARGE = 10n ** BigInt(VALUE_LIMITS.digits);
const TOO_SMALL = -TOO_LARGE;

function bounded(number: bigint): bigint {
  // The first test is the cheap one, and nearly always enough.
  if (BigInt.asIntN(64, number) === number || (number < TOO_LARGE && number > TOO_SMALL)) return number;
  throw new LimitPassed(`a number has more than ${grouped(VALUE_LIMITS.digits)} digits, the limit`);
}

/** Takes the sign of the divisor, so that division rounds down. */
function modulo(a: bigint, b: bigint): bigint {
  const remainder = a % b;
  return remainder !== 0n && remainder < 0n !== b < 0n ? remainder + b : remainder;
}

export function contains(element: Value, collection: Table | List): boolean {
  if (collection instanceof Table) return lookUp(collection, element) !== undefined;
  return itemsOf(collection).some((item) => equal(item, element));
}

/** A name is the stem, or that with a number. A number is sought from the count of those in use, where it mostly is. */
export function fresh(stem: Value, ...used: (Table | List)[]): Value {
  const inner = stem instanceof Term ? stem.args[0] : stem;
  const from = typeof inner === "string" ? 0 : used.reduce((sum, one) => sum + sizeOf(one), 0);
  const tables = used.map((one) => (one instanceof List ? setOf(itemsOf(one)) : one));
  for (let count = from; ; count++) {
    const plain = typeof inner === "string" ? inner + (count || "") : BigInt(count);
    const candidate = stem instanceof Term ? new Term(stem.ctor, [plain]) : plain;
    if (!tables.some((table) => contains(candidate, table))) return candidate;
  }
}

const isRightward = ({ sort }: Operation): boolean => Boolean((sort as ListSort).rightward);
const appended = (near: List, far: List): List => listOf(itemsOf(near), far);

function extended(operation: Operation): (item: Value, list: List) => List {
  if (addsAtHead(operation)) return (item, list) => new List(item, list);
  return (item, list) => appended(list, listOf([item]));
}

/** Indexes count from the left, wherever the head is. */
export function fromHead({ args }: Operation, list: List, index: bigint): number {
  return (args[0].sort as ListSort).rightward ? list.length - 1 - Number(index) : Number(index);
}

type Apply = ReturnType<Operator["meaning"]>;

function left(symbol: string, level: number, apply: Apply): Operator {
  return { notation: `_ ${symbol} _`, level, operands: [level, level + 1], meaning: () => apply };
}

function relation(symbol: string, apply: Apply): Operator {
  return { notation: `_ ${symbol} _`, level: 4, operands: [5, 5], meaning: () => apply };
}

function closed(notation: string, apply: Apply): Operator {
  return { notation, level: ATOM_LEVEL, meaning: () => apply };
}

function postfix(notation: string, partial: string | undefined, meaning: Operator["meaning"]): Operator {
  return { notation, level: ATOM_LEVEL, operands: [ATOM_LEVEL], partial, meaning };
}

const difference = (a: bigint, b: bigint): bigint => bounded(a - b);
const monus = (a: bigint, b: bigint): bigint => (a > b ? a - b : 0n);

export type OperatorName =
  | "or"
  | "and"
  | "not"
  | "chain"
  | "equal"
  | "unequal"
  | "less"
  | "atMost"
  | "greater"
  | "atLeast"
  | "member"
  | "notMember"
  | "unknown"
  | "generalize"
  | "instantiate"
  | "add"
  | "subtract"
  | "monus"
  | "multiply"
  | "divide"
  | "modulo"
  | "negate"
  | "min"
  | "max"
  | "length"
  | "list"
  | "cons"
  | "push"
  | "append"
  | "item"
  | "withItem"
  | "reverse"
  | "ellipsis"
  | "splice"
  | "updates"
  | "fresh"
  | "set"
  | "range"
  | "union"
  | "without"
  | "lookUp"
  | "update"
  | "domain"
  | "entries"
  | "tuple";

export const OPERATORS: Record<OperatorName, Operator> = {
  or: { ...left("∨", 1, (a: boolean, b: boolean) => a || b), decisive: true },
  and: { ...left("∧", 2, (a: boolean, b: boolean) => a && b), decisive: false },
  not: { notation: "¬_", level: 3, operands: [ATOM_LEVEL], meaning: () => (a: boolean) => !a },
  /** Two comparisons that share their middle operand, as in `0 ≤ c ≤ n`. */
  chain: { ...relation("∧", (a: boolean, b: boolean) => a && b), decisive: false },
  equal: relation("=", equal),
  unequal: relation("≠", (a: Value, b: Value) => !equal(a, b)),
  less: relation("<", (a: bigint, b: bigint) => a < b),
  atMost: relation("≤", (a: bigint, b: bigint) => a <= b),
  greater: relation(">", (a: bigint, b: bigint) => a > b),
  atLeast: relation("≥", (a: bigint, b: bigint) => a >= b),
  member: relation("∈", contains),
  notMember: relation("∉", (element: Value, collection: Table | List) => !contains(element, collection)),
  unknown: closed("unknown(_)", (value: Value) => value instanceof Unknown),
  /** These two change unknowns, so only the search that has them can say what they mean. */
  generalize: closed("generalize(_, _)", () => undefined),
  instantiate: closed("instantiate(_, _)", () => undefined),

  add: left("+", 6, (a: bigint, b: bigint) => bounded(a + b)),
  subtract: {
    ...left("−", 6, difference),
    meaning: ({ sort }) => (sort.kind === "nat" ? monus : difference),
  },
  /** Subtraction of naturals, where it must be told from that of integers. */
  monus: left("∸", 6, monus),
  multiply: left("×", 7, (a: bigint, b: bigint) => bounded(a * b)),
  divide: {
    ...left("/", 7, (a: bigint, b: bigint) => (b === 0n ? undefined : (a - modulo(a, b)) / b)),
    partial: "division",
  },
  modulo: {
    ...left("mod", 7, (a: bigint, b: bigint) => (b === 0n ? undefined : modulo(a, b))),
    partial: "remainder",
  },
  negate: { notation: "−_", level: 8, operands: [ATOM_LEVEL], meaning: () => (a: bigint) => -a },
  min: closed("min(_, _)", (a: bigint, b: bigint) => (a < b ? a : b)),
  max: closed("max(_, _)", (a: bigint, b: bigint) => (a > b ? a : b)),
  length: closed("length(_)", (all: Value) => BigInt(sizeOf(all))),

  // What stands on the left in a list's notation is on the left in the list, wherever its head is.
  list: {
    notation: "[…]",
    level: ATOM_LEVEL,
    meaning:
      (operation) =>
      (...items: Value[]) =>
        listOf(isRightward(operation) ? items.reverse() : items),
  },
  cons: { notation: "_ :: _", level: 5, operands: [6, 5], meaning: extended },
  /** Adds on the right. Its symbol is the list's separator. */
  push: {
    notation: "_ · _",
    level: 5,
    operands: [5, 6],
    meaning: (operation) =>
      addsAtHead(operation)
        ? (list: List, item: Value) => new List(item, list)
        : (list: List, item: Value) => appended(list, listOf([item])),
  },
  append: {
    notation: "_ ++ _",
    level: 5,
    operands: [6, 5],
    meaning: (operation) => (isRightward(operation) ? (a: List, b: List) => appended(b, a) : appended),
  },
  /** The same elements from left to right, with the head at the other end. */
  reverse: closed("reverse(_)", (list: List) => listOf(itemsOf(list).reverse())),
  /** These three are only written: the loader puts a metavariable in their place. */
  ellipsis: closed("_, ⋯, _", () => undefined),
  splice: closed("_", () => undefined),
  updates: postfix("_[_ ↦ _, ⋯, _ ↦ _]", undefined, () => () => undefined),
  fresh: closed("fresh(…)", fresh),
  item: postfix(
    "_[_]",
    "element",
    (operation) => (list: List, index: bigint) => itemAt(list, fromHead(operation, list, index)),
  ),
  withItem: postfix(
    "_[_ ↦ _]",
    "update",
    (operation) => (list: List, index: bigint, item: Value) =>
      withItem(list, fromHead(operation, list, index), item),
  ),

  set: closed("{…}", (...elements: Value[]) => setOf(elements)),
  range: closed("{_.._}", rangeSet),
  union: left("∪", 6, (a: Table, b: Table) =>
    a.count < b.count ? setOf(keysOf(a), b) : setOf(keysOf(b), a),
  ),
  without: left("−", 6, (a: Table, b: Table) => keysOf(b).reduce<Table>(remove, a)),

  lookUp: postfix("_(_)", "lookup", ({ args }) => {
    const { fallback } = args[0].sort as MapSort;
    return (map: Table, key: Value) => lookUp(map, key) ?? fallback;
  }),
  update: postfix(
    "_[_ ↦ _]",
    undefined,
    ({ sort }) =>
      (map: Table, key: Value, value: Value) =>
        assign(sort as MapSort, map, key, value),
  ),
  domain: closed("dom(_)", (map: Table) => setOf(keysOf(map))),
  /** Of a set its elements, and of a map its pairs, as a list. No file can write it. */
  entries: {
    ...closed("entries(_)", () => undefined),
    meaning:
      ({ args }) =>
      (table: Table) =>
        listOf(
          args[0].sort.kind === "set"
            ? keysOf(table)
            : entriesOf(table).map((pair) => new Term(undefined, pair)),
        ),
  },

  tuple: closed("(…)", (...parts: Value[]) => new Term(undefined, parts)),
};

/** Loading has checked the operands' sorts, which is what makes the cast safe. */
export function meaningOf(operation: Operation): Meaning {
  return OPERATORS[operation.operator].meaning(operation) as Meaning;
}
