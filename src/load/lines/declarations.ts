import { type Diagnostic, grouped, type Span } from "../../kernel/limits";
import { LIMITS } from "../../text/limits";
import { tidyRuleLine } from "../../text/tidy";
import { quoted } from "../../text/words";
import { cutLine, firstWord, joinLines, type Line, sliceLine, splitLine } from "./line";

export const KEYWORDS = [
  "bigstep",
  "title",
  "about",
  "shelf",
  "extends",
  "optional",
  "remove",
  "reader",
  "syntax",
  "sort",
  "context",
  "function",
  "spell",
  "comment",
  "ignore-case",
  "dialect",
  "synonyms",
  "variables",
  "parameter",
  "judgment",
  "law",
  "claim",
  "example",
] as const;

/** The words that start the indented lines of a judgment, a rule or an example. */
export const CLAUSES = [
  "gives",
  "also",
  "program",
  "input",
  "start",
  "output",
  "where",
  "tex",
  "speech",
  "timeline",
  "plot",
  "show",
  "outcome",
  "label",
  "about",
  "says",
  "with",
  "expect",
  "fuel",
  "judgment",
];

export const CLAIM_CLAUSES = ["about", "for", "if", "then", "or"];

const isClause = (line: Line): boolean =>
  CLAUSES.includes(firstWord(line)[0].text) || /^\| |^\p{L}+(, \p{L}+)* : \p{Lu}\p{L}*$/u.test(line.text);

export const BAR = /^(?:-{3,}|[─—]{3,})(?!>)/;

/** A keyword's line with the indented lines under it, or a rule. */
export interface Declaration {
  keyword: (typeof KEYWORDS)[number] | "rule";
  /** What follows the keyword, or a rule's name. */
  head: Line;
  /** For a rule: its conclusion, then its clauses. */
  body: Line[];
  premises: Line[];
  /** For a rule: the condition after its name. */
  beside?: Line;
  /** For one that came with `extends`: the base's name, and where this file names it. */
  inherited?: { from: string; at: Span };
}

interface FileLine extends Line {
  indent: number;
  afterBlank: boolean;
  keyword?: Declaration["keyword"];
}

function linesOf(text: string, diagnostics: Diagnostic[]): FileLine[] {
  let [afterBlank, inExample] = [false, false];
  return [...text.matchAll(/^.*$/gm)].flatMap(({ 0: raw, index }) => {
    // An example's program is kept as it is.
    if (/^\S/.test(raw) && !raw.startsWith("|")) inExample = raw.startsWith("example");
    const kept = inExample && /^\s*\| /.test(raw) ? raw : tidyRuleLine(raw);
    const line = sliceLine({ text: kept, start: index, end: index + kept.length }, 0);
    const betweenCrAndLf = text[index - 1] === "\r" && text[index] === "\n";
    if (line.text.startsWith("#") || betweenCrAndLf) return [];
    const made = { ...line, indent: line.start - index, afterBlank };
    afterBlank = line.text === "";
    if (raw.length <= LIMITS.ruleLineCharacters) return afterBlank ? [] : [made];
    diagnostics.push({
      ...line,
      message: `this line has more than ${grouped(LIMITS.ruleLineCharacters)} characters, the limit`,
    });
    return [];
  });
}

/** A file of the first release may start a premise or a conclusion with these. */
const UNRESERVED = ["context", "function", "optional", "claim", "synonyms"];

function keywordOf(line: Line): Declaration["keyword"] | undefined {
  const [{ text }, rest] = firstWord(line);
  // A file of the first release may start a premise with these words.
  if ((text === "dialect" || text === "synonyms") && rest.text !== "") return undefined;
  return KEYWORDS.find((keyword) => keyword === (text === "judgement" ? "judgment" : text));
}

const isConcluding = ({ text }: Line): boolean => /^then\s/.test(text);

/**
 * Whether a line that starts with an unreserved word has a declaration's form, or cannot be part of a rule.
 * `end` is the next dashed line or line with a reserved word.
 */
function declares(lines: FileLine[], index: number, end: FileLine | undefined): boolean {
  const [before, line] = [lines[index - 1], lines[index]];
  if (before && (BAR.test(before.text) || line.indent > lines[0].indent)) return false;
  if (!end || end.keyword) return true;
  if (line.keyword === "context")
    return /^context\s+\S+\s(?:.*\bwithin\s.*::=|\s*::=\s*\|?\s*(?:\.\.\.|…))/.test(line.text);
  // Indented lines that run into a dashed line are premises.
  let after = index + 1;
  while (lines[after].indent > line.indent && !BAR.test(lines[after].text)) after++;
  const isPremise = BAR.test(lines[after].text) && !lines[after].afterBlank;
  const fits = (one: Line): boolean =>
    line.keyword === "claim" ? CLAIM_CLAUSES.includes(firstWord(one)[0].text) : one.text.includes("=");
  const body = lines.slice(index + 1, after);
  return (!isPremise || (line.keyword === "claim" && body.some(isConcluding))) && body.some(fits);
}

function markKeywords(lines: FileLine[]): void {
  let end: FileLine | undefined;
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = lines[index];
    const keyword = keywordOf(line);
    const isUnreserved = keyword !== undefined && UNRESERVED.includes(keyword);
    line.keyword = keyword;
    if (isUnreserved && !declares(lines, index, end)) line.keyword = undefined;
    if (BAR.test(line.text) || (keyword && !isUnreserved)) end = line;
  }
}

const isSaying = ({ text }: Line): boolean => /^says\s/.test(text);

/** How many lines from `from` on belong to the conclusion above them, and are not the next rule's premises. */
function wrappedLines(lines: FileLine[], from: number, indent: number): number {
  const endsRule = (line?: FileLine): boolean => !line || isSaying(line) || line.keyword !== undefined;
  let end = from;
  while (!endsRule(lines[end]) && lines[end].indent > indent && !BAR.test(lines[end].text)) end++;
  if (endsRule(lines[end])) return end - from;
  return Math.max(
    0,
    lines.slice(from, end + 1).findIndex(({ afterBlank }) => afterBlank),
  );
}

/** An equation, or a clause of a claim, goes on in the lines that are indented further than the first. */
function unwrapped(lines: FileLine[]): Line[] {
  const whole: Line[] = [];
  for (const line of lines) whole.push(line.indent > lines[0].indent ? joinLines(whole.pop()!, line) : line);
  return whole;
}

export const premisesIn = (line: Line): Line[] => splitLine(line, /\s{2,}|\t/);

/** Cuts a rule file into its declarations. */
export function declarationsOf(text: string, diagnostics: Diagnostic[]): Declaration[] {
  const lines = linesOf(text, diagnostics);
  markKeywords(lines);
  const declarations: Declaration[] = [];
  let loose: Line[] = [];
  const dropLoose = (): void => {
    if (loose.length === 0) return;
    const word = quoted(firstWord(loose[0])[0].text);
    const advice =
      loose.length > 2 && loose.every(({ text }) => /^\d/.test(text))
        ? "if line numbers were copied along, remove them"
        : "declarations start with syntax, variables, judgment and so on, and comments with #";
    const message = `${word} starts no declaration, and no dashed line makes this a rule; ${advice}`;
    diagnostics.push({ message, start: loose[0].start, end: loose[0].end });
    loose = [];
  };

  let next = 0;
  const takeWhile = (belongs: (line: FileLine) => boolean): FileLine[] => {
    const from = next;
    while (next < lines.length && !BAR.test(lines[next].text) && belongs(lines[next])) next++;
    return lines.slice(from, next);
  };
  /** The dashed line that ends the paragraph at `next`, or follows it. */
  const barAhead = (): FileLine | undefined => {
    let last = next;
    while (lines[last + 1]?.afterBlank === false && !BAR.test(lines[last + 1].text)) last++;
    return BAR.test(lines[last + 1]?.text ?? "") ? lines[last + 1] : undefined;
  };
  /** Blank lines mean nothing, so that a double-spaced file reads. But what runs into a dashed line is a premise. */
  const isPremise = (line: FileLine, couldContinue: boolean): boolean => {
    const bar = line.afterBlank ? barAhead() : undefined;
    return bar !== undefined && !(bar.afterBlank && couldContinue);
  };
  while (next < lines.length) {
    const line = lines[next++];
    const bar = BAR.exec(line.text);
    const { keyword } = line;
    if (bar) {
      const label = sliceLine(line, bar[0].length);
      const [name, beside] = cutLine(label, /\s+(?:if|where|provided)\s/) ?? [label];
      const head = /^\(.*\)$/.test(name.text) ? sliceLine(name, 1, name.text.length - 1) : name;
      const first = next;
      const conclusion = takeWhile(
        (one) => next === first && !(one.afterBlank && one.keyword) && !isPremise(one, true),
      );
      const end = next + wrappedLines(lines, next, line.indent);
      const rest = takeWhile(() => conclusion.length > 0 && next < end);
      const body = conclusion.flatMap((one) => [rest.reduce<Line>(joinLines, one), ...takeWhile(isSaying)]);
      const premises = loose.flatMap(premisesIn);
      declarations.push({
        keyword: "rule",
        head: head.text === "" ? { ...line, text: "" } : head,
        body,
        premises,
        beside,
      });
      loose = [];
    } else if (keyword) {
      dropLoose();
      const wraps = keyword === "function" || keyword === "claim";
      const body = takeWhile(
        (one) =>
          /^\|(\s|$)/.test(one.text) || (one.indent > line.indent && !isPremise(one, wraps || isClause(one))),
      );
      declarations.push({
        keyword,
        head: firstWord(line)[1],
        body: wraps ? unwrapped(body) : body,
        premises: [],
      });
    } else loose.push(line);
  }
  dropLoose();
  return declarations;
}

/** A declaration's lines, where it does not matter which one is first. */
export function allLines({ head, body }: Declaration): Line[] {
  return [head, ...body].filter(({ text }) => text !== "");
}

export function proseOf(declaration: Declaration | undefined): string {
  return declaration
    ? allLines(declaration)
        .map(({ text }) => text)
        .join(" ")
    : "";
}

/** What follows `keyword` in each of a declaration's lines that start with it. */
export function clauses({ body }: Declaration, keyword: string): Line[] {
  return body.map(firstWord).flatMap(([word, rest]) => (word.text === keyword ? [rest] : []));
}

/** The text of its `about` clauses. */
export function aboutOf(declaration: Declaration): string {
  return clauses(declaration, "about")
    .map(({ text }) => text)
    .join(" ");
}

/** A function is called by the first word of its notation, if that starts with one, and else by all of it. */
export function declaredName({ keyword, head }: Declaration): Line {
  if (keyword === "function") return cutLine(head, /(?<=^[\p{L}\p{N}_']{2,})[ (]|:(?!.*:)|$/u)![0];
  return cutLine(head, /\s|::=|=|:|$/)![0];
}

/** `syntax S ::= ... | more` adds to S. */
export function isAddition(declaration: Declaration): boolean {
  return (
    ["syntax", "context"].includes(declaration.keyword) && /::=\s*\|?\s*(\.\.\.|…)/.test(proseOf(declaration))
  );
}
