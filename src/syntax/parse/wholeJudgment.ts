import type { Diagnostic } from "../../kernel/limits";
import type { Abbreviation, Judgment } from "../../kernel/rules";
import type { Part } from "../../kernel/sort";
import { namesInValues } from "../../kernel/values/parts";
import { asValueOf } from "../../kernel/values/unknowns";
import { Unknown, type Value } from "../../kernel/values/value";
import { catchMistake, type Result } from "../../text/diagnostics";
import { tidyProgram } from "../../text/tidy";
import type { Language } from "../language";
import { holesIn, literalsIn } from "../notation";
import { spellingsOf } from "../scanner";
import { widened } from "./dialect";
import { isAskedFor } from "./judgmentGrammar";
import { Reader } from "./read";

/** A judgment as a user wrote it. A result that is asked for has no value. */
export interface WrittenJudgment {
  judgment: Judgment;
  inputs: Value[];
  results: (Value | undefined)[];
  /** The inputs that are asked for. Each holds an unknown. */
  sought: number[];
}

/** A judgment's own notation, or one of its abbreviations. */
type JudgmentNotation = Abbreviation & { judgment: Judgment };

/** A written derivation has thousands of judgments, so the readers that give no places are kept, by notation. */
const unplacedReaders = new WeakMap<Part[], Reader>();

function readerOf({ spelling }: Language, { judgment, parts }: JudgmentNotation, placed: boolean): Reader {
  const kept = placed ? undefined : unplacedReaders.get(parts);
  if (kept) return kept;
  const order = holesIn(parts);
  const shape = {
    parts: parts.map((part) => ("hole" in part ? { ...part, hole: order.indexOf(part.hole) } : part)),
    holes: order.map((hole) => judgment.variables[hole].sort),
    results: order.map((hole) => hole >= judgment.inputCount),
  };
  const reader = new Reader(spelling, shape, placed);
  if (!placed) unplacedReaders.set(parts, reader);
  return reader;
}

/** From the values that are `written` in a notation's holes. */
function judgmentFrom(
  { judgment, parts, fixed }: JudgmentNotation,
  written: readonly Value[],
): WrittenJudgment {
  const { variables, inputCount } = judgment;
  const order = holesIn(parts);
  // To ask for all the results that are written is to ask for the others too.
  const given = written.filter((_, index) => order[index] >= inputCount);
  const question = given.every(isAskedFor) ? given[0] : undefined;
  const values = variables.map(
    (_, hole) =>
      written[order.indexOf(hole)] ?? (hole >= inputCount ? question : undefined) ?? fixed.get(hole)!,
  );
  const sought = values.slice(0, inputCount).flatMap((value, hole) => (isAskedFor(value) ? [hole] : []));
  const inputs = variables
    .slice(0, inputCount)
    .map(({ sort }, hole) => (sought.includes(hole) ? asValueOf(sort, new Unknown("?")) : values[hole]));
  const results = values.slice(inputCount).map((value) => (isAskedFor(value) ? undefined : value));
  return { judgment, inputs, results, sought };
}

/** Making a grammar takes a while, so a text must first show a judgment's signs, but for its brackets and commas. */
function hasSignsOf({ spelling }: Language, { judgment, parts }: JudgmentNotation, text: string): boolean {
  const all = widened(spelling, []);
  const firstResult = parts.findIndex((part) => "hole" in part && part.hole >= judgment.inputCount);
  const plain = (one: string): string => (all.anyCase ? one.toLowerCase() : one);
  const signs = parts
    .slice(0, firstResult > 0 && text.includes("?") ? firstResult : undefined)
    .flatMap((part) => ("literal" in part && !/^[<>⟨⟩()[\]{},]$/.test(part.literal) ? [part.literal] : []));
  return signs.every((sign) => spellingsOf(sign, all).some((one) => plain(text).includes(plain(one))));
}

/** Where only a sum can stand, `true` reads as a variable. Another judgment is then more likely meant. */
function namesKeyword({ sorts }: Language, { inputs }: WrittenJudgment): boolean {
  const forms = sorts.flatMap(({ constructors }) => constructors);
  const keywords = new Set(forms.flatMap(({ parts }) => literalsIn(parts)));
  return namesInValues(inputs).some((name) => keywords.has(name));
}

/** The first of some judgments that a text is an instance of; or else the mistakes of those that it looks like. */
export function readWholeJudgment(
  language: Language,
  judgments: Judgment[],
  text: string,
  placed = true,
): Result<WrittenJudgment> {
  const diagnostics: Diagnostic[] = [];
  const tidy = tidyProgram(text);
  let doubtful: Result<WrittenJudgment> | undefined;
  let backwards: Result<WrittenJudgment> | undefined;
  // An abbreviation comes last, so it cannot change what a text means.
  const notations = [
    ...judgments.map((judgment) => ({ judgment, parts: judgment.parts, fixed: new Map<number, Value>() })),
    ...judgments.flatMap((judgment) => (judgment.abbreviations ?? []).map((one) => ({ judgment, ...one }))),
  ];
  for (const notation of notations) {
    if (!hasSignsOf(language, notation, tidy)) continue;
    const result = catchMistake(() =>
      judgmentFrom(notation, readerOf(language, notation, placed).read(text)),
    );
    if (!result.ok) diagnostics.push(...result.diagnostics);
    else if (result.value.sought.length > 0) backwards ??= result;
    else if (namesKeyword(language, result.value)) doubtful ??= result;
    else return result;
  }
  return doubtful ?? backwards ?? { ok: false, diagnostics };
}
