import { Mistake } from "../kernel/limits";
import { type Sort, sortKey, sortName, sortsInside, sortsReachedFrom } from "../kernel/sort";
import { EMPTY_LIST, listOf } from "../kernel/values/list";
import { everyPart, type Sorted } from "../kernel/values/parts";
import { assign, EMPTY_TABLE, put, remove } from "../kernel/values/table";
import { holdsUnknown, List, type Table, Term, Unknown, type Value } from "../kernel/values/value";
import { type Goal, leavesUnknowns } from "../syntax/goal";
import { describeSort } from "../syntax/notation";
import { matchPattern, WORD } from "../syntax/scanner";
import { smallestOf } from "../syntax/smallest";
import { LIMITS } from "../text/limits";
import { quoted } from "../text/words";

/** The unknown values that a goal is about, each as its name, a space and its sort. */
function unknownsOf({ language, judgment, inputs, parameters, sought = [] }: Goal): Set<string> {
  const given = [
    ...inputs.flatMap((input, hole): Sorted[] =>
      sought.includes(hole) ? [] : [[input, judgment.variables[hole].sort]],
    ),
    ...language.parameters.map(({ variable: { name, sort } }): Sorted => [parameters.get(name)!, sort]),
  ];
  return new Set(
    [...everyPart(given, holdsUnknown)].flatMap(([value, sort]) =>
      value instanceof Unknown ? `${value.name} ${sortName(sort)}` : [],
    ),
  );
}

/** Long values are named, so honest JSON is shallow. */
const DEEPEST = 200;
const UNKNOWN_NAME = /^\p{Script=Greek}{1,40}\d{0,9}$/u;

type Fields = Partial<Record<"name" | "unknown" | "items" | "rest" | "from" | "remove" | "put", unknown>>;

type ReadPart = (json: unknown, sort: Sort) => Value;

/** The inverse of `ValueWriter`. It accepts only values of the sort asked for, and throws a `Mistake` otherwise. */
export class ValueReader {
  private readonly sorts: Sort[];
  /** A name's value for each sort that it may have, by key. They differ if only one is a total map. */
  private readonly named = new Map<string, Map<string, Value>>();
  private readonly unknowns: Set<string>;
  /** A search may leave unknowns of its own. A derivation that holds one holds for all its values, and there must be some. */
  private readonly allowsOthers: boolean;

  constructor(goal: Goal) {
    const { variables, sorts } = goal.language;
    const all = [...sortsReachedFrom([...variables.values(), ...sorts])];
    this.sorts = [...new Map(all.map((sort) => [sortKey(sort), sort])).values()];
    this.unknowns = unknownsOf(goal);
    this.allowsOthers = leavesUnknowns(goal);
  }

  define(name: string, sortText: string, json: unknown): void {
    const sorts = this.sorts.filter((sort) => sortName(sort) === sortText);
    if (sorts.length === 0) throw new Mistake(`${quoted(sortText)} is not a sort of this language`);
    if (this.named.has(name)) throw new Mistake(`${quoted(name)} is defined twice`);
    this.named.set(name, new Map(sorts.map((sort) => [sortKey(sort), this.read(json, sort)])));
  }

  read(json: unknown, sort: Sort, depth = 0): Value {
    if (depth > DEEPEST)
      throw new Mistake(`a value is nested more than ${DEEPEST} deep, without names for its parts`);
    const inner: ReadPart = (part, partSort) => this.read(part, partSort, depth + 1);
    const value = Array.isArray(json)
      ? this.fromArray(json, sort, inner)
      : typeof json === "object" && json
        ? this.fromFields(json, sort, inner)
        : scalar(json, sort);
    if (value !== undefined) return value;
    const shown = typeof json === "object" && json !== null ? "a value" : quoted(String(json));
    throw new Mistake(`${shown} is not ${describeSort(sort)}`);
  }

  private fromArray(json: unknown[], sort: Sort, inner: ReadPart, base = EMPTY_TABLE): Value | undefined {
    if (sort.kind === "list") return listOf(json.map((item) => inner(item, sort.element)));
    if (sort.kind === "set")
      return json.reduce<Table>((set, element) => put(set, key(inner(element, sort.element)), true), base);
    if (sort.kind === "map") {
      const pairs = json.map((pair) => inner(pair, { kind: "tuple", parts: [sort.key, sort.value] }));
      return pairs.reduce<Table>(
        (map, pair) => assign(sort, map, key((pair as Term).args[0]), (pair as Term).args[1]),
        base,
      );
    }
    const ctor = sort.kind === "syntax" ? sort.constructors.find(({ name }) => name === json[0]) : undefined;
    const [args, sorts] = ctor
      ? [json.slice(1), ctor.holes]
      : [json, sort.kind === "tuple" ? sort.parts : undefined];
    return sorts?.length === args.length
      ? new Term(
          ctor,
          args.map((arg, index) => inner(arg, sorts[index])),
        )
      : undefined;
  }

  private fromFields(fields: Fields, sort: Sort, inner: ReadPart): Value | undefined {
    if (typeof fields.name === "string") {
      const known = this.named.get(fields.name);
      if (!known) throw new Mistake(`${quoted(fields.name)} is not defined before it is used`);
      return known.get(sortKey(sort));
    }
    if (typeof fields.unknown === "string") {
      const isOther =
        this.allowsOthers && UNKNOWN_NAME.test(fields.unknown) && smallestOf(sort) !== undefined;
      if (!isOther && !this.unknowns.has(`${fields.unknown} ${sortName(sort)}`))
        throw new Mistake(`the goal has no unknown ${quoted(fields.unknown)} that is ${describeSort(sort)}`);
      const unknown = new Unknown(fields.unknown);
      return sort.kind === "list" ? new List(unknown) : unknown;
    }
    if (sort.kind === "list" && Array.isArray(fields.items)) {
      const rest = fields.rest === undefined ? EMPTY_LIST : (inner(fields.rest, sort) as List);
      return listOf(
        fields.items.map((item) => inner(item, sort.element)),
        rest,
      );
    }
    if (
      (sort.kind !== "set" && sort.kind !== "map") ||
      !Array.isArray(fields.remove) ||
      !Array.isArray(fields.put)
    )
      return undefined;
    const keys = fields.remove.map((one) => key(inner(one, sortsInside(sort)[0])));
    return this.fromArray(
      fields.put,
      sort,
      inner,
      keys.reduce<Table>(remove, inner(fields.from, sort) as Table),
    );
  }
}

/** With an unknown key, not even a table's size would be known. */
function key(value: Value): Value {
  if (holdsUnknown(value)) throw new Mistake("an unknown value cannot be a key, or an element of a set");
  return value;
}

function scalar(json: unknown, { kind }: Sort): Value | undefined {
  if (typeof json === "boolean") return kind === "bool" ? json : undefined;
  if (typeof json !== "string") return undefined;
  if (kind === "name") return matchPattern(WORD, json, 0) === json.length ? json : undefined;
  const digits = kind === "int" ? /^-?\d+$/ : kind === "nat" ? /^\d+$/ : undefined;
  return digits?.test(json) && json.replace("-", "").length <= LIMITS.digits ? BigInt(json) : undefined;
}
