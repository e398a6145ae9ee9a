import katex from "katex";
import type { Diagnostic } from "../../kernel/limits";
import { type Lesson, MOST_PROBLEMS, piecesOf } from "./lesson";

/** A lecturer's formula as HTML. It can make no link, picture, class or style of its own. Throws KaTeX's `ParseError`. */
export function mathsHtml(tex: string, displayMode: boolean): string {
  return katex.renderToString(tex, { displayMode, strict: "ignore", trust: false, maxSize: 10 });
}

/** The formulas that cannot be typeset. */
export function mathsProblems({ prose }: Lesson): Diagnostic[] {
  const problems = piecesOf(prose).flatMap((piece) => {
    if (typeof piece === "string" || piece.kind !== "maths") return [];
    try {
      mathsHtml(piece.tex, piece.isBlock);
      return [];
    } catch (error) {
      const why = error instanceof katex.ParseError ? error.rawMessage : "it is nested too deeply";
      return { message: `this formula cannot be typeset: ${why}`, start: piece.start, end: piece.end };
    }
  });
  return problems.slice(0, MOST_PROBLEMS);
}
