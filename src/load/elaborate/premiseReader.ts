import { changedPremise } from "../../kernel/evaluation/ellipses";
import {
  type Expression,
  operationsOf,
  replaced,
  type Variable,
  variablesOf,
  withIndex,
} from "../../kernel/expression";
import { Mistake, type Span } from "../../kernel/limits";
import { type Assertion, expressionsOf } from "../../kernel/rules";
import { BOOL } from "../../kernel/sort";
import { catchMistake } from "../../text/diagnostics";
import type { LineReader } from "../grammar/lineReader";
import { expectVariable } from "../grammar/variables";
import { DOTS } from "../grammar/wideGrammar";
import { firstWord, type Line, sliceLine } from "../lines/line";
import { familyName, indexOf } from "./template";

/** A premise as it is written. Whether a condition tests or gives values is not known yet. */
export type WrittenPremise =
  | ({ kind: "judgment" } & Assertion)
  | { kind: "test"; condition: Expression; hint: boolean }
  | { kind: "choose"; variable: Variable };

/** In `premises`, a pair is `first ... last`. */
export interface WrittenRule {
  premises: (WrittenPremise | [WrittenPremise, WrittenPremise])[];
  beside: Expression[];
  conclusion: Assertion;
}

export function variablesOfWritten({ premises, beside, conclusion }: WrittenRule): Variable[] {
  return [...conclusion.args, ...beside, ...premises.flat().flatMap(expressionsOf)].flatMap(variablesOf);
}

type PremisePiece = WrittenPremise | ({ kind: "dots" } & Span) | ({ kind: "every"; letter: string } & Span);

const EVERY = /(?:for (?:each|all|every) |∀ ?)(\p{L})(?![\p{L}\d_])[.,:]?/u;

/** Where one premise ends without two spaces: at dots or `for each i`, which are pieces themselves, or at a comma. */
const BREAKS = new RegExp(`(?<=^|\\s)(?:\\.\\.\\.|…|⋯|${EVERY.source})(?=\\s|$)|,(?=\\s|$)`, "gu");
const MOST_BREAKS = 24;

/** Dots, or `for each i`, unless the file has a judgment that is written so. */
function readOne(line: Line, reader: LineReader): PremisePiece {
  const premise = catchMistake(() => readPremise(line, reader));
  if (premise.ok) return premise.value;
  const { text, start, end } = line;
  if (DOTS.includes(text)) return { kind: "dots", start, end };
  const every = EVERY.exec(text);
  if (every?.[0] === text) return { kind: "every", letter: every[1], start, end };
  throw new Mistake(premise.diagnostics[0].message, premise.diagnostics[0]);
}

function readPremise(line: Line, reader: LineReader): WrittenPremise {
  const [{ text: word }, rest] = firstWord(line);
  if (word === "hint") return { kind: "test", condition: reader.expression(rest, BOOL), hint: true };
  if (word === "choose") return { kind: "choose", variable: expectVariable(reader.variables, rest) };
  const premise = reader.premise(line);
  return "judgment" in premise
    ? { kind: "judgment", ...premise }
    : { kind: "test", condition: premise, hint: false };
}

/** One premise, or else several. */
export function readPieces(line: Line, reader: LineReader): PremisePiece[] {
  const whole = catchMistake(() => readOne(line, reader));
  if (whole.ok) return [whole.value];
  const breaks = [...line.text.matchAll(BREAKS)].slice(0, MOST_BREAKS);
  const one = (from: number, to?: number): PremisePiece[] | undefined => {
    const part = sliceLine(line, from, to);
    const piece = part.text === "" ? undefined : catchMistake(() => readOne(part, reader));
    return !piece ? [] : piece.ok ? [piece.value] : undefined;
  };
  // The first break before which a premise is complete is taken.
  const pieces: PremisePiece[] = [];
  let from = 0;
  for (const { 0: text, index } of breaks) {
    const before = one(from, index);
    if (!before) continue;
    from = index + text.length;
    pieces.push(...before, ...(text === "," ? [] : one(index, from)!));
  }
  const rest = from > 0 ? one(from) : undefined;
  if (!rest) throw new Mistake(whole.diagnostics[0].message, whole.diagnostics[0]);
  return [...pieces, ...rest];
}

/** `for each i` and its premise, as the two ends of an ellipsis. */
function endsOf(
  every: PremisePiece & { kind: "every" },
  premise: PremisePiece | WrittenPremise[] | undefined,
  others: Expression[],
): [WrittenPremise, WrittenPremise] {
  const isPremise =
    premise && !Array.isArray(premise) && (premise.kind === "judgment" || premise.kind === "test");
  const runs = (one: Expression): one is Variable =>
    one.kind === "variable" && indexOf(one)?.letter === every.letter;
  const families = isPremise ? expressionsOf(premise).flatMap(variablesOf).filter(runs).map(familyName) : [];
  const last = others
    .flatMap(operationsOf)
    .flatMap(({ operator, args }) => (operator === "ellipsis" ? variablesOf(args[1]) : []))
    .find((one) => families.includes(familyName(one)) && indexOf(one)?.letter);
  if (!isPremise || !last)
    throw new Mistake(
      `this needs a premise about e_${every.letter}, and a list such as \`e_1, ..., e_k\` in the rule`,
      every,
    );
  const at = (index: string): WrittenPremise =>
    changedPremise(premise, (whole) =>
      replaced(whole, (part) => (runs(part) ? withIndex(part, index) : undefined)),
    ) as WrittenPremise;
  return [at("1"), at(indexOf(last)!.letter!)];
}

/** `elsewhere` is what the rule writes outside its premises. */
export function paired(pieces: PremisePiece[], elsewhere: Expression[]): WrittenRule["premises"] {
  const premises: WrittenRule["premises"] = [];
  const all = [
    ...elsewhere,
    ...pieces.flatMap((one) => (one.kind === "judgment" || one.kind === "test" ? expressionsOf(one) : [])),
  ];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece.kind === "every") {
      premises.push(endsOf(piece, pieces[++index] ?? premises.pop(), all));
      continue;
    }
    if (piece.kind !== "dots") {
      premises.push(piece);
      continue;
    }
    const [first, last] = [premises.pop(), pieces[++index]];
    const formOf = (one: typeof first | PremisePiece): unknown =>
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
    premises.push([first as WrittenPremise, last as WrittenPremise]);
  }
  return premises;
}
