import type { Diagnostic } from "../../kernel/limits";
import type { Constructor, SyntaxSort } from "../../kernel/sort";
import { partsOf, Term, type Value } from "../../kernel/values/value";
import { lastIndexAtMost } from "../../text/collections";
import { quoted } from "../../text/words";
import { isWord, matchPattern, WORD } from "../scanner";

// Where a body has no closing word, as in `while b do S`, it is one statement long, whatever the
// indentation says. These are the places where a reader's eye would group a sequence otherwise.

const TAB = 4;
const MOST_WARNINGS = 5;

function isSequence({ parts, holes, sort }: Constructor): boolean {
  const [, sign] = parts;
  return (
    parts.length === 3 && "literal" in sign && sign.literal === ";" && holes.every((hole) => hole === sort)
  );
}

function hasKeyword({ parts: [first] }: Constructor): boolean {
  return "literal" in first && isWord(first.literal);
}

function hasOpenBody(ctor: Constructor): boolean {
  return hasKeyword(ctor) && "hole" in ctor.parts.at(-1)! && ctor.holes.at(-1) === ctor.sort;
}

const canMislead = ({ constructors }: SyntaxSort): boolean =>
  constructors.some(isSequence) && constructors.some(hasOpenBody);

const isPlaced = (value: Value): value is Term & { ctor: Constructor } =>
  value instanceof Term && value.ctor !== undefined && value.start >= 0;

function statementsOf(term: Term): Term[] {
  const statements: Term[] = [];
  const pending: Value[] = [term];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (!isPlaced(next)) continue;
    if (isSequence(next.ctor)) pending.push(next.args[1], next.args[0]);
    else statements.push(next);
  }
  return statements;
}

class Lines {
  private readonly starts: number[];

  constructor(private readonly text: string) {
    this.starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map(({ 0: end, index }) => index + end.length)];
  }

  numberAt(offset: number): number {
    return lastIndexAtMost(this.starts, offset);
  }

  column(offset: number): number {
    const before = this.text.slice(this.starts[this.numberAt(offset)], offset);
    return before
      .split("\t")
      .reduce((column, { length }) => (Math.floor(column / TAB) + 1) * TAB + length, -TAB);
  }

  /** An opening bracket counts as space, since what follows it is lined up with the lines below. */
  indent(offset: number, skipped = /[^\S\r\n]*(?:[({][^\S\r\n]*)*/y): number {
    return this.column(matchPattern(skipped, this.text, this.starts[this.numberAt(offset)]));
  }

  margin(offset: number): number {
    return this.indent(offset, /[^\S\r\n]*/y);
  }
}

/** Whether `next`, which follows a compound statement, is indented as if it were still inside. */
function seemsInside(compound: Term, next: Term, lines: Lines): boolean {
  if (lines.numberAt(next.start) === lines.numberAt(compound.start)) return false;
  const [own, last, following] = [
    lines.indent(compound.start),
    lines.margin(compound.end - 1),
    lines.margin(next.start),
  ];
  if (last > own) return following >= last || (following > own && following > lines.column(compound.start));
  const isClosed = compound.end > (compound.args.at(-1) as Term).end;
  return !isClosed && following > lines.column(compound.start);
}

/** The first statement of an indented body that is back at the margin of the body's keyword. */
function seemsOutside(compound: Term, [first, ...rest]: Term[], lines: Lines): Term | undefined {
  const own = lines.margin(compound.start);
  if (rest.length === 0 || lines.margin(first.start) <= own) return undefined;
  const startsLine = ({ start }: Term): boolean => lines.column(start) === lines.margin(start);
  return startsLine(first)
    ? rest.find((one) => lines.margin(one.start) <= own && startsLine(one))
    : undefined;
}

/** `programs` are the values that were read from the text, with their places. */
export function indentationWarnings(text: string, programs: Value[]): Diagnostic[] {
  if (!/[\r\n][^\S\r\n]/.test(text)) return [];
  const lines = new Lines(text);
  const warnings: Diagnostic[] = [];
  const warn = ({ start }: Term, compound: Term, how: (owner: string) => string): void => {
    const keyword = text.slice(
      compound.start,
      Math.max(compound.start + 1, matchPattern(WORD, text, compound.start)),
    );
    const message = how(`the ${quoted(keyword)} in line ${lines.numberAt(compound.start) + 1}`);
    warnings.push({ message, start, end: matchPattern(/[^\r\n;]*/y, text, start) });
  };
  const pending = programs.map((value): [Value, Term?] => [value]);
  for (const [value, owner] of pending) {
    const statements = isPlaced(value) && canMislead(value.ctor.sort) ? statementsOf(value) : undefined;
    if (!statements) for (const part of partsOf(value)) pending.push([part]);
    const outside = statements && owner && seemsOutside(owner, statements, lines);
    if (outside)
      warn(outside, owner, (where) => `this is still inside ${where}, though it is not indented so`);
    statements?.forEach((statement, index) => {
      const isCompound = hasKeyword(statement.ctor!);
      for (const part of statement.args) pending.push([part, isCompound ? statement : undefined]);
      const next = statements[index + 1];
      if (next && hasOpenBody(statement.ctor!) && seemsInside(statement, next, lines))
        warn(
          next,
          statement,
          (where) =>
            `this is indented like a part of ${where}, but runs after it; to make it one, put the whole body in parentheses`,
        );
    });
  }
  return warnings.sort((a, b) => a.start - b.start).slice(0, MOST_WARNINGS);
}
