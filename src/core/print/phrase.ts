/**
 * Printed matter, before it becomes text, TeX or speech.
 * - `code`: the object language's own text, with its spaces.
 * - `symbol`, `word`, `number`: mathematics. A symbol carries the spaces that it has in plain text.
 * - `variable`: a metavariable, or a value's short name, such as `v3`.
 */
export interface Piece {
  role: "code" | "symbol" | "word" | "number" | "variable";
  text: string;
  /** The metavariable whose colour it takes. */
  base?: string;
}

export type Phrase = Piece[];

export const code = (text: string): Piece => ({ role: "code", text });
export const symbol = (text: string): Piece => ({ role: "symbol", text });

export function tinted(phrase: Phrase, base: string): Phrase {
  return phrase.map((piece) => ({ role: piece.role, text: piece.text, base: piece.base ?? base }));
}

export function phraseText(phrase: Phrase): string {
  return phrase.map(({ text }) => text).join("");
}
