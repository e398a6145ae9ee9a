import type { Notation } from "../../kernel/sort";
import type { Cost } from "./grammar";

// What is preferred where a text has several readings, cheapest first.

/** `-3` is a number, even where `- Exp` is a form; `- 3` is that form. */
const SIGN_AS_FORM = 1;
const SPACED_SIGN = 2;
export const DIALECT_FORM = 3;
/** A dialect's word is a name, and the `-` of `f -1` a sign, only where nothing else reads. */
export const LAST_RESORT = 100;

export const numberCost: Cost = (text, { start }) =>
  /\s/.test(text[start + 1] ?? "") && /\D/.test(text[start]) ? SPACED_SIGN : 0;

export function signCost({ parts: [first] }: Notation): Cost | undefined {
  if (!("literal" in first) || (first.literal !== "-" && first.literal !== "+")) return undefined;
  return (text, { start }) => (/\d/.test(text[start + 1] ?? "") ? SIGN_AS_FORM : 0);
}
