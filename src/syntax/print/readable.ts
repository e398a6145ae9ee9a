import { type Sort, sortsReachedFrom } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import type { Value } from "../../kernel/values/value";
import { remembered } from "../../text/collections";
import { isWord } from "../scanner";
import type { PrintOptions } from "./layer";
import { code, type Phrase, phraseText } from "./phrase";

const scriptOf = remembered(
  (sort: Sort) => [...sortsReachedFrom([sort])].find((one) => one.kind === "syntax")?.script,
);

/** With a space between the texts of two pieces wherever they would otherwise run together. */
export function spacedWhere(phrase: Phrase, runTogether: (left: string, right: string) => boolean): Phrase {
  const fuses = (index: number): boolean => {
    const [left, right] = [phrase[index - 1]?.text, phrase[index].text];
    return !!left && left !== " " && right !== " " && right !== "" && runTogether(left, right);
  };
  if (!phrase.some((_, index) => fuses(index))) return phrase;
  return phrase.flatMap((piece, index) => (fuses(index) ? [code(" "), piece] : [piece]));
}

/** With a space between two pieces that would otherwise read as one word, as another symbol, or as a comment. */
export function keptApart(phrase: Phrase, sort: Sort): Phrase {
  const digraphs = scriptOf(sort)?.digraphs;
  if (!digraphs) return phrase;
  return spacedWhere(
    phrase,
    (left, right) =>
      digraphs.has(left.at(-1)! + right[0]) || (isWord(`_${right[0]}`) && isWord(left.replace(/^-/, ""))),
  );
}

/** Prints a value in full, in the phrase's place. */
type Respell = (value: Value, options: PrintOptions) => Phrase;

const CAUTIOUS: PrintOptions[] = [{ caution: "compound" }, { caution: "all" }];
const UNGROUPED: PrintOptions = { caution: "all", flat: true };

/**
 * The phrase with the fewest parentheses that reads as the value: by levels alone, as it is, or with more.
 * Only a phrase with a tangled literal is read: for the others, the edges of their forms decide.
 */
export function readingAsItself(
  phrase: Phrase,
  value: Value,
  sort: Sort,
  options: PrintOptions,
  standsAlone: boolean,
  respell: Respell,
): Phrase {
  const script = scriptOf(sort);
  if (!script?.tangled.size || !phrase.some(({ text }) => script.tangled.has(text.trim()))) return phrase;
  if (phrase.some(({ role }) => role === "variable")) return phrase;
  const readsBack = (candidate: Phrase): boolean => {
    const read = script.read(phraseText(candidate), sort);
    if (read === undefined || equal(read, value)) return read !== undefined;
    // An associative form may have been printed without its own grouping.
    return (
      options.flat === true && phraseText(respell(read, UNGROUPED)) === phraseText(respell(value, UNGROUPED))
    );
  };
  if (standsAlone && phrase.some(({ text }) => text === "(")) {
    const bare = respell(value, {
      flat: options.flat,
      withoutDefaults: options.withoutDefaults,
      caution: "levels",
    });
    if (bare.length < phrase.length && readsBack(bare)) return bare;
  }
  if (readsBack(phrase)) return phrase;
  return CAUTIOUS.map((caution) => respell(value, caution)).find(readsBack) ?? phrase;
}
