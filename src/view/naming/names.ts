import type { Derivation } from "../../core/engine/derivation";
import type { Goal } from "../../core/goal";
import { type Sort, sortName } from "../../core/language/sort";
import { type Phrase, type Piece, symbol, tinted } from "../../core/print/phrase";
import { printValue } from "../../core/print/printValue";
import { equal } from "../../core/values/compare";
import { changedKeys, lookUp, setOf } from "../../core/values/table";
import { hashOf, List, Table, Term, Unknown, type Value, widthOf } from "../../core/values/value";

/** The long values that share a letter, in the order in which the derivation meets them. */
interface Family {
  base: string;
  values: Value[];
  /** From a hash to an index. After a collision, the next free hash is used. */
  indexes: Map<number, number>;
  /** A parameter keeps its own name. */
  bare: boolean;
}

/** A long value's short name. */
export interface Name {
  piece: Piece;
  value: Value;
  sort: Sort;
  /** The value with the name before it. */
  previous?: { piece: Piece; value: Value };
}

const LONGEST_ONCE = 44;

function isLong(value: Value, sort: Sort): boolean {
  if (typeof value !== "object") return typeof value === "bigint" && widthOf(value) > 24;
  if (value instanceof Table) return value.count > (sort.kind === "set" ? 4 : 3) || value.width > 40;
  if (value instanceof List && sort.kind === "list")
    return sort.lines ? value.length > 0 : value.width > (sort.only ? 24 : 36);
  if (sort.kind === "tuple") return value.width > (sort.parts.length > 3 ? 0 : 26);
  return sort.kind === "syntax" && !(value instanceof Unknown) && value.width > 26;
}

/** Short names for long values: v0, v1 and so on. Equal values get one name. */
export class Names {
  private readonly families = new Map<string, Family>();
  private readonly seenOnce = new Set<number>();
  private readonly familyOfSort = new Map<Sort, Family>();

  /** Names every long value in the nodes' judgments; without `nodes`, in all of them. */
  constructor(
    private readonly goal: Goal,
    derivation?: Derivation,
    nodes?: Iterable<number>,
  ) {
    for (const { variable } of goal.language.parameters) {
      const value = goal.parameters.get(variable.name)!;
      if (isLong(value, variable.sort)) this.add(value, variable.sort, variable.base);
    }
    if (derivation && nodes)
      for (const node of nodes) this.addHoles(derivation, node, 0, derivation.instance(node).values.length);
    else if (derivation) this.addAll(derivation);
  }

  add(value: Value, sort: Sort, base?: string): void {
    if (sort.kind === "tuple")
      (value as Term).args.forEach((part, index) => this.add(part, sort.parts[index]));
    if (!isLong(value, sort)) return;
    const family = this.family(sort, base);
    if (family.values[family.values.length - 1] === value) return;
    const slot = this.slot(family, value);
    if (family.indexes.has(slot)) return;
    // A term of middling length is easier to read in place, unless it would be repeated.
    const firstSight =
      sort.kind === "syntax" && widthOf(value) <= LONGEST_ONCE && !this.seenOnce.has(hashOf(value));
    if (firstSight) this.seenOnce.add(hashOf(value));
    else family.indexes.set(slot, family.values.push(value) - 1);
  }

  find(value: Value, sort: Sort): Name | undefined {
    if (!isLong(value, sort)) return undefined;
    const family = this.family(sort);
    const index = family.indexes.get(this.slot(family, value));
    if (index === undefined) return undefined;
    const { base, values } = family;
    const piece = (at: number): Piece => ({
      role: "variable",
      text: values.length === 1 && family.bare ? base : base + at,
      base,
    });
    return {
      piece: piece(index),
      value,
      sort,
      previous: index > 0 ? { piece: piece(index - 1), value: values[index - 1] } : undefined,
    };
  }

  /** In the order of writing: a node's inputs when its goal is set, its outputs when it is concluded. */
  private addAll(derivation: Derivation): void {
    const unfinished: number[] = [];
    for (let node = 0; node <= derivation.count; node++) {
      while (unfinished.length > 0 && derivation.end(unfinished[unfinished.length - 1]) <= node) {
        const done = unfinished.pop()!;
        const { inputCount, variables } = derivation.judgment(done);
        if (!derivation.isOpen(done)) this.addHoles(derivation, done, inputCount, variables.length);
      }
      if (node === derivation.count) return;
      this.addHoles(derivation, node, 0, derivation.judgment(node).inputCount);
      unfinished.push(node);
    }
  }

  private addHoles(derivation: Derivation, node: number, from: number, to: number): void {
    const { variables } = derivation.judgment(node);
    for (let hole = from; hole < to; hole++)
      this.add(derivation.value(node, hole), variables[hole].sort, variables[hole].base);
  }

  private slot({ indexes, values }: Family, value: Value): number {
    let slot = hashOf(value);
    while (indexes.has(slot) && !equal(values[indexes.get(slot)!], value)) slot++;
    return slot;
  }

  private family(sort: Sort, wanted?: string): Family {
    const cached = this.familyOfSort.get(sort);
    if (cached && (wanted === undefined || cached.values.length > 0)) return cached;
    const key = sortName(sort);
    const declared = [...this.goal.language.variables].find(([, one]) => sortName(one) === key)?.[0];
    const base =
      wanted ?? declared ?? `${sort.kind === "syntax" ? sort.name.replace(/\P{L}/gu, "") : sort.kind}`;
    const bare = (sort.kind === "list" && sort.lines === true) || this.goal.parameters.has(base);
    const family = this.families.get(key) ?? { base, values: [], indexes: new Map(), bare };
    if (family.values.length === 0) Object.assign(family, { base, bare });
    this.families.set(key, family);
    this.familyOfSort.set(sort, family);
    return family;
  }
}

/** A set or a map as a small change to the one named before it, if it is one. */
export function changePhrase(
  { value, sort, previous }: Name,
  nameOf?: (value: Value, sort: Sort) => Piece | undefined,
): Phrase | undefined {
  if (
    !(value instanceof Table) ||
    !(previous?.value instanceof Table) ||
    Math.abs(value.count - previous.value.count) > 2
  )
    return undefined;
  const keys = changedKeys(previous.value, value);
  const kept = keys.filter((key) => lookUp(value, key) !== undefined);
  if (keys.length > 2 || (kept.length > 0 && kept.length < keys.length)) return undefined;
  if (sort.kind === "set")
    return [previous.piece, symbol(kept.length > 0 ? " ∪ " : " − "), ...printValue(setOf(keys), sort)];
  if (sort.kind !== "map" || kept.length === 0) return undefined;
  const updates = kept.flatMap((key) => [
    symbol("["),
    ...printValue(key, sort.key),
    symbol(" ↦ "),
    ...printValue(lookUp(value, key)!, sort.value, { nameOf, budget: 200 }),
    symbol("]"),
  ]);
  return [previous.piece, ...tinted(updates, previous.piece.base!)];
}
