import { grouped } from "../kernel/limits";
export function listInWords(items: readonly string[], conjunction = "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items[items.length - 1]}`;
}

export function withArticle(noun: string): string {
  return `${/^[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

/** A piece of the user's text, fit to stand in a one-line message. */
export function quoted(text: string): string {
  return `\`${shortened(text.replace(/\s+/g, " ").replace(/\p{Cc}/gu, "\uFFFD"), 60)}\``;
}

export function subscript(index: number): string {
  const last = String.fromCharCode(0x2080 + (index % 10));
  return index < 10 ? last : subscript(Math.floor(index / 10)) + last;
}

/** `σ₁₂` as `σ12`. */
export function plainDigits(text: string): string {
  return text.replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080));
}

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu;

/** How wide a text is in a terminal. */
export function columnsOf(text: string): number {
  return /[\u2E80-\uFFFF]/.test(text) ? [...text].length + (text.match(WIDE)?.length ?? 0) : text.length;
}
