import {
  ATOM_LEVEL,
  type Constructor,
  type Notation,
  type Part,
  type Sort,
  type SyntaxSort,
} from "../kernel/sort";
import { withArticle } from "../text/words";

/** That of a hole with `@holes atom`, where even a negative number has parentheses. */
export const ARGUMENT_LEVEL = ATOM_LEVEL - 1;

export const sortsOf = (items: readonly { sort: Sort }[]): Sort[] => items.map(({ sort }) => sort);

/** In the order in which they are written. */
export function holesIn(parts: readonly Part[]): number[] {
  return parts.flatMap((part) => ("hole" in part ? [part.hole] : []));
}

export function literalsIn(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => ("literal" in part ? [part.literal] : []));
}

/** A constructor that only lets one sort stand in another, as a number is an expression. */
export function isInjection({ parts }: Notation): boolean {
  return parts.length === 1 && "hole" in parts[0];
}

/** Whether the values of one sort are those of another, or stand in it by injections. */
export function injects(from: Sort, into: Sort): boolean {
  if (from === into) return true;
  return (
    into.kind === "syntax" &&
    into.constructors.some((ctor) => isInjection(ctor) && injects(from, ctor.holes[0]))
  );
}

/** Whether a hole stands at either end of it, where a neighbour could be taken for a part of it. */
export function isOpen({ parts }: Pick<Notation, "parts">): boolean {
  return parts.length > 1 && [parts[0], parts.at(-1)!].some((part) => "hole" in part);
}

/** That of a comparison's operands. */
const INFIX_CALL_LEVEL = 5;

/** A function that is written between its arguments binds loosely, and any other most tightly. */
export function callLevel({ parts, sort }: { parts: Part[]; sort: Sort }): number {
  const isInfix = "hole" in parts[0] && "hole" in parts.at(-1)! && parts.at(-1)!.spaced;
  return !isInfix ? ATOM_LEVEL : sort.kind === "syntax" ? 0 : INFIX_CALL_LEVEL;
}

/** The level of a hole in a function's notation: any phrase may stand between two literals. */
export function operandLevel(parts: readonly Part[], index: number): number {
  return [parts[index - 1], parts[index + 1]].every((part) => part && "literal" in part) ? 0 : ATOM_LEVEL;
}

/** The form that no text at all stands for. */
export function emptyForm({ constructors }: SyntaxSort): Constructor | undefined {
  return constructors.find(({ empty }) => empty);
}

export const vanishesWhenEmpty = (sort: Sort): boolean => sort.kind === "list" && sort.empty === true;

/** Whether the part at `index` stands between an opening and a closing bracket. */
export function isBracketed(parts: readonly Part[], index: number): boolean {
  const [before, after] = [parts[index - 1], parts[index + 1]].map((part) =>
    part && "literal" in part ? part.literal : "",
  );
  return /^[[({⟨<⌈⌊]$/.test(before) && /^[\])}⟩>⌉⌋]$/.test(after);
}

export function describeSort(sort: Sort): string {
  if (sort.kind === "syntax") return sort.description;
  const plain = { int: "a whole number", nat: "a natural number", bool: "a truth value", name: "a name" };
  return sort.kind in plain ? plain[sort.kind as keyof typeof plain] : withArticle(sort.kind);
}
