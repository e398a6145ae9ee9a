import type { Spelling } from "../language/language";
import type { Declaration } from "./declarations";
import { allLines } from "./declarations";
import type { ProblemLog } from "./problemLog";
import { spacedWords } from "./line";

export function readSpelling(declarations: Declaration[], log: ProblemLog): Spelling {
  const spelling: Spelling = { others: new Map(), comments: [], anyCase: false };
  for (const declaration of declarations) {
    const { keyword } = declaration;
    if (keyword === "ignore-case") spelling.anyCase = true;
    if (keyword !== "spell" && keyword !== "comment") continue;
    for (const line of allLines(declaration)) {
      const [first, ...rest] = spacedWords(line);
      if (keyword === "spell" && rest.length > 0)
        spelling.others.set(first, [...(spelling.others.get(first) ?? []), ...rest]);
      else if (keyword === "comment" && rest.length < 2)
        spelling.comments.push({ open: first, close: rest[0] });
      else {
        const form =
          keyword === "spell" ? "`spell usual other …`" : "`comment start`, or `comment start end`";
        log.note(declaration, { ...line, message: `write this as ${form}` });
      }
    }
  }
  return spelling;
}
