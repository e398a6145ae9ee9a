import { Mistake } from "../../kernel/limits";
import { listInWords, quoted } from "../../text/words";
import { textOf, type Word } from "./line";

export type Attributes = Map<string, { at: Word; value: string }>;

export const isAttribute = (word: Word): boolean => !word.quoted && /^@[a-z]/.test(word.text);

/** Splits words such as `AExp + AExp @left 6`. `known` says which attributes take a value. */
export function takeAttributes(words: Word[], known: Record<string, boolean>): [Word[], Attributes] {
  const from = words.findIndex(isAttribute);
  const attributes: Attributes = new Map();
  if (from < 0) return [words, attributes];
  for (let index = from; index < words.length;) {
    const at = words[index++];
    const name = at.text.slice(1);
    if (!Object.hasOwn(known, name)) {
      const names = listInWords(Object.keys(known).map((one) => `@${one}`));
      throw new Mistake(`${quoted(at.text)} is not an attribute here; use ${names}`, at);
    }
    const values: Word[] = [];
    while (index < words.length && !isAttribute(words[index])) values.push(words[index++]);
    if (known[name] !== values.length > 0)
      throw new Mistake(`${at.text} takes ${known[name] ? "a" : "no"} value`, at);
    const value = textOf(values).trim();
    // A form may bind several names.
    const earlier = name === "binds" ? attributes.get(name) : undefined;
    attributes.set(name, { at, value: earlier ? `${earlier.value}, ${value}` : value });
  }
  return [words.slice(0, from), attributes];
}
