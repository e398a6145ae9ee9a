import type { Span } from "../../kernel/limits";
import { type Sort, sortsReachedFrom } from "../../kernel/sort";
import type { Language, Spelling } from "../language";
import { literalsIn } from "../notation";
import { commentEnd, isWord, literalMatcher, matchPattern, spellingsOf, WORD } from "../scanner";
import { widened } from "./dialect";

/** What the editor needs to colour a language's programs. Plain data. */
export interface Lexicon {
  /** Longest first. */
  literals: string[];
  comments: Spelling["comments"];
  anyCase: boolean;
  /** Every other character is a comment. */
  only: boolean;
}

export interface ColouredSpan extends Span {
  role: "keyword" | "sign" | "number" | "comment" | "name";
}

export function lexiconOf(language: Language, programSorts: Sort[], ownLiterals: string[]): Lexicon {
  const sorts = [...sortsReachedFrom(programSorts)];
  const only = sorts.some((sort) => sort.kind === "list" && sort.only);
  const derived =
    language.spelling.dialect?.forms.filter(({ meaning }) => sorts.includes(meaning.sort)) ?? [];
  const notations = [
    ...sorts.flatMap((sort) => (sort.kind === "syntax" ? [...sort.constructors, ...sort.wrappers] : [])),
    ...derived,
  ];
  const written = [...ownLiterals, ...notations.flatMap(({ parts }) => literalsIn(parts))];
  const spelling = widened(language.spelling, written);
  const literals = [
    ...new Set(only ? written : written.flatMap((literal) => spellingsOf(literal, spelling))),
  ];
  return {
    literals: literals.sort((a, b) => b.length - a.length),
    comments: spelling.comments,
    anyCase: spelling.anyCase,
    only,
  };
}

/** The tokens that start between two offsets. */
export function colour(
  { literals, comments, anyCase, only }: Lexicon,
  text: string,
  from: number,
  to: number,
): ColouredSpan[] {
  const matchers = literals.map((literal) => literalMatcher(literal, anyCase));
  const spans: ColouredSpan[] = [];
  const tokenAt = (at: number): [ColouredSpan["role"] | undefined, number] => {
    const afterComment = commentEnd(comments, text, at);
    if (afterComment > at) return ["comment", afterComment];
    if (at < from) return [undefined, at + 1];
    const index = matchers.findIndex((matcher) => matcher(text, at) >= 0);
    if (index >= 0)
      return [only || isWord(literals[index]) ? "keyword" : "sign", at + literals[index].length];
    if (only) return ["comment", at + 1];
    const [number, name] = [matchPattern(/[+\-−]?\d+/y, text, at), matchPattern(WORD, text, at)];
    return number >= 0 ? ["number", number] : name >= 0 ? ["name", name] : [undefined, at + 1];
  };
  // A comment that nests may have begun anywhere before `from`.
  for (let at = comments.some(({ close }) => close) ? 0 : from; at < to;) {
    const [role, end] = tokenAt(at);
    const last = spans.at(-1);
    if (last && last.role === role && last.end === at) last.end = end;
    else if (role && end > from) spans.push({ role, start: at, end });
    at = end;
  }
  return spans;
}
