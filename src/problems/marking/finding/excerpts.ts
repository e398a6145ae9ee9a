import type { Span } from "../../../kernel/limits";
import { matchPattern } from "../../../syntax/scanner";

// Where derivations stand among greetings, headings and quoted mail. No judgment is read here.

/** A stretch that no derivation runs out of: a fenced block, or lines that are quoted alike. */
export interface TextRegion extends Span {
  /** How many replies deep it is. */
  quoting: number;
}

/** A derivation, which may be broken. Its first judgment starts somewhere from `start`, and ends at `ending`. */
export interface Excerpt extends TextRegion {
  ending: number;
}

const QUOTE_MARKS = /^[ \t]{0,3}(?:>[ \t]?)+/;
const FENCE = /^\s*(```|~~~)[^`]*$/;
/** Outlook marks no line of the mail that it quotes, and only puts a heading above it. */
const EARLIER_MAIL =
  /[ \t]*(?:-{3,} ?Original Message ?-{3,}|\*?(?:From|Von|De|Van|差出人) ?:.*\n\s*\*?(?:Sent|Date|Gesendet|Envoyé|Enviado|Verzonden|送信日時)\b)/iy;

/** The text with spaces for its marks of quotation, so that offsets stay true. */
export function passagesIn(text: string): { unquoted: string; passages: TextRegion[] } {
  const passages: TextRegion[] = [];
  let [start, earlier, hasBegun] = [0, 0, false];
  const lines = text.split("\n").map((line) => {
    const marks = QUOTE_MARKS.exec(line)?.[0] ?? "";
    const rest = line.slice(marks.length);
    if (hasBegun && matchPattern(EARLIER_MAIL, text, start) >= 0) earlier++;
    const [last, end] = [passages.at(-1), start + line.length];
    const quoting = earlier + marks.replace(/\s/g, "").length;
    if (FENCE.test(rest)) passages.push({ start: end, end, quoting });
    else if (last && (last.quoting === quoting || rest.trim() === "")) last.end = end;
    else passages.push({ start, end, quoting });
    hasBegun ||= !/^([\w-]+:.*|\s*)$/.test(line);
    start = end + 1;
    return " ".repeat(marks.length) + rest;
  });
  return { unquoted: lines.join("\n"), passages };
}

export const lineStart = (text: string, at: number): number =>
  at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;

function indentAt(text: string, at: number): number {
  const start = lineStart(text, at);
  return matchPattern(/[ \t]*/y, text, start) - start;
}

/** For each `{` that is closed, the place after its `}`; and the `}` that close nothing. */
function bracesIn(text: string): { closed: Map<number, number>; strays: number[] } {
  const [closed, strays, open] = [new Map<number, number>(), [] as number[], [] as number[]];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g))
    if (brace === "{") open.push(index);
    else if (open.length > 0) closed.set(open.pop()!, index + 1);
    else if (/[\s;?}]/.test(text[index - 1] ?? "")) strays.push(index);
  return { closed, strays };
}

/** A derivation that lacks a `}` ends before the first line, indented no more than its own, that cannot go on with it. */
function unclosedEnd(text: string, from: number): number {
  const [indent, stops] = [indentAt(text, from), /([}?])[ \t]*(;?)[ \t]*\n\s*(?=([^\s};].*))/g];
  stops.lastIndex = from;
  for (let stop = stops.exec(text); stop; stop = stops.exec(text)) {
    const [, , semicolon, next] = stop;
    if (indentAt(text, stops.lastIndex) <= indent && !(semicolon && /[{?=⊢⇓]|\bby\b/.test(next)))
      return stop.index + 1;
  }
  return text.length;
}

/** Spans from each outermost `by RULE {`, or from what is left of one after a slip. */
function outermostSteps(
  text: string,
  closed: Map<number, number>,
  isRule: (name: string) => boolean,
): Span[] {
  const spans: Span[] = [];
  const openings = /(?<![\p{L}\p{N}_'])by\s+([^\s{;(]{1,62})(\s*\{|(?=[ \t]*(?:[;([]|$)))|\{/gimu;
  const steps = [...text.matchAll(/\bby\s+[^\s{]{1,62}\s*\{/g)].map(({ index }) => index);
  let step = 0;
  for (let opening = openings.exec(text); opening; opening = openings.exec(text)) {
    const { 0: all, 1: name, index } = opening;
    const brace = all.endsWith("{") ? index + all.length - 1 : undefined;
    while (steps[step] < index) step++;
    if (name === undefined) {
      const [word] = /\S*(?=\s*$)/.exec(text.slice(Math.max(0, index - 70), index))!;
      const isLeaf = isRule(word) && matchPattern(/\{\s*\}/y, text, index) >= 0;
      if (!isLeaf && !(steps[step] < (closed.get(index) ?? 0))) continue;
    } else if (brace === undefined && !isRule(name)) continue;
    const end = brace === undefined ? index + all.length : (closed.get(brace) ?? unclosedEnd(text, brace));
    spans.push({ start: index, end });
    openings.lastIndex = end;
  }
  return spans;
}

/** A stray `}` shows that a derivation was closed too soon, so that its later premises are no answers of their own. */
function withStrays(text: string, spans: Span[], strays: number[]): Span[] {
  const joined: Span[] = [];
  let next = 0;
  spans.forEach((span, index) => {
    let { start, end } = span;
    for (; strays[next] < (spans[index + 1]?.start ?? text.length); next++) {
      const isAlone =
        text.slice(Math.max(end, lineStart(text, strays[next])), strays[next]).trim().length < 2;
      if (strays[next] >= end && (isAlone || text[end] === ";")) end = strays[next] + 1;
    }
    for (let last = joined.at(-1); last && end > span.end; last = joined.at(-1)) {
      const runsOn = matchPattern(/\s*;/y, text, last.end) >= 0 || text[last.end - 1] !== "}";
      if (!runsOn && indentAt(text, start) <= indentAt(text, last.start)) break;
      start = joined.pop()!.start;
    }
    joined.push({ start, end });
  });
  return joined;
}

/** The derivations in a passage of a text that has no comments. */
export function excerptsIn(whole: string, passage: TextRegion, isRule: (name: string) => boolean): Excerpt[] {
  const text = whole.slice(passage.start, passage.end);
  const { closed, strays } = bracesIn(text);
  const spans = withStrays(text, outermostSteps(text, closed, isRule), strays);
  return spans.map(({ start, end }, index) => ({
    start: passage.start + (spans[index - 1]?.end ?? 0),
    ending: passage.start + start,
    end: passage.start + end,
    quoting: passage.quoting,
  }));
}
