import type { Judgment } from "../../kernel/rules";
import type { Phrase } from "../../syntax/print/phrase";
import { symbolSpellings } from "../../syntax/scanner";
import { plainDigits } from "../../text/words";
import { FAULTY } from "./tex";

const SPOKEN = new Map(
  Object.entries({
    "∈": "is in",
    "∉": "is not in",
    "=": "equals",
    "≠": "is not",
    "≤": "is at most",
    "≥": "is at least",
    "<": "is less than",
    ">": "is greater than",
    "+": "plus",
    "−": "minus",
    "∸": "minus, stopping at zero,",
    "×": "times",
    "/": "over",
    "∧": "and",
    "∨": "or",
    "¬": "not",
    "↦": "maps to",
    "∪": "together with",
    "∅": "empty",
    ε: "nothing",
    "..": "to",
    "::": "followed by",
    "++": "followed by",
    "⇓": "evaluates to",
    "⇒": "leads to",
    "→": "steps to",
    "⊢": "entails",
    ":": "has type",
    "?": "unknown",
    ℕ: "the naturals",
    ℤ: "the integers",
    "…": "and so on",
    "⋯": "and so on",
    "∣": "or",
    "⟨": "",
    "⟩": "",
    "{": "",
    "}": "",
  }),
);

function spoken(sign: string): string {
  const usual = symbolSpellings(sign)[0];
  const words = SPOKEN.get(usual);
  return words === undefined ? sign : ` ${words} `;
}

const tidy = (speech: string): string => speech.replace(/\s+/g, " ").replace(/ ,/g, ",").trim();

export function phraseSpeech(phrase: Phrase): string {
  const words = phrase.map(({ role, text }) => {
    if (role === "variable")
      return plainDigits(text)
        .replace(/_|(?<=\p{L})(?=\d)/u, " ")
        .replaceAll("'", " prime");
    if (role === "number") return text.replace("-", "minus ");
    return role === "symbol" ? text.replace(/\.\.|::|\+\+|\S/gu, spoken) : text;
  });
  return tidy(words.join("") + (phrase[0]?.base === FAULTY ? " (this part is wrong)" : ""));
}

/** A judgment in words: by its `speech` clause, or else by reading out its notation. */
export function judgmentSpeech({ speech, parts }: Judgment, holes: readonly Phrase[]): string {
  const template =
    speech ??
    parts.flatMap((part) => [part.spaced ? " " : "", "hole" in part ? part.hole : spoken(part.literal)]);
  return tidy(
    template
      .map((part) => (typeof part === "number" ? phraseSpeech(holes[part]) || "nothing" : part))
      .join(""),
  );
}
