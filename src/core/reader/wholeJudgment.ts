import type { Judgment, Language } from "../language/language";
import { catchMistake, type Problem, type Result } from "../problem";
import { tidyProgram } from "../text/tidy";
import { asValueOf } from "../values/unknowns";
import { partsOf, Unknown, type Value } from "../values/value";
import { widened } from "./dialect";
import { isAskedFor } from "./judgmentGrammar";
import { Reader } from "./read";
import { spellingsOf } from "./scanner";

/** A judgment as a user wrote it. A result that is asked for has no value. */
export interface WrittenJudgment {
  judgment: Judgment;
  inputs: Value[];
  results: (Value | undefined)[];
  /** The inputs that are asked for. Each holds an unknown. */
  sought: number[];
}

/** A written derivation has thousands of judgments, so the readers that give no places are kept. */
const unplacedReaders = new WeakMap<Judgment, Reader>();

function read(
  { spelling }: Language,
  judgment: Judgment,
  text: string,
  placed: boolean,
): Result<WrittenJudgment> {
  const { variables, inputCount } = judgment;
  const order = judgment.parts.flatMap((part) => ("hole" in part ? [part.hole] : []));
  const shape = {
    parts: judgment.parts.map((part) =>
      "hole" in part ? { ...part, hole: order.indexOf(part.hole) } : part,
    ),
    holes: order.map((hole) => variables[hole].sort),
    results: order.map((hole) => hole >= inputCount),
  };
  const written = catchMistake(() => {
    if (placed) return new Reader(spelling, shape, true).read(text);
    if (!unplacedReaders.has(judgment)) unplacedReaders.set(judgment, new Reader(spelling, shape));
    return unplacedReaders.get(judgment)!.read(text);
  });
  if (!written.ok) return written;
  const values = variables.map((_, hole) => written.value[order.indexOf(hole)]);
  const sought = values.slice(0, inputCount).flatMap((value, hole) => (isAskedFor(value) ? [hole] : []));
  const inputs = variables
    .slice(0, inputCount)
    .map(({ sort }, hole) => (sought.includes(hole) ? asValueOf(sort, new Unknown("?")) : values[hole]));
  const results = values.slice(inputCount).map((value) => (isAskedFor(value) ? undefined : value));
  return { ok: true, value: { judgment, inputs, results, sought } };
}

/** Making a grammar takes a while, so a text must first show a judgment's signs, but for its brackets and commas. */
function hasSignsOf({ spelling }: Language, { parts, inputCount }: Judgment, text: string): boolean {
  const all = widened(spelling, []);
  const firstResult = parts.findIndex((part) => "hole" in part && part.hole >= inputCount);
  const plain = (one: string): string => (all.anyCase ? one.toLowerCase() : one);
  const signs = parts
    .slice(0, firstResult > 0 && text.includes("?") ? firstResult : undefined)
    .flatMap((part) => ("literal" in part && !/^[<>⟨⟩()[\]{},]$/.test(part.literal) ? [part.literal] : []));
  return signs.every((sign) => spellingsOf(sign, all).some((one) => plain(text).includes(plain(one))));
}

/** Where only a sum can stand, `true` reads as a variable. Another judgment is then more likely meant. */
function namesKeyword({ sorts }: Language, { inputs }: WrittenJudgment): boolean {
  const parts = sorts.flatMap(({ constructors }) => constructors).flatMap((former) => former.parts);
  const keywords = new Set<Value>(parts.flatMap((part) => ("literal" in part ? part.literal : [])));
  const values = new Set(inputs);
  for (const value of values) for (const part of partsOf(value)) values.add(part);
  return [...keywords].some((keyword) => values.has(keyword));
}

/** The first of some judgments that a text is an instance of; or else the mistakes of those that it looks like. */
export function readWholeJudgment(
  language: Language,
  judgments: Judgment[],
  text: string,
  placed = true,
): Result<WrittenJudgment> {
  const problems: Problem[] = [];
  const tidy = tidyProgram(text);
  let doubtful: Result<WrittenJudgment> | undefined;
  let backwards: Result<WrittenJudgment> | undefined;
  for (const judgment of judgments.filter((one) => hasSignsOf(language, one, tidy))) {
    const result = read(language, judgment, text, placed);
    if (!result.ok) problems.push(...result.problems);
    else if (result.value.sought.length > 0) backwards ??= result;
    else if (namesKeyword(language, result.value)) doubtful ??= result;
    else return result;
  }
  return doubtful ?? backwards ?? { ok: false, problems };
}
