import type { Sort } from "../../kernel/sort";
import type { Value } from "../../kernel/values/value";

/**
 * Printed matter, before it becomes text, TeX or speech.
 * - `code`: the object language's own text, with its spaces.
 * - `symbol`, `word`, `number`: mathematics. A symbol carries the spaces that it has in plain text.
 * - `variable`: a metavariable, or a value's short name, such as `σ₃`.
 */
export interface Piece {
  role: "code" | "symbol" | "word" | "number" | "variable";
  text: string;
  /** The metavariable whose colour it takes. */
  base?: string;
  /** What it is short for, if it is `…` or a value's name. */
  standsFor?: { value: Value; sort: Sort; name?: string };
}

export type Phrase = Piece[];

// All pieces have the same fields, since going through pieces of one hidden class is much faster.
export const code = (text: string): Piece => ({ role: "code", text, base: undefined, standsFor: undefined });
export const symbol = (text: string): Piece => ({
  role: "symbol",
  text,
  base: undefined,
  standsFor: undefined,
});

export const elision = (value: Value, sort: Sort): Piece => ({
  role: "symbol",
  text: "…",
  base: undefined,
  standsFor: { value, sort },
});

export const isElision = ({ standsFor }: Piece): boolean =>
  standsFor !== undefined && standsFor.name === undefined;

export function tinted(phrase: Phrase, base: string): Phrase {
  return phrase.map(({ role, text, base: own, standsFor }) => ({ role, text, base: own ?? base, standsFor }));
}

export function phraseText(phrase: Phrase): string {
  let whole = "";
  for (const { text } of phrase) whole += text;
  return whole;
}

/** With each run of program text as one piece. */
export function compacted(phrase: Phrase): Phrase {
  const pieces: Phrase = [];
  for (const piece of phrase) {
    const last = pieces[pieces.length - 1];
    if (last?.role === "code" && piece.role === "code" && last.base === piece.base)
      pieces[pieces.length - 1] = {
        role: "code",
        text: last.text + piece.text,
        base: last.base,
        standsFor: undefined,
      };
    else pieces.push(piece);
  }
  return pieces;
}

export function joined<T>(groups: T[][], separator: NoInfer<T>): T[] {
  const all: T[] = [];
  for (let index = 0; index < groups.length; index++) {
    if (index > 0) all.push(separator);
    for (const one of groups[index]) all.push(one);
  }
  return all;
}
