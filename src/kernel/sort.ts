import type { Value } from "./values/value";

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
  /** Set once all the syntax is known. */
  script?: Script;
  /** In a language with binders: the form that is a variable, if the sort has one. */
  variable?: Constructor;
  isContext?: boolean;
}

/** What the printer must know of a language's text as a whole. */
export interface Script {
  /** The pairs of characters that belong together in one of its symbols, or start a comment. */
  digraphs: Set<string>;
  /** The literals that have several roles, so that only reading a text shows how it groups. */
  tangled: Set<string>;
  /** Nothing if the text has no reading, or several. */
  read: (text: string, sort: Sort) => Value | undefined;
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
  /** In a form or a judgment, the empty list is written as nothing. */
  empty?: boolean;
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
  /** The default as text, if the map is a total function: an entry that repeats the default then changes nothing. */
  total?: string;
}

interface TupleSort extends CompoundSort {
  kind: "tuple";
  parts: Sort[];
}

/** A notation is literals and holes; `spaced` says that a space comes before the part. */
export type Part = { literal: string; spaced: boolean } | { hole: number; spaced: boolean };

export interface Levels {
  /** How tightly it binds. A term needs parentheses in a hole whose level is higher. */
  level: number;
  holeLevels: number[];
}

export interface Notation extends Levels {
  parts: Part[];
  holes: Sort[];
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
  /** It has a name of the file's choosing. */
  named: boolean;
  /** In the order of their holes. Of two with one name, the later hides the earlier. */
  binders: Binder[];
  /** The side on which it chains. */
  grouping: "left" | "right" | undefined;
  /** If it binds like the sign in one of its holes: its levels with each sign, by id. Its own are safe with any. */
  bySign: { hole: number; levels: Levels[] } | undefined;
  /** Set once all the syntax is known. */
  edges: Edges | undefined;
}

/** The name in one hole is bound in the holes of its `scope`. */
export interface Binder {
  hole: number;
  scope: number[];
}

/** What stands next to a term, up to the end of the form around it: `+ _`, `else _`, or `_` for another term. */
export interface Neighbour {
  shape: string;
  /** The term is that form's outermost operand on its side. */
  isOperator: boolean;
}

/** How a form's text could be read as part of its surroundings, in ways that levels do not show. */
export interface Edges {
  /** The shapes of the neighbours that it could take into itself. */
  takesBefore: Set<string>;
  takesAfter: Set<string>;
  /** Any operator on that side could lead to another reading. */
  shyBefore: boolean;
  shyAfter: boolean;
  /** The signs in it that a form around it could take for its own. */
  exposes: string[];
  /** A hole without a neighbour has that of the whole term. `bars` are the signs that must not be exposed in it. */
  holes: { before?: Neighbour; after?: Neighbour; bars: string[] }[];
}

export const INT: Sort = { kind: "int" };
export const NAT: Sort = { kind: "nat" };
export const BOOL: Sort = { kind: "bool" };
export const NAME: Sort = { kind: "name" };

export const ATOM_LEVEL = 1000;
export function isNumeric(sort: Sort): boolean {
  return sort.kind === "int" || sort.kind === "nat";
}

export function isBasic(sort: Sort): boolean {
  return isNumeric(sort) || sort.kind === "bool" || sort.kind === "name";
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

/** A value of one sort may stand for any sort of the same name. */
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

/** Sorts with one key also agree on which values are equal. */
export function sortKey(sort: Sort): string {
  const defaults = (one: Sort): string =>
    one.kind === "syntax"
      ? ""
      : (one.kind === "map" ? ` @${one.total ?? ""}` : "") + sortsInside(one).map(defaults).join("");
  return sortName(sort) + defaults(sort);
}
