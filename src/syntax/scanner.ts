import { remembered } from "../text/collections";
import type { Spelling } from "./language";

/** Where the space and comments that start at `at` end. */
export type Skip = (text: string, at: number) => number;

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_']/u;

export const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_']*/uy;

/** Pairs that are one symbol in every language, in ASCII and in Unicode. */
const SYMBOL_SPELLINGS: readonly (readonly string[])[] = [
  ["⇒", "=>"],
  ["→", "->", "-->"],
  ["⇓", "==>"],
  ["↦", "|->", "!->"],
  ["⊢", "|-"],
  ["≤", "<="],
  ["≥", ">="],
  ["≠", "!=", "<>"],
  ["¬", "~"],
  ["∧", "&&"],
  ["∨", "||"],
  ["×", "*"],
  ["λ", "\\"],
];

export function matchPattern(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** A lone Greek letter, as in `λx`, is a symbol: it needs no space after it. */
export function isWord(literal: string): boolean {
  return /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_']*$/u.test(literal) && !/^\p{Script=Greek}$/u.test(literal);
}

/** The ways to write a symbol in every language, the typeset one first. */
export function symbolSpellings(literal: string): readonly string[] {
  return SYMBOL_SPELLINGS.find((group) => group.includes(literal)) ?? [literal];
}

export function spellingsOf(literal: string, spelling: Spelling): string[] {
  return [...new Set([literal, ...(spelling.others.get(literal) ?? []), ...symbolSpellings(literal)])];
}

/** Gives one literal for all the ways to spell it. */
export const usualSpelling = remembered(({ others }: Spelling): ((literal: string) => string) => {
  const groups = [...SYMBOL_SPELLINGS, ...[...others].map(([first, rest]) => [first, ...rest])];
  const usual = new Map(groups.flatMap((group) => group.map((one) => [one, group[0]])));
  return (literal) => usual.get(literal) ?? literal;
});

/** Where `literal` ends if it stands at `at`, else -1. A word must end there. */
export function literalMatcher(literal: string, anyCase: boolean): (text: string, at: number) => number {
  const needsBoundary = isWord(literal) || /\w$/.test(literal);
  const lower = literal.toLowerCase();
  return (text, at) => {
    const end = at + literal.length;
    const stands = anyCase ? text.slice(at, end).toLowerCase() === lower : text.startsWith(literal, at);
    return stands && !(needsBoundary && WORD_CHARACTER.test(text[end] ?? "")) ? end : -1;
  };
}

/** Where the comment that starts at `at` ends; `at` if none starts there, or it is never closed. */
export function commentEnd(comments: Spelling["comments"], text: string, at: number): number {
  const comment = comments.find(
    ({ open, unless }) => text.startsWith(open, at) && !(unless && text.startsWith(unless, at)),
  );
  if (!comment) return at;
  const { open, close } = comment;
  if (close === undefined) return matchPattern(/[^\r\n]*/y, text, at);
  let depth = 1;
  for (let index = at + open.length; index < text.length;) {
    const delimiter = [close, open].find((one) => text.startsWith(one, index));
    index += delimiter?.length ?? 1;
    if (delimiter !== undefined) depth += delimiter === close ? -1 : 1;
    if (depth === 0) return index;
  }
  return at;
}

export function skipSpace(comments: Spelling["comments"], keepLineEnds: boolean): Skip {
  const space = keepLineEnds ? /[^\S\r\n]*/y : /\s*/y;
  return (text, from) => {
    for (let at = from; ;) {
      const afterSpace = matchPattern(space, text, at);
      at = commentEnd(comments, text, afterSpace);
      if (at === afterSpace) return at;
    }
  };
}

export function skipAllBut(literals: readonly string[]): Skip {
  return (text, from) => {
    let at = from;
    while (at < text.length && !literals.some((literal) => text.startsWith(literal, at))) at++;
    return at;
  };
}
