import type { Diagnostic } from "../../kernel/limits";
import { listInWords, quoted } from "../../text/words";
import { matchPattern } from "../scanner";
import type { Impasse, Item } from "./earley";
import type { Grammar, GrammarSymbol, Terminal } from "./grammar";
import { firstTerminals, lookaheadsIn } from "./lookahead";

const FOUND = /[+-]?\d+[.,]\d+|[\p{L}\p{M}\p{N}_']+|[:=<>&|!+*/%-]+|[^]/uy;
const MOST_LISTED = 8;

/** What the text so far was waiting for: the outermost things, not all that they can start with. */
function expectations<T>({ items }: Impasse<T>): GrammarSymbol<T>[] {
  const begun = items.filter(({ dot }) => dot > 0);
  const relevant =
    begun.length > 0 ? begun : items.filter(({ production }) => production.head === items[0].production.head);
  return [...new Set(relevant.flatMap(({ production, dot }) => production.body[dot] ?? []))];
}

export function foundAt(text: string, at: number): string {
  return at < text.length ? text.slice(at, matchPattern(FOUND, text, at)) : "";
}

/** The innermost notation that began with a literal and still lacks one. */
function unfinished<T>({ items }: Impasse<T>, text: string): Diagnostic | undefined {
  const isLiteral = (symbol?: GrammarSymbol<T>): symbol is Terminal<T> =>
    symbol?.kind === "terminal" && !!symbol.spellings;
  const open = items.filter(
    ({ production: { body }, dot }) => dot > 0 && isLiteral(body[0]) && isLiteral(body[dot]),
  );
  const item = open.reduce<Item<T> | undefined>(
    (best, one) => (best && best.origin.at >= one.origin.at ? best : one),
    undefined,
  );
  if (!item) return undefined;
  const { body } = item.production;
  const start = item.origin.at;
  const end = (body[0] as Terminal<T>).match(text, start);
  return { message: `this ${quoted(text.slice(start, end))} has no ${body[item.dot].label}`, start, end };
}

/** A parenthesis, `ε` or a line end may come first, but is not what the writer was trying to spell. */
function isIncidental<T>({ spellings, read }: Terminal<T>): boolean {
  return spellings ? ["(", "ε"].includes(spellings[0]) : read === undefined;
}

/** "add (or acc), nop or jmp", if the symbol starts with one of a few words. */
function openingWords<T>(terminals: Terminal<T>[]): string | undefined {
  const first = terminals.filter((terminal) => !isIncidental(terminal));
  if (first.length > MOST_LISTED || !first.every(({ spellings }) => spellings && /^\w/.test(spellings[0])))
    return undefined;
  const words = first.map(({ spellings }) => {
    const [usual, ...others] = spellings!;
    return others.length > 0 ? `${usual} (or ${others.join(", ")})` : usual;
  });
  return listInWords(words);
}

/** Texts, and the words with which a sort may be described if it has its own notation for what they mean. */
const EVERYDAY: [text: RegExp, description: RegExp][] = [
  [/^\d+$/, /\b(?:num|nat\b|natural|int\b|integer|count|index|peano)/i],
  [/^(?:true|false)$/i, /\b(?:truth|bool)/i],
];

/** That `2` is not a natural number reads as false, even where numbers are written with Z and S. */
function otherNotation<T>(
  grammar: Grammar<T>,
  phrases: GrammarSymbol<T>[],
  found: string,
): string | undefined {
  const meant = phrases.find(({ label }) =>
    EVERYDAY.some(([text, description]) => text.test(found) && description.test(label)),
  );
  if (!meant) return undefined;
  const words = openingWords(
    firstTerminals(grammar, meant).filter(({ spellings }) => spellings?.[0] !== "?"),
  );
  return words
    ? `${meant.label} is written with ${words} here, not as ${quoted(found)}`
    : `${meant.label} is not written as ${quoted(found)} here`;
}

/** Says where a parse stopped, what was found there, and what would have fitted. */
export function complain<T>(impasse: Impasse<T>, text: string): Diagnostic {
  const { grammar, at } = impasse;
  const found = foundAt(text, at);
  const lacking = found === "" ? unfinished(impasse, text) : undefined;
  if (lacking) return lacking;

  const expected = expectations(impasse);
  // A label may be a choice itself, as in "a new line or `;`".
  const choices = expected.flatMap(({ label }) => label.split(/ or (?=`)/));
  const labels = [...new Set(choices)].slice(0, MOST_LISTED);
  if (found.trim() === "") {
    // A comment may lie between the last token and the impasse.
    const afterToken = impasse.items.reduce((last, { child }) => Math.max(last, child?.end ?? 0), 0);
    const end = text.slice(0, afterToken).trimEnd().length;
    const message = `expected ${listInWords(labels)}${end > 0 ? " after this" : ", but there is no text"}`;
    return { message, start: Math.max(0, end - 1), end };
  }

  const span = { start: at, end: at + found.length };
  const fraction = /\d\.\d+$/.exec(text.slice(Math.max(0, at - 1), matchPattern(/\.?\d*/y, text, at)));
  if (fraction || /^[+-]?\d+\.\d/.test(found))
    return { message: "numbers here are whole; remove the fraction", ...span };
  if (impasse.couldEnd && /^[\])}]$/.test(found))
    return { message: `this ${quoted(found)} closes nothing; remove it`, ...span };

  const here = grammar.terminals.filter(({ spellings, match }) => spellings && match(text, at) > at);
  const startsHere = (symbol: GrammarSymbol<T>): boolean =>
    symbol.kind === "nonterminal" &&
    here.some((one) => lookaheadsIn(grammar)(one).starts.has(symbol.loosest!));
  if (expected.some(startsHere))
    return {
      message: `what starts with this ${quoted(found)} binds too loosely to stand here; put it in parentheses`,
      ...span,
    };

  const phrases = expected.filter(({ kind }) => kind === "nonterminal");
  const notation = otherNotation(grammar, phrases, found);
  if (notation) return { message: notation, ...span };
  const words =
    phrases.length > 0 &&
    phrases.every(({ label }) => label === phrases[0].label) &&
    openingWords(firstTerminals(grammar, phrases[0]));
  if (words) return { message: `${quoted(found)} is not ${phrases[0].label}; use ${words}`, ...span };
  if (impasse.couldEnd) labels.push("the end");
  return { message: `expected ${listInWords(labels)}, but found ${quoted(found)}`, ...span };
}
