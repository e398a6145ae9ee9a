import { Mistake, type Span } from "../../kernel/limits";
import { quoted } from "../../text/words";

/** A stretch of one line of a rule file, without space at either end. */
export interface Line extends Span {
  text: string;
}

export function sliceLine(line: Line, from: number, to = line.text.length): Line {
  const raw = line.text.slice(from, to);
  const text = raw.trim();
  const start = line.start + from + (text === "" ? 0 : raw.length - raw.trimStart().length);
  return { text, start, end: start + text.length };
}

/** Two lines as one, with spaces for what lay between them, so that offsets hold. */
export function joinLines(first: Line, second: Line): Line {
  const text = first.text + " ".repeat(Math.max(1, second.start - first.end)) + second.text;
  return { text, start: first.start, end: second.end };
}

/** The parts before and after the first match, or nothing if there is none. */
export function cutLine(line: Line, at: RegExp): [Line, Line] | undefined {
  const match = at.exec(line.text);
  return match
    ? [sliceLine(line, 0, match.index), sliceLine(line, match.index + match[0].length)]
    : undefined;
}

export function splitLine(line: Line, at: RegExp): Line[] {
  const parts: Line[] = [];
  let rest = line;
  for (let cut = cutLine(rest, at); cut; cut = cutLine(rest, at)) {
    parts.push(cut[0]);
    rest = cut[1];
  }
  return [...parts, rest].filter(({ text }) => text !== "");
}

export function firstWord(line: Line): [Line, Line] {
  return cutLine(line, /\s+|$/)!;
}

/** Like `cutLine`, where the line must have the given form. */
export function expectCut(line: Line, at: RegExp, form: string): [Line, Line] {
  const cut = cutLine(line, at);
  if (!cut || cut[0].text === "" || cut[1].text === "") throw new Mistake(`write this as \`${form}\``, line);
  return cut;
}

export function expectName(line: Line, what: string): string {
  if (/^[\p{L}_][\p{L}\p{N}_'-]*$/u.test(line.text)) return line.text;
  throw new Mistake(
    line.text === ""
      ? `${what} needs a name`
      : `${quoted(line.text)} cannot be the name of ${what}; use one word`,
    line,
  );
}

/** A word or symbol of a notation. A quoted one is always a literal. */
export interface Word extends Line {
  quoted: boolean;
  spaced: boolean;
}

const WORD =
  /"([^"]*)"|@[a-z]+|\p{Script=Greek}(?![\d'_₀-₉])|[\p{L}\p{N}_][\p{L}\p{M}\p{N}_']*|[()[\]{}⟨⟩,]|[^\s\p{L}\p{N}_()[\]{}⟨⟩,"]+|"/gu;

export function wordsOf(line: Line): Word[] {
  return [...line.text.matchAll(WORD)].map(({ 0: whole, 1: inner, index }) => ({
    text: inner ?? whole,
    start: line.start + index,
    end: line.start + index + whole.length,
    quoted: inner !== undefined,
    spaced: index === 0 || /\s/.test(line.text[index - 1]),
  }));
}

/** Without their quotes, and with one space wherever there was any. */
export function textOf(words: Word[]): string {
  return words.map(({ text, spaced }, index) => (spaced && index > 0 ? " " : "") + text).join("");
}

/** Words that are split at spaces alone, for lines that list spellings. */
export function spacedWords(line: Line): string[] {
  return [...line.text.matchAll(/"([^"]+)"|\S+/g)].map(([whole, inner]) => inner ?? whole);
}
