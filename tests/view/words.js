/** A sentence of the page as plain text. */
export const wordsText = (words) =>
  words.map((part) => (typeof part === "string" ? part : (part.rule ?? part.text))).join("");
