import { withArticle } from "../text/words";
import type { Value } from "../values/value";

export type Sort = BasicSort | SyntaxSort | ListSort | SetSort | MapSort | TupleSort;

interface BasicSort {
  kind: "int" | "nat" | "bool" | "name";
}

export interface SyntaxSort {
  kind: "syntax";
  name: string;
  /** What messages call one: "an instruction". */
  description: string;
  constructors: Constructor[];
  /** Notations with one hole that add no meaning, such as a wrapper or a trailing `;`. */
  wrappers: Notation[];
}

interface CompoundSort {
  /** The letter that its values are named with in a drawing. */
  letter?: string;
}

export interface ListSort extends CompoundSort {
  kind: "list";
  element: Sort;
  /** With a separator the list is written without brackets. */
  separator?: string;
  /** A line end separates elements too, and the editor numbers them. */
  lines?: boolean;
  /** The head is written on the right. */
  rightward?: boolean;
  /** A list of bytes, read and written as text. */
  text?: boolean;
  /** Every character that is not part of an element is a comment. */
  only?: boolean;
}

interface SetSort extends CompoundSort {
  kind: "set";
  element: Sort;
}

export interface MapSort extends CompoundSort {
  kind: "map";
  key: Sort;
  value: Sort;
  /** What a missing key maps to. Without it, looking one up fails. */
  fallback?: Value;
}

interface TupleSort extends CompoundSort {
  kind: "tuple";
  parts: Sort[];
}

/** A notation is literals and holes; `spaced` says that a space comes before the part. */
export type Part = { literal: string; spaced: boolean } | { hole: number; spaced: boolean };

export interface Notation {
  parts: Part[];
  holes: Sort[];
  /** How tightly it binds. A term needs parentheses in a hole whose level is higher. */
  level: number;
  holeLevels: number[];
}

export interface Constructor extends Notation {
  name: string;
  sort: SyntaxSort;
  /** Its index in its sort. */
  id: number;
  width: number;
  /** Associative: results print without its parentheses. */
  flat: boolean;
  /** Between brackets it is written as nothing. */
  empty: boolean;
}

export const INT: Sort = { kind: "int" };
export const NAT: Sort = { kind: "nat" };
export const BOOL: Sort = { kind: "bool" };
export const NAME: Sort = { kind: "name" };

export const ATOM_LEVEL = 1000;

export function isNumeric(sort: Sort): boolean {
  return sort.kind === "int" || sort.kind === "nat";
}

/** A constructor that only lets one sort stand in another, as a number is an expression. */
export function isInjection({ parts }: Notation): boolean {
  return parts.length === 1 && "hole" in parts[0];
}

/** Whether the part at `index` stands between an opening and a closing bracket. */
export function isBracketed(parts: readonly Part[], index: number): boolean {
  const [before, after] = [parts[index - 1], parts[index + 1]].map((part) =>
    part && "literal" in part ? part.literal : "",
  );
  return /^[[({⟨<]$/.test(before) && /^[\])}⟩>]$/.test(after);
}

export function sortsInside(sort: Sort): readonly Sort[] {
  switch (sort.kind) {
    case "list":
    case "set":
      return [sort.element];
    case "map":
      return [sort.key, sort.value];
    case "tuple":
      return sort.parts;
    case "syntax":
      return sort.constructors.flatMap(({ holes }) => holes);
    default:
      return [];
  }
}

/** The given sorts and all that their values can hold. */
export function sortsReachedFrom(sorts: Iterable<Sort>): Set<Sort> {
  const reached = new Set(sorts);
  for (const sort of reached) for (const inner of sortsInside(sort)) reached.add(inner);
  return reached;
}

/** Two sorts with one name have the same values. */
export function sortName(sort: Sort): string {
  const operand = (inner: Sort): string =>
    ["list", "set", "map"].includes(inner.kind) ? `(${sortName(inner)})` : sortName(inner);
  switch (sort.kind) {
    case "syntax":
      return sort.name;
    case "list":
      return `${sort.rightward ? "rightward " : ""}List ${operand(sort.element)}`;
    case "set":
      return `Set ${operand(sort.element)}`;
    case "map":
      return `Map ${operand(sort.key)} ${operand(sort.value)}`;
    case "tuple":
      return `(${sort.parts.map(sortName).join(", ")})`;
    default:
      return { int: "Int", nat: "Nat", bool: "Bool", name: "Name" }[sort.kind];
  }
}

export function describeSort(sort: Sort): string {
  if (sort.kind === "syntax") return sort.description;
  const plain = { int: "a whole number", nat: "a natural number", bool: "a truth value", name: "a name" };
  return sort.kind in plain ? plain[sort.kind as keyof typeof plain] : withArticle(sort.kind);
}
