import type { Expression, Variable } from "../language/expression";
import type { Claim } from "../language/language";
import { BOOL } from "../language/sort";
import { catchMistake, Mistake, type Span } from "../problem";
import { firstWord, type Line, sliceLine } from "./line";
import type { LineReader } from "./lineReader";
import { expectVariable } from "./variables";
import { DOTS } from "./wideGrammar";

/** A premise as it is written. Whether a condition tests or gives values is not known yet. */
export type Written =
  | ({ kind: "judgment" } & Claim)
  | { kind: "test"; condition: Expression; hint: boolean }
  | { kind: "choose"; variable: Variable };

export type Piece = Written | ({ kind: "dots" } & Span);

function readOne(line: Line, reader: LineReader): Piece {
  if (DOTS.includes(line.text)) return { kind: "dots", start: line.start, end: line.end };
  const [{ text: word }, rest] = firstWord(line);
  if (word === "hint") return { kind: "test", condition: reader.expression(rest, BOOL), hint: true };
  if (word === "choose") return { kind: "choose", variable: expectVariable(reader.variables, rest) };
  const premise = reader.premise(line);
  return "judgment" in premise
    ? { kind: "judgment", ...premise }
    : { kind: "test", condition: premise, hint: false };
}

/** One premise; or, since dots need no two spaces around them, dots with a premise on either side. */
export function readPieces(line: Line, reader: LineReader): Piece[] {
  const whole = catchMistake(() => readOne(line, reader));
  if (whole.ok) return [whole.value];
  for (const { 0: dots, index } of line.text.matchAll(/(?<=^|\s)(?:\.\.\.|…|⋯)(?=\s|$)/g)) {
    const cuts = [0, index, index + dots.length, line.text.length];
    const parts = [0, 1, 2]
      .map((part) => sliceLine(line, cuts[part], cuts[part + 1]))
      .filter(({ text }) => text !== "");
    const pieces = catchMistake(() => parts.map((part) => readOne(part, reader)));
    if (pieces.ok) return pieces.value;
  }
  throw new Mistake(whole.problems[0].message, whole.problems[0]);
}

/** The premises, where `first ... last` is a pair. */
export function paired(pieces: Piece[]): (Written | [Written, Written])[] {
  const premises: (Written | [Written, Written])[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece.kind !== "dots") {
      premises.push(piece);
      continue;
    }
    const [first, last] = [premises.pop(), pieces[++index]];
    const formOf = (one: typeof first | Piece): unknown =>
      !one || Array.isArray(one)
        ? undefined
        : one.kind === "judgment"
          ? one.judgment
          : one.kind === "test" && !one.hint
            ? "test"
            : undefined;
    if (!formOf(first) || formOf(first) !== formOf(last))
      throw new Mistake(
        "dots stand between two premises of one form, as in `e_1 ⇓ v_1  ...  e_k ⇓ v_k`",
        piece,
      );
    premises.push([first as Written, last as Written]);
  }
  return premises;
}
