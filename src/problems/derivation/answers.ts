import type { Bindings } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import { type Sort, sortKey } from "../../kernel/sort";
import { keysOf, remove, setOf, updated } from "../../kernel/values/table";
import { type Table, Term, type Value } from "../../kernel/values/value";
import type { Goal, OwnReader } from "../../syntax/goal";
import { bytesOf } from "../../syntax/parse/collectionGrammar";
import { Reader, shapeOf } from "../../syntax/parse/read";
import { catchMistake } from "../../text/diagnostics";
import { tidyProgram } from "../../text/tidy";

/** In an answer, the result of the last premise that has one of the right sort. */
export const ABOVE = "above";

const LONGEST_ANSWER = 50_000;
const MOST_CHANGES = 100;

/** The values that an answer may mention, by name and sort. */
export type Mentions = (name: string, sort: Sort) => Value | undefined;

export function mentionsOf(
  bindings: Bindings,
  sortOf: (name: string) => Sort | undefined,
  above: (sort: Sort) => Value | undefined,
): Mentions {
  return (name, sort) => {
    const declared = sortOf(name);
    return name === ABOVE
      ? above(sort)
      : declared && sortKey(declared) === sortKey(sort)
        ? bindings.get(name)
        : undefined;
  };
}

/** The offsets of the characters that stand outside all brackets and quotes; an outermost opening bracket is one. */
function outermost(text: string): number[] {
  const offsets: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\])*"|[^]/g)) {
    if (depth === 0) offsets.push(index);
    depth += "([{⟨".includes(token) ? 1 : ")]}⟩".includes(token) ? -1 : 0;
  }
  return offsets;
}

/** Reads what a student types: a value in any spelling, a name for one, or either with changes, as in `st[X ↦ 2]` and `v - {3}`. */
export class AnswerReader {
  private readonly readers = new Map<Sort, Reader>();

  constructor(
    private readonly goal: Goal,
    private readonly own?: OwnReader,
  ) {}

  /** Throws a `Mistake` for what cannot be read. */
  read(answer: string, sort: Sort, mentions: Mentions, changes = 0): Value {
    if (answer.length > LONGEST_ANSWER || changes > MOST_CHANGES)
      throw new Mistake("this answer is too long");
    const isText = sort.kind === "list" && sort.text;
    const text = (isText ? answer : tidyProgram(answer)).trim();
    const mentioned = mentions(text, sort);
    if (mentioned !== undefined) return mentioned;
    if (text === ABOVE) throw new Mistake("no premise above has such a result yet");
    if (isText) return bytesOf(text, sort);
    if (sort.kind === "tuple") return this.tuple(text, sort.parts, mentions);
    const literal = catchMistake(() => this.own?.(text, sort) ?? this.literal(text, sort));
    if (literal.ok) return literal.value;

    const last = outermost(text).at(-1) ?? 0;
    const head = text.slice(0, last).trimEnd();
    const sign = /[-+∪]$/.exec(head)?.[0] ?? "";
    const before = head.slice(0, head.length - sign.length);
    const isChange =
      before !== "" &&
      (sort.kind === "map" ? text[last] === "[" && sign === "" : sort.kind === "set" && sign !== "");
    if (!isChange) throw new Mistake(literal.diagnostics[0].message);
    const base = this.read(before, sort, mentions, changes + 1) as Table;
    const change = this.literal(text.slice(last), sort) as Table;
    if (sort.kind === "map") return updated(sort, base, change);
    return sign === "-" ? keysOf(change).reduce<Table>(remove, base) : setOf(keysOf(change), base);
  }

  private literal(text: string, sort: Sort): Value {
    if (!this.readers.has(sort))
      this.readers.set(sort, new Reader(this.goal.language.spelling, shapeOf(sort)));
    return this.readers.get(sort)!.read(text)[0];
  }

  private tuple(text: string, sorts: Sort[], mentions: Mentions): Value {
    const inner = outermost(text).length === 1 ? text.replace(/^\((.*)\)$/s, "$1") : text;
    const commas = [-1, ...outermost(inner).filter((at) => inner[at] === ","), inner.length];
    if (commas.length - 1 !== sorts.length)
      throw new Mistake(`expected ${sorts.length} parts, with commas between them`);
    return new Term(
      undefined,
      sorts.map((sort, index) =>
        this.read(inner.slice(commas[index] + 1, commas[index + 1]), sort, mentions),
      ),
    );
  }
}
