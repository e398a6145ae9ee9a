import { Mistake } from "../../kernel/limits";
import type { Spelling } from "../../syntax/language";
import { allLines, type Declaration } from "./declarations";
import type { DiagnosticLog } from "./diagnosticLog";
import { type Line, spacedWords } from "./line";

export const SPELLING_KEYWORDS = ["spell", "comment", "ignore-case"];

/** Adds what follows one of the `SPELLING_KEYWORDS`. */
export function addSpelling(spelling: Spelling, keyword: string, line: Line): void {
  const [first, ...rest] = spacedWords(line);
  if (keyword === "ignore-case") spelling.anyCase = true;
  else if (keyword === "spell" && rest.length > 0)
    spelling.others.set(first, [...(spelling.others.get(first) ?? []), ...rest]);
  else if (keyword === "comment" && first !== undefined && rest.length < 2)
    spelling.comments.push({ open: first, close: rest[0] });
  else {
    const form = keyword === "spell" ? "`spell usual other …`" : "`comment start`, or `comment start end`";
    throw new Mistake(`write this as ${form}`, line);
  }
}

export function readSpelling(declarations: Declaration[], log: DiagnosticLog): Spelling {
  const spelling: Spelling = { others: new Map(), comments: [], anyCase: false };
  for (const declaration of declarations.filter(({ keyword }) => SPELLING_KEYWORDS.includes(keyword))) {
    const { keyword, head } = declaration;
    for (const line of keyword === "ignore-case" ? [head] : allLines(declaration))
      log.within(declaration, () => addSpelling(spelling, keyword, line));
  }
  return spelling;
}
