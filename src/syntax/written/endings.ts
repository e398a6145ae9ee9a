import { Mistake, type Span } from "../../kernel/limits";
import type { Part } from "../../kernel/sort";
import type { Language } from "../language";
import { literalsIn } from "../notation";
import { commentEnd, spellingsOf } from "../scanner";

// What can be found in a written derivation before any judgment is read.

/** What may end a judgment: `by RULE {`, or the `?` of an open goal. */
export interface Ending extends Span {
  rule?: string;
  /** Where the rule's name stops. */
  named: number;
}

const BY = String.raw`(?<![\p{L}\p{N}_'])by\s+`;
const ANY_NAME = String.raw`[^\s{\p{C}]{1,62}`;
const STEP = new RegExp(String.raw`${BY}${ANY_NAME}\s*\{`, "u");

/** Whether a text is worth reading as a derivation. */
export const looksWritten = (text: string): boolean => STEP.test(text);

/** The names after each `by`, in a text of any language. */
export function namesAfterBy(text: string): string[] {
  return [...text.matchAll(new RegExp(String.raw`${BY}(${ANY_NAME})\s*\{`, "gu"))].map(([, name]) => name);
}

/** In order. Some may be parts of a judgment. */
export function endingsIn({ rules }: Language, text: string): Ending[] {
  const braced = rules.flatMap(({ name }) =>
    name.includes("{") ? name.replace(/[$(-+.?[-^{-}]/g, "\\$&") : [],
  );
  const name = [...braced, ANY_NAME].join("|");
  const pattern = new RegExp(String.raw`(${BY})(${name})\s*\{|\?(?=\s*(?:[;}]|$))`, "gu");
  return [...text.matchAll(pattern)].map(({ 0: all, 1: by, 2: rule, index: start }) => ({
    start,
    end: start + all.length,
    rule: rule?.replace(/^"(.+)"$/, "$1"),
    named: start + (rule === undefined ? all : by + rule).length,
  }));
}

const COMMENTS = [{ open: "//" }, { open: "(*", close: "*)" }];

/** A comment yields to a notation that could be taken for its start, as `a // b` or `(*p)` could. */
function commentsBeside({ sorts, judgments, spelling }: Language): typeof COMMENTS {
  const notations = [...sorts.flatMap(({ constructors }) => constructors), ...judgments];
  const spellings = (parts: Part[]): string[] =>
    literalsIn(parts).flatMap((one) => spellingsOf(one, spelling));
  const signs = notations.flatMap(({ parts }) => [
    ...spellings(parts),
    ...spellings(parts.slice(0, 1)).map((first) => `(${first}`),
  ]);
  return COMMENTS.filter(({ open }) => !signs.some((sign) => sign.includes(open)));
}

/** With spaces in their place, so that offsets stay true. Throws a `Mistake` at one that is not closed. */
export function withoutComments(language: Language, text: string): string {
  const comments = commentsBeside(language);
  const pieces: string[] = [];
  let done = 0;
  for (const { 0: open, index } of text.matchAll(/\/\/|\(\*/g)) {
    if (index < done || !comments.some((comment) => comment.open === open)) continue;
    const end = commentEnd(comments, text, index);
    if (end === index) throw new Mistake("this comment has no `*)`", { start: index, end: index + 2 });
    pieces.push(text.slice(done, index), " ".repeat(end - index));
    done = end;
  }
  return pieces.join("") + text.slice(done);
}
