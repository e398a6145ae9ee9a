import type { Language } from "../language/language";
import { describeSort, type Sort, sortName, sortsInside, sortsReachedFrom } from "../language/sort";
import { LIMITS } from "../limits";
import { Mistake } from "../problem";
import { quoted } from "../text/words";
import { EMPTY_LIST, listOf } from "../values/list";
import { EMPTY_TABLE, put, remove } from "../values/table";
import { List, type Table, Term, Unknown, type Value } from "../values/value";

/** Long values are named, so honest JSON is shallow. */
const DEEPEST = 200;

type Fields = Partial<Record<"name" | "unknown" | "items" | "rest" | "from" | "remove" | "put", unknown>>;

/** The inverse of `ValueWriter`. It accepts only values of the sort asked for, and throws a `Mistake` otherwise. */
export class ValueReader {
  private readonly sorts: Map<string, Sort>;
  private readonly named = new Map<string, { value: Value; sort: string }>();

  constructor({ variables, sorts }: Language) {
    this.sorts = new Map(
      [...sortsReachedFrom([...variables.values(), ...sorts])].map((sort) => [sortName(sort), sort]),
    );
  }

  define(name: string, sortText: string, json: unknown): void {
    const sort = this.sorts.get(sortText);
    if (!sort) throw new Mistake(`${quoted(sortText)} is not a sort of this language`);
    if (this.named.has(name)) throw new Mistake(`${quoted(name)} is defined twice`);
    this.named.set(name, { value: this.read(json, sort), sort: sortText });
  }

  read(json: unknown, sort: Sort, depth = 0): Value {
    if (depth > DEEPEST)
      throw new Mistake(`a value is nested more than ${DEEPEST} deep, without names for its parts`);
    const inner = (part: unknown, partSort: Sort): Value => this.read(part, partSort, depth + 1);
    const value = Array.isArray(json)
      ? this.fromArray(json, sort, inner)
      : typeof json === "object" && json
        ? this.fromFields(json, sort, inner)
        : scalar(json, sort);
    if (value !== undefined) return value;
    const shown = typeof json === "object" && json !== null ? "a value" : quoted(String(json));
    throw new Mistake(`${shown} is not ${describeSort(sort)}`);
  }

  private fromArray(
    json: unknown[],
    sort: Sort,
    inner: (part: unknown, sort: Sort) => Value,
    base = EMPTY_TABLE,
  ): Value | undefined {
    if (sort.kind === "list") return listOf(json.map((item) => inner(item, sort.element)));
    if (sort.kind === "set")
      return json.reduce<Table>((set, element) => put(set, inner(element, sort.element), true), base);
    if (sort.kind === "map") {
      const pairs = json.map((pair) => inner(pair, { kind: "tuple", parts: [sort.key, sort.value] }));
      return pairs.reduce<Table>(
        (map, pair) => put(map, (pair as Term).args[0], (pair as Term).args[1]),
        base,
      );
    }
    const former =
      sort.kind === "syntax" ? sort.constructors.find(({ name }) => name === json[0]) : undefined;
    const [args, sorts] = former
      ? [json.slice(1), former.holes]
      : [json, sort.kind === "tuple" ? sort.parts : undefined];
    return sorts?.length === args.length
      ? new Term(
          former,
          args.map((arg, index) => inner(arg, sorts[index])),
        )
      : undefined;
  }

  private fromFields(
    fields: Fields,
    sort: Sort,
    inner: (part: unknown, sort: Sort) => Value,
  ): Value | undefined {
    if (typeof fields.name === "string") {
      const known = this.named.get(fields.name);
      if (!known) throw new Mistake(`${quoted(fields.name)} is not defined before it is used`);
      return known.sort === sortName(sort) ? known.value : undefined;
    }
    if (typeof fields.unknown === "string") {
      const unknown = new Unknown(fields.unknown);
      return sort.kind === "list" ? new List(unknown) : sort.kind === "syntax" ? unknown : undefined;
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
    const keys = fields.remove.map((key) => inner(key, sortsInside(sort)[0]));
    return this.fromArray(
      fields.put,
      sort,
      inner,
      keys.reduce<Table>(remove, inner(fields.from, sort) as Table),
    );
  }
}

function scalar(json: unknown, { kind }: Sort): Value | undefined {
  if (typeof json === "boolean") return kind === "bool" ? json : undefined;
  if (typeof json !== "string") return undefined;
  if (kind === "name") return json;
  const digits = kind === "int" ? /^-?\d+$/ : kind === "nat" ? /^\d+$/ : undefined;
  return digits?.test(json) && json.replace("-", "").length <= LIMITS.digits ? BigInt(json) : undefined;
}
